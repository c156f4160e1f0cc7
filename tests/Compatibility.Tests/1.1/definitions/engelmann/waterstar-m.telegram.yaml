namespace: Engelmann.WaterStarM
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The water meter's short radio telegram, which it sends under the manufacturer code DWZ.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: DWZ, version: [0x02, 0x00], device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5, oms-7], to: voltage }
    records:
      - { filler: 2 }
      - { name: time, wire: 04 6D }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: errorFlags, wire: 02 FD 17, type: u16 }
      - { name: backwardVolume, wire: 04 93 3C, unit: m3, optional: true }
      - { name: voltage, wire: 01 FD 48, unit: V, optional: true }
      - { name: modelVersion, wire: 03 FD 0C, type: u24, optional: true }
      - { name: parameterSet, wire: 02 FD 0B, type: u16, optional: true }
    examples:
      - name: encrypted
        hex: >
          39 44 FA 12 78 56 34 12 02 06 AC AF 7A 2A 00 20 05 35 5E 4A 05 26 94 9E B2 88 15 BF A9 65 1D DC
          AA 7E 9C AD A6 A0 19 C2 EC 09 F6 6A 61 6D 08 12 A2 E1 38 78 5D 03 FD 0C 01 00 00 02 FD 0B 02 00
          41 AE
        key: 000102030405060708090A0B0C0D0E0F
        values:
          time: 2026-03-14T09:26:00
          volume: 37.652
          errorFlags: 0
          backwardVolume: 0.004
          modelVersion: 1
          parameterSet: 2
      - name: with-voltage
        hex: >
          25 44 FA 12 78 56 34 12 00 07 7A 2A 00 00 00 2F 2F 04 6D 1A 09 4E 33 04 13 BE 63 01 00 02 FD 17
          00 00 01 FD 48 1F
        values: { time: 2026-03-14T09:26:00, volume: 91.07, errorFlags: 0, voltage: 3.1 }

  MonthlyReading:
    doc: The long radio telegram, with the due date's volume and that of 15 months.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: EFE, version: 0x70, device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5, oms-7], blocks: 9 }
    records:
      - { filler: 2 }
      - { name: time, wire: 04 6D }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: errorFlags, wire: 01 FD 17, type: u8 }
      - { name: dueDate, wire: 42 6C }
      - { name: dueDateVolume, wire: 44 13, unit: m3 }
      - { name: dueDateBackwardVolume, wire: 44 93 3C, unit: m3 }
      - { name: monthlyVolume, wire: 84 01 13, unit: m3, repeat: 15, absent: 0xFFFFFFFF, doc: "The latest month comes first, and those before the meter's start are null." }
    examples:
      - name: young-meter
        hex: >
          9E 44 C5 14 78 56 34 12 70 07 7A 2A 00 90 05 47 F6 96 FD 78 0B 19 A0 0E 0E 8E B8 68 DD A3 86 3A
          CC 94 BE FD 11 C9 CF 4F 42 78 46 D0 C4 0F 60 2C C8 44 14 9B 2D 14 CD DB F7 41 C5 38 5A 33 8B F1
          C0 E0 60 AB 5D ED E9 C2 3D 70 7C 70 FC CC 6E 8C A1 03 BF B0 DD A0 08 43 8A 61 C8 35 D6 CF 58 B0
          DD 27 34 0C 90 84 88 36 74 48 F7 AB 09 12 02 84 A5 CC C6 28 74 09 24 EF F0 9A EF D5 AB 3C 22 33
          D0 EA C7 4E DA 54 29 26 9C 45 4E 80 E0 84 FA 12 8A 1B 14 2C 7A 2A D2 96 69 EE 85 9D 44 E0 E1
        key: 000102030405060708090A0B0C0D0E0F
        values:
          time: 2026-03-14T09:26:00
          volume: 18.44
          errorFlags: 0
          dueDate: 2025-12-31
          dueDateVolume: 9.87
          dueDateBackwardVolume: 0.002
          monthlyVolume: [16.9, 13.35, 9.87, 6.2, 2.75, null, null, null, null, null, null, null, null, null, null]
