namespace: Techem.Water
source: Real frames, and the layouts that wmbusmeters reads them by

telegrams:
  Radio3:
    doc: A radio 3 water meter, which sends the volume of the due date and what was used since.
    frame: wmbus
    control: 0x44
    ci: [0xA2, 0xA0, 0xA1]
    match: { manufacturer: TCH, version: 0x74, device-type: [0x72, 0x62] }   # cold, warm
    fields:
      - { name: flags, type: u8, doc: Their meaning is unknown. }
      - { name: dueDate, type: u16, parts: { day: 4..0, month: 8..5, year: 15..9 } }
      - { name: dueDateVolume, type: u16, scale: 0.1, unit: m3 }
      - include: Techem.CurrentDate
      - { name: periodVolume, type: u16, scale: 0.1, unit: m3, doc: What was used since the due date. }
      - { name: volume, value: dueDateVolume + periodVolume, unit: m3 }
      - { name: unknown, type: bytes, size: 2 }
      - { name: halfMonths, type: u8, scale: 0.1, unit: m3, repeat: to-end, doc: "What was used in each half month, latest first (inferred)." }
    examples:
      - name: spring
        hex: 1B 44 68 50 78 56 34 12 74 72 A2 06 9F 33 9C 01 E0 06 43 00 00 00 0C 0F 0D 0E 0D 0B
        values: { dueDate: 2025-12-31, dueDateVolume: 41.2, date: 2026-03-14, periodVolume: 6.7, volume: 47.9, halfMonths: [1.2, 1.5, 1.3, 1.4, 1.3, 1.1] }
      - name: year-of-the-due-date
        hex: 16 44 68 50 78 56 34 12 74 62 A2 06 DE 32 FF FF 10 0E 02 00 00 00 02
        values: { dueDate: 2025-06-30, date: 2025-07-01, volume: 6553.7 }
      - name: a-year-after-the-due-date
        hex: 16 44 68 50 78 56 34 12 74 62 A2 06 DE 32 64 00 E0 0D FA 00 00 00 09
        values: { date: 2026-06-30, volume: 35 }

  Radio4:
    doc: A radio 4 water meter. The places of its dates are inferred from radio 3.
    extends: Radio3
    match: { manufacturer: TCH, version: [0x95, 0x70], device-type: [0x72, 0x62] }
    examples:
      - name: without-date
        hex: 17 44 68 50 78 56 34 12 95 62 A2 06 9F 33 53 00 00 00 04 00 00 00 01 03
        values: { dueDateVolume: 8.3, date: null, volume: 8.7 }

  Version50:
    doc: A water meter of version 50, which sends its total.
    frame: wmbus
    control: 0x44
    ci: [0xA2, 0xA0, 0xA1]
    match: { manufacturer: TCH, version: 0x50, device-type: 0x72 }
    fields:
      - { name: flags, type: u16, doc: Their meaning is unknown. }
      - { name: date, type: u16, parts: { day: 4..0, month: 8..5, year: 15..9 } }
      - { name: volume, type: u24, scale: 0.1, unit: m3 }
      - { name: unknown, type: bytes, size: 1 }
      - name: halfMonths
        doc: What was used in 24 half months, in pairs, latest first.
        repeat: 12
        fields:
          - { name: newer, type: u8, scale: 0.1, unit: m3 }
          - { name: older, type: u8, scale: 0.1, unit: m3 }
          - { name: unknown, type: bytes, size: 1 }
      - name: thisMonthVolume
        doc: What was used in the running month. Up to the 15th, the rule is unchecked.
        value: "halfMonths[0].newer + (day(date) > 15 ? halfMonths[0].older : 0)"
        unit: m3
      - name: lastMonthVolume
        doc: What was used in the month before. Up to the 15th, the rule is unchecked.
        value: "halfMonths[1].newer + (day(date) > 15 ? halfMonths[1].older : halfMonths[0].older)"
        unit: m3
    examples:
      - name: second-half
        hex: >
          36 44 68 50 78 56 34 12 50 72 A2 0C 00 70 34 EB 11 01 00 05 1F 00 21 1E 00 14 15 00 14 15 00 14
          15 00 14 15 00 14 15 00 14 15 00 14 15 00 14 15 00 14 15 00 14 15 00
        values: { date: 2026-03-16, volume: 7012.3, thisMonthVolume: 3.6, lastMonthVolume: 6.3 }
      - name: first-half
        hex: >
          36 44 68 50 78 56 34 12 50 72 A2 0C 00 6F 34 E6 11 01 00 1F 21 00 1E 14 00 15 14 00 15 14 00 15
          14 00 15 14 00 15 14 00 15 14 00 15 14 00 15 14 00 15 14 00 15 14 00
        values: { date: 2026-03-15, volume: 7011.8, thisMonthVolume: 3.1, lastMonthVolume: 6.3 }
