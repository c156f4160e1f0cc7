namespace: Kamstrup.FlowIq
source: The records of real frames, read by EN 13757-3

groups:
  Alarms:
    doc: What is wrong at present. A meter with the short info code has only the first four.
    type: u32
    bits:   # assumed: the standard does not give their meaning
      - { at: 0, name: dry }
      - { at: 1, name: reverse }
      - { at: 2, name: leak }
      - { at: 3, name: burst }
      - { at: 4, name: tamper }
      - { at: 5, name: lowBattery }
      - { at: 6, name: lowAmbientTemperature }
      - { at: 7, name: overload }
      - { at: 9, name: noConsumption }

telegrams:
  Reading:
    doc: The flowIQ water meter's readings, as a full or a compact frame.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: [KAW, KAM], version: [0x3C, 0x3A, 0x42, 0x1D], device-type: [0x16, 0x06] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: infoCode, wire: 04 FF 23, type: u32, optional: true }   # assumed
      - { name: targetVolume, wire: 44 13, unit: m3, optional: true, doc: The volume on the target date. }
      - { name: maxFlow, wire: 52 3B, unit: m3/h, optional: true }
      - { name: vendorData, wire: 06 FF 1B, type: bytes, optional: true }
      - { name: targetDate, wire: 42 6C, optional: true }
      - { name: minAmbientTemperature, wire: 61 67, unit: °C, absent: [0x7F, 0x81], optional: true }
      - { name: maxAmbientTemperature, wire: 51 67, unit: °C, absent: [0x7F, 0x81], optional: true }
      - { name: flow, wire: 02 3B, unit: m3/h, optional: true }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: ambientTemperature, wire: 81 01 E7 FF 0F, unit: °C, absent: [0x7F, 0x81], optional: true, doc: A VIFE of Kamstrup's own narrows its meaning. }
      - { name: shortInfoCode, wire: 02 FF 20, type: u16, optional: true, doc: What some set-ups send in the place of infoCode. }
      # Assumed: storage number 1 is the month's, and 2 the day's.
      - { name: dailyMaxFlow, wire: 92 01 3B, unit: m3/h, optional: true }
      - { name: dailyMinFlow, wire: A2 01 3B, unit: m3/h, optional: true }
      - &temperature { name: minWaterTemperature, wire: 61 5B, unit: °C, absent: [0x7F, 0x81], optional: true }
      - { <<: *temperature, name: maxWaterTemperature, wire: 51 5B }
      - { <<: *temperature, name: dailyMinWaterTemperature, wire: A1 01 5B }
      - { <<: *temperature, name: dailyMaxWaterTemperature, wire: 91 01 5B }
      - { <<: *temperature, name: dailyMinAmbientTemperature, wire: A1 01 67 }
      - { name: alarms, value: "infoCode ?? (shortInfoCode & 0x0F)", type: Alarms }
      - { name: durations, value: shortInfoCode & 0xFFF0, type: Kamstrup.Multical21.Durations }
    compact:
      - 04FF23 4413 523B 06FF1B 426C 6167 5167 023B 0413 8101E7FF0F
      - 02FF20 0413 4413 426C 523B 615B 6167 5167 8101E7FF0F 06FF1B
      - 04FF23 0413 4413 426C 023B 92013B A2013B 06FF1B A1015B 91015B A10167
      - 02FF20 0413 4413 615B 6167
      - 02FF20 0413 4413 615B 5167
      - 02FF20 0413 4413 A1015B 8101E7FF0F
      - 02FF20 0413 92013B A1015B 8101E7FF0F
      - 02FF20 0413 4413
      - 02FF20 0413 523B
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
      - name: short-info-code
        hex: >
          26 44 37 2C 78 56 34 12 3C 16 79 D4 36 0A D8 04 0C 40 24 01 00 84 16 01 00 41 32 C0 03 07 08 15
          0F 01 02 03 04 05 06
        values: { volume: 74.816, alarms: { leak: true }, durations: { leak: up-to-3-days }, minWaterTemperature: 7, maxAmbientTemperature: 21 }
      - name: kwm2231
        hex: >
          2B 44 37 2C 78 56 34 12 42 16 79 F3 A9 70 FB 20 02 00 00 40 24 01 00 84 16 01 00 41 32 2A 00 2A
          03 03 00 01 02 03 04 05 06 7F 0C 0E
        values:
          volume: 74.816
          alarms: { lowBattery: true, noConsumption: true, dry: false }
          durations: null
          dailyMaxFlow: 0.81
          dailyMinFlow: 0.003
          dailyMinWaterTemperature: null
          dailyMaxWaterTemperature: 12
          dailyMinAmbientTemperature: 14
