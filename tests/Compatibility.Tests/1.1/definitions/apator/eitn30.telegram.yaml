namespace: Apator.Eitn30
source: Real frames, and the layout that wmbusmeters reads them by

telegrams:
  Reading:
    doc: An E-ITN 30 heat cost allocator.
    frame: wmbus
    control: 0x44
    ci: [0xA0, 0xB6]
    match: { manufacturer: [APA, APT], version: 0x04, device-type: 0x08 }
    fields:
      - when: header.ci == 0xB6
        fields:
          - { name: preamble, type: bytes, size: u8, doc: Only under CI B6. Its coding is unknown. }
          - { const: 0xA0 }
      - name: seasonStart
        doc: The day on which each season starts.
        type: u8
        bits:
          - { at: 4..0, name: day }
          - { at: 7..5, name: monthModulo8, doc: "Only the month's low three bits are sent: 5 is May, but 1 is January or September." }
      - { name: unknown, type: bytes, size: 2 }
      - { name: previousUnits, type: u16, doc: The units of the closed season. }
      - { name: sealBrokenDate, type: u16, parts: &date { day: 4..0, month: 8..5, year: 13..9 }, doc: Null while the seal is intact. }
      - { name: units, type: u16, doc: The units of this season. }
      - { name: date, type: u16, parts: *date }
      - { name: previousRoomTemperature, type: u16, scale: 1/256, unit: °C, doc: The closed season's mean. }
      - { name: roomTemperature, type: u16, scale: 1/256, unit: °C, doc: This season's mean. }
    examples:
      - name: intact
        hex: 19 44 01 86 78 56 34 12 04 08 A0 C1 00 00 FA 05 00 00 B3 03 6E 34 80 14 40 15
        values:
          seasonStart: { day: 1, monthModulo8: 6 }
          previousUnits: 1530
          sealBrokenDate: null
          units: 947
          date: 2026-03-14
          previousRoomTemperature: 20.5
          roomTemperature: 21.25
      - name: broken-seal-under-b6
        hex: >
          25 44 14 86 78 56 34 12 04 08 B6 0A 01 02 03 04 05 06 07 08 09 0A A0 A1 00 00 58 00 62 33 0C 00
          6E 34 01 13 80 13
        values: { preamble: 0102030405060708090A, sealBrokenDate: 2025-11-02, units: 12, previousRoomTemperature: 19.00390625 }
