namespace: Kamstrup.Multical21
source: The records of real frames, read by EN 13757-3

# A compact frame is read without a full frame before it if it has exactly a telegram's records, in their order.
# Any other set-up needs one full frame first.
groups:
  InfoCode:
    doc: What is wrong at present. The other bits tell for how long it has been so.
    type: u16
    bits:   # assumed: the standard does not give their meaning
      - { at: 0, name: dry }
      - { at: 1, name: reverse }
      - { at: 2, name: leak }
      - { at: 3, name: burst }

telegrams:
  Reading:
    doc: The water meter's volume, with that of the last target date.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: KAM, version: 0x1B, device-type: [0x16, 0x06] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: infoCode, wire: 02 FF 20, type: InfoCode }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: targetVolume, wire: 44 13, unit: m3, doc: The volume on the last target date. }
      - { name: minWaterTemperature, wire: 61 5B, unit: °C, absent: 0x7F, optional: true }
      - { name: minAmbientTemperature, wire: 61 67, unit: °C, absent: 0x7F, optional: true }
    examples:
      - name: encrypted
        hex: >
          2C 44 2D 2C 78 56 34 12 1B 16 8D 20 2A 40 11 00 20 66 4F 6F FB 9C 24 54 EF AA EE 99 BB 5A DD 2F
          5A CA C0 43 A8 98 B9 AF 32 7B 99 F6 DD
        key: 000102030405060708090A0B0C0D0E0F
        values:
          infoCode: { leak: true }
          volume: 312.457
          targetVolume: 305.12
          minWaterTemperature: 9
          minAmbientTemperature: 14
      - name: compact
        hex: >
          25 44 2D 2C 78 56 34 12 1B 16 8D 20 2A 50 11 00 20 BD 46 CB 7C 84 9D 74 70 05 88 F5 2F 72 A9 28
          CF 7E 3A 7F D5 C4
        key: 000102030405060708090A0B0C0D0E0F
        values:
          infoCode: { dry: true }
          volume: 312.46
          targetVolume: 305.12
          minWaterTemperature: 9
          minAmbientTemperature: 14

  FlowReading:
    doc: The set-up that sends the highest flow in the place of the target volume.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: KAM, version: 0x1B, device-type: [0x16, 0x06] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: infoCode, wire: 02 FF 20, type: InfoCode }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: maxFlow, wire: 92 01 3B, unit: m3/h }
      - { name: minWaterTemperature, wire: A1 01 5B, unit: °C, absent: 0x7F, optional: true }
      - { name: ambientTemperature, wire: 81 01 E7 FF 0F, unit: °C, absent: 0x7F, optional: true, doc: A VIFE of Kamstrup's own narrows its meaning. }
    examples:
      - name: compact
        hex: >
          21 44 2D 2C 78 56 34 12 1B 06 8D 20 2A 60 11 00 20 4E DA EE 2C FD 1C 63 FB EB E3 0A DD 2D 2C 30
          A6 F1
        key: 000102030405060708090A0B0C0D0E0F
        values: { infoCode: { burst: true }, volume: 48.903, maxFlow: 1.24, minWaterTemperature: 41, ambientTemperature: 19 }
