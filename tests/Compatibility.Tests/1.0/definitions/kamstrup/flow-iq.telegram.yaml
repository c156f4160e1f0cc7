namespace: Kamstrup.FlowIq
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The flowIQ water meter's readings, as a full or a compact frame.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: KAW, version: 0x3C, device-type: [0x16, 0x06] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: infoCode, wire: 04 FF 23, type: u32, optional: true }   # assumed
      - { name: targetVolume, wire: 44 13, unit: m3, optional: true, doc: The volume on the target date. }
      - { name: maxFlow, wire: 52 3B, unit: m3/h, optional: true }
      - { name: vendorData, wire: 06 FF 1B, type: bytes, optional: true }
      - { name: targetDate, wire: 42 6C, optional: true }
      - { name: minAmbientTemperature, wire: 61 67, unit: °C, absent: 0x7F, optional: true }
      - { name: maxAmbientTemperature, wire: 51 67, unit: °C, absent: 0x7F, optional: true }
      - { name: flow, wire: 02 3B, unit: m3/h, optional: true }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: ambientTemperature, wire: 81 01 E7 FF 0F, unit: °C, absent: 0x7F, optional: true, doc: A VIFE of Kamstrup's own narrows its meaning. }
    examples:
      - name: encrypted
        hex: >
          49 44 37 2C 78 56 34 12 3C 16 8D 20 2A C0 10 00 20 28 13 44 79 79 BF 7D 97 79 83 69 27 47 8B FF
          32 38 F9 E9 2E 60 44 5F BB B5 3D 8F 10 EF D3 F4 4D BB 30 91 01 D3 30 E3 57 A2 99 5D A3 DF 03 67
          DE AB DD 85 51 1B 9C B3 B9 F5
        key: 000102030405060708090A0B0C0D0E0F
        values:
          infoCode: 0
          targetVolume: 71.3
          maxFlow: 0.96
          vendorData: 010203040506
          targetDate: 2026-02-01
          minAmbientTemperature: 8
          maxAmbientTemperature: 21
          flow: 0.042
          volume: 74.815
          ambientTemperature: 15
      - name: compact
        hex: >
          34 44 37 2C 78 56 34 12 3C 16 8D 20 2A D0 10 00 20 6A 88 ED D7 93 DA 54 15 71 B2 4B F0 A4 8B BC
          29 DD 71 95 B8 C1 A8 0B C7 4D 8C AD 86 87 7F BB 6B FD DE C0 CC
        key: 000102030405060708090A0B0C0D0E0F
        values:
          infoCode: 2
          targetVolume: 71.3
          maxFlow: 0.96
          vendorData: 010203040506
          targetDate: 2026-02-01
          minAmbientTemperature: 8
          maxAmbientTemperature: 21
          flow: 0
          volume: 74.816
          ambientTemperature: 15
