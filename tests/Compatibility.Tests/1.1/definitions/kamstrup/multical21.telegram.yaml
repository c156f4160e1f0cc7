namespace: Kamstrup.Multical21
source: The records of real frames, read by EN 13757-3

enums:
  Duration:
    doc: How long a state has lasted.
    values: { none: 0, up-to-8-hours: 1, up-to-24-hours: 2, up-to-3-days: 3, up-to-7-days: 4, up-to-14-days: 5, up-to-21-days: 6, up-to-31-days: 7 }

groups:
  InfoCode:
    doc: What is wrong at present. The other bits tell for how long it has been so.
    type: u16
    bits:   # assumed: the standard does not give their meaning
      - { at: 0, name: dry }
      - { at: 1, name: reverse }
      - { at: 2, name: leak }
      - { at: 3, name: burst }

  Durations:
    doc: How long each state of the info code has lasted.
    type: u16
    bits:
      - { at: 6..4, name: dry, enum: Duration }
      - { at: 9..7, name: reverse, enum: Duration }
      - { at: 12..10, name: leak, enum: Duration }
      - { at: 15..13, name: burst, enum: Duration }

  # A meter sends 127 or -127 for a temperature that it cannot measure, as when it is dry. So each that a set-up may choose has a field.
  # Assumed: storage number 1 is the month's, and 2 the day's.
  OtherTemperatures:
    records:
      - &temperature { name: maxWaterTemperature, wire: 51 5B, unit: °C, absent: [0x7F, 0x81], optional: true }
      - { <<: *temperature, name: maxAmbientTemperature, wire: 51 67 }
      - { <<: *temperature, name: dailyMaxWaterTemperature, wire: 91 01 5B }
      - { <<: *temperature, name: dailyMinAmbientTemperature, wire: A1 01 67 }
      - { <<: *temperature, name: dailyMaxAmbientTemperature, wire: 91 01 67 }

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
      - { name: minWaterTemperature, wire: 61 5B, unit: °C, absent: [0x7F, 0x81], optional: true }
      - { name: minAmbientTemperature, wire: 61 67, unit: °C, absent: [0x7F, 0x81], optional: true }
      - { <<: *temperature, name: dailyMinWaterTemperature, wire: A1 01 5B }
      - &ambient { <<: *temperature, name: ambientTemperature, wire: 81 01 E7 FF 0F, doc: A VIFE of Kamstrup's own narrows its meaning. }
      - include: OtherTemperatures
      - &durations { name: durations, value: infoCode & 0xFFF0, type: Durations }
    compact:
      - 02FF20 0413 4413 615B 6167
      - 02FF20 0413 4413 615B 5167
      - 02FF20 0413 4413 A1015B 8101E7FF0F
      - 02FF20 0413 4413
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
      - name: dry-with-daily-temperatures
        round-trip: values
        hex: 1A 44 2D 2C 78 56 34 12 1B 16 79 EB 61 12 50 31 00 8C C4 04 00 E0 A7 04 00 7F 7F
        values: { infoCode: { dry: true }, durations: { dry: up-to-3-days, leak: none }, dailyMinWaterTemperature: null, ambientTemperature: null }
      - name: dry-with-highest-ambient-temperature
        round-trip: values
        hex: 1A 44 2D 2C 78 56 34 12 1B 16 79 F7 D2 FC 7E 11 08 8C C4 04 00 E0 A7 04 00 7F 7F
        values: { durations: { dry: up-to-8-hours, leak: up-to-24-hours }, minWaterTemperature: null, maxAmbientTemperature: null }
      - name: without-temperatures
        hex: 18 44 2D 2C 78 56 34 12 1B 16 79 34 DD 75 24 00 00 8C C4 04 00 E0 A7 04 00
        values: { volume: 312.46, targetVolume: 305.12 }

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
      - { name: minWaterTemperature, wire: A1 01 5B, unit: °C, absent: [0x7F, 0x81], optional: true }
      - *ambient
      - { <<: *temperature, name: monthlyMinWaterTemperature, wire: 61 5B }
      - { <<: *temperature, name: minAmbientTemperature, wire: 61 67 }
      - include: OtherTemperatures
      - *durations
    compact: 02FF20 0413 92013B A1015B 8101E7FF0F
    examples:
      - name: compact
        hex: >
          21 44 2D 2C 78 56 34 12 1B 06 8D 20 2A 60 11 00 20 4E DA EE 2C FD 1C 63 FB EB E3 0A DD 2D 2C 30
          A6 F1
        key: 000102030405060708090A0B0C0D0E0F
        values: { infoCode: { burst: true }, volume: 48.903, maxFlow: 1.24, minWaterTemperature: 41, ambientTemperature: 19 }

  VolumeReading:
    doc: Any other set-up, such as the one that sends only the volume and the month's highest flow.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: KAM, version: 0x1B, device-type: [0x16, 0x06] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: infoCode, wire: 02 FF 20, type: InfoCode }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: maxFlow, wire: 52 3B, unit: m3/h, optional: true }
      - { <<: *temperature, name: minWaterTemperature, wire: 61 5B }
      - { <<: *temperature, name: minAmbientTemperature, wire: 61 67 }
      - { <<: *temperature, name: dailyMinWaterTemperature, wire: A1 01 5B }
      - *ambient
      - include: OtherTemperatures
      - *durations
    compact: 02FF20 0413 523B
    examples:
      - name: compact
        hex: 16 44 2D 2C 78 56 34 12 1B 16 79 0E 7C 3C 1F 00 00 07 BF 00 00 D8 04
        values: { volume: 48.903, maxFlow: 1.24 }
      - name: dry
        round-trip: values
        hex: 1B 44 2D 2C 78 56 34 12 1B 16 78 02 FF 20 71 00 04 13 07 BF 00 00 61 5B 7F 51 5B 7F
        values: { durations: { dry: up-to-31-days }, minWaterTemperature: null, maxWaterTemperature: null }
