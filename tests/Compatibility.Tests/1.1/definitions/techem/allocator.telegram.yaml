namespace: Techem.Allocator
source: Real frames, and the layouts that wmbusmeters reads them by

telegrams:
  Reading:
    doc: A data III heat cost allocator.
    frame: wmbus
    control: 0x44
    ci: [0xA0, 0xA1, 0xA2]
    match: { manufacturer: TCH, version: [0x69, 0x94], device-type: 0x80 }
    fields:
      - { name: flags, type: u8, doc: Their meaning is unknown. }
      - { name: dueDate, type: u16, parts: { day: 4..0, month: 8..5, year: 15..9 } }
      - { name: previousUnits, type: u16, doc: The units of the period that ended on the due date. }
      - include: Techem.CurrentDate
      - { name: units, type: u16, doc: The units since the due date. }
      - { name: unknown, type: bytes, size: 1, when: header.version == 0x94 }
      - { name: roomTemperature, type: s16, scale: 0.01, unit: °C }
      - { name: radiatorTemperature, type: s16, scale: 0.01, unit: °C }
      - { name: history, type: bytes, doc: Its coding is unknown. }
    examples:
      - name: version-69
        hex: 1B 44 68 50 78 56 34 12 69 80 A0 11 9F 33 6A 03 E0 06 38 01 25 08 D6 10 01 02 03 04
        values: { dueDate: 2025-12-31, previousUnits: 874, date: 2026-03-14, units: 312, roomTemperature: 20.85, radiatorTemperature: 43.1 }
      - name: version-94-in-frost
        hex: 1A 44 68 50 78 56 34 12 94 80 A2 0F 9F 33 13 00 90 02 00 00 07 6A FF 83 FF 00 00
        values: { previousUnits: 19, date: 2026-01-09, units: 0, roomTemperature: -1.5, radiatorTemperature: -1.25 }
