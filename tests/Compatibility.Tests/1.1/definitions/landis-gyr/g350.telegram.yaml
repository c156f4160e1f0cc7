namespace: LandisGyr.G350
source: The records of real frames, read by EN 13757-3 and DSMR P2

telegrams:
  Reading:
    doc: The gas meter's hourly reading, on the wire.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: LGB, version: 0x40, device-type: 0x03 }
    encryption: { modes: [none, dsmr-15] }
    records:
      - { filler: 2 }
      - { name: hourlyVolume, wire: 4C 13, unit: m3, doc: The volume at the last full hour. }
      - { name: hourlyTime, wire: 46 6D, doc: The last full hour. }
      - { name: equipmentId, wire: 0D 78 }
      - { name: valve, wire: 89 40 FD 1A, optional: true, doc: The digital output of subunit 1. }
      - { name: errorFlags, wire: 01 FD 17, type: u8, optional: true }
      - name: features
        wire: 01 FD 67
        optional: true
        bits:
          - { at: 0, name: clock }
          - { at: 1, name: valve }
          - { at: 2, name: convertedVolume }
    examples:
      - name: plain
        hex: >
          68 40 40 68 08 01 72 78 56 34 12 E2 30 40 03 2A 00 00 00 2F 2F 4C 13 65 73 41 02 46 6D 00 00 09
          4E 33 00 0D 78 11 36 32 38 37 36 35 34 33 32 31 30 30 30 30 30 30 47 89 40 FD 1A 01 01 FD 17 00
          01 FD 67 03 8A 16
        values:
          hourlyVolume: 2417.365
          hourlyTime: 2026-03-14T09:00:00
          equipmentId: G0000001234567826
          valve: 1
          errorFlags: 0
          features: { clock: true, valve: true }
