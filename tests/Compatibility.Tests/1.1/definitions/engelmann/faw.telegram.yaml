namespace: Engelmann.Faw
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The FAW radio module on a water meter, as a full or a compact frame.
    frame: wmbus
    control: 0x44
    ci: [0x72, 0x7A]
    match: { manufacturer: EFE, version: 0x00, device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5] }
    records:
      - { name: targetDate, wire: 42 6C }
      - { name: targetVolume, wire: 44 13, unit: m3, absent: 0xFFFFFFFF, doc: The volume on the target date. }
      - { name: errorFlags, wire: 01 FD 17, type: u8 }
      - { name: monthVolumes, wire: 84 01 13, unit: m3, repeat: 15, absent: 0xFFFFFFFF, doc: "The latest month comes first, and those before the meter's start are null." }
      - { name: time, wire: 04 6D, optional: true }
      - { name: volume, wire: 04 13, unit: m3, optional: true }
    examples:
      - name: compact
        hex: >
          76 44 C5 14 78 56 34 12 02 07 73 78 56 34 12 C5 14 00 07 2A 00 60 05 2F D7 75 C5 F0 D6 6D 0C 5A
          FB 03 2A 60 EF 44 D8 A9 D8 EC 56 88 FA B2 6E 53 DB 67 4A DB C5 09 47 1C D9 54 57 82 0D DB CC D4
          5B 91 90 E5 1A 35 DC 35 D4 85 64 88 7D 41 AA A2 7C 19 A4 B6 FB 95 4B F6 3E 61 B4 06 1F 8F 42 96
          A4 14 63 12 2A 0D CB A1 EE 92 22 FD 4E 3B E4 58 19 58 41 16 30 FC F0
        key: 000102030405060708090A0B0C0D0E0F
        values:
          targetDate: 2025-12-31
          targetVolume: 61.2
          monthVolumes: [69.87, 65.43, 61.2, null, null, null, null, null, null, null, null, null, null, null, null]
          time: 2026-03-14T09:26:00
          volume: 71.905
