namespace: Bfw.Bfw240
source: Real frames, and the layout that wmbusmeters reads them by

telegrams:
  Reading:
    doc: A BFW 240 heat cost allocator. It has a standard header, but no records.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: BFW, version: 0x02, device-type: 0x08 }
    fields:
      - { const: 2F 2F }
      - { name: unknown, type: bytes, size: 2 }
      - { name: previousUnits, type: u16, endian: big }
      - { name: units, type: u16, endian: big }
      - { name: deviceBytes, type: bytes, size: 2, doc: Constant for each device. Their meaning is unknown. }
      - name: months
        doc: What the display showed at the ends of 18 months, in pairs, oldest first. It drops at the yearly reset.
        repeat: 9
        type: u24
        bits:
          - { at: [15..12, 7..0], name: older }
          - { at: [11..8, 23..16], name: newer }
      - { name: date, type: bcd6, parts: [day, month, year] }
    examples:
      - name: reading
        hex: >
          36 44 D7 08 78 56 34 12 02 08 7A 2A 00 00 00 2F 2F 01 1F 05 1E 02 8F 01 02 00 00 00 00 00 28 BE
          01 A4 BC 23 8E FC 34 1A 1A 44 1A 24 44 60 BF 45 1E 2D 12 32 14 03 26
        values:
          previousUnits: 1310
          units: 655
          date: 2026-03-14
          months:
            - { older: 0, newer: 0 }
            - { older: 0, newer: 40 }
            - { older: 190, newer: 420 }
            - { older: 700, newer: 910 }
            - { older: 1020, newer: 1050 }
            - { older: 1050, newer: 1050 }
            - { older: 1060, newer: 1120 }
            - { older: 1215, newer: 1310 }
            - { older: 301, newer: 562 }
