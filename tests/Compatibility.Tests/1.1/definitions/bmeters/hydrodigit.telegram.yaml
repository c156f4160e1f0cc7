namespace: BMeters.Hydrodigit
source: Real frames, and the layout that wmbusmeters reads them by

groups:
  Details:
    doc: The manufacturer's tail, whose flags announce its parts.
    fields:
      - { name: flags, type: u8, doc: Encoding sets the bits of the parts that are given. }
      - when: flags & 0x01
        type: u8
        bits:
          - name: batteryVoltage
            doc: Only 3.05, 3.2 and 3.7 V were seen.
            at: 3..0
            unit: V
            absent: 0
            table: { 0: null, 1: 1.9, 2: 2.1, 3: 2.2, 4: 2.3, 5: 2.4, 6: 2.5, 7: 2.65, 8: 2.8, 9: 2.9, 10: 3.05, 11: 3.2, 12: 3.35, 13: 3.5, 14..15: 3.7 }
          - { at: 7..4, name: batteryBits, doc: Their meaning is unknown. }
      - when: flags & 0x02   # unchecked: only zeros were seen
        fields:
          - name: fraudKind
            type: u8
            bits:
              - { at: 7, name: magnet }
              - { at: 6, name: sensor }
              - { at: 5, name: moduleRemoved }
          - name: fraudDay
            type: u24
            bits:
              - { at: 7..0, name: year, type: bcd2 }
              - { at: 11..8, name: month }
              - { at: 23..16, name: day, type: bcd2 }
          - name: fraudDate
            doc: Null if there was no fraud.
            value: "fraudDay.month == 0 ? null : date(2000 + fraudDay.year, fraudDay.month, fraudDay.day)"
      - { name: leakDate, type: bcd6, parts: [year, month, day], when: flags & 0x80, doc: Null if there was no leak. }
      - { name: backflowVolume, type: u32, scale: 0.001, unit: m3, when: flags & 0x04 }
      - name: monthVolumes
        doc: The volumes at the months' ends, January to December whatever the date.
        when: flags & 0x10
        repeat: 12
        type: u24
        scale: 0.01
        unit: m3
        absent: 0xFFFFFF
      - { name: rest, type: bytes, doc: "Whatever follows, such as zeros or the padding of cipher blocks." }

telegrams:
  Reading:
    doc: A Hydrodigit water meter.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: BMT, version: [0x13, 0x15, 0x17], device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5] }
    records:
      - { name: volume, wire: 0C 13, unit: m3 }
      - { name: time, wire: 04 6D, optional: true }
      - { name: details, wire: 0F, type: Details, optional: true }
    examples:
      - name: leak-and-months
        hex: >
          4E 44 B4 09 78 56 34 12 13 07 7A 2A 00 40 05 8B 40 71 52 62 36 20 1D 61 67 1F E1 F9 9C 7C 0C 31
          D9 17 F3 21 7F F4 F4 7F 52 BD 3A 77 B0 AA C8 0C B7 20 EB 8B A0 F8 B7 07 E0 C1 8E A0 F6 AC 4E A6
          1C BF 22 1D CB AE 21 47 44 E6 E5 68 F6 A2 36
        key: 000102030405060708090A0B0C0D0E0F
        values:
          volume: 58.214
          time: 2026-03-14T09:26:00
          details:
            batteryVoltage: 3.2
            fraudDate: null
            leakDate: 2026-02-07
            backflowVolume: 0.012
            monthVolumes: [51.05, 55.6, null, null, null, null, null, null, 30.12, 35.7, 41.08, 46.33]
      - name: fraud
        hex: >
          21 44 B4 09 78 56 34 12 17 06 7A 2A 00 00 00 0C 13 03 09 00 00 04 6D 1A 09 4E 3C 0F 03 00 80 26
          0B 30
        values: { volume: 0.903, details: { batteryVoltage: null, fraudKind: { magnet: true }, fraudDate: 2026-11-30, monthVolumes: null } }
