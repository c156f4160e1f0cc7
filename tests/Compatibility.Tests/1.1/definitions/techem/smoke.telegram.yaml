namespace: Techem.Smoke
source: Real frames, and the layout that wmbusmeters reads them by

telegrams:
  Reading:
    doc: A smoke alarm 2. No frame is known to come from a real alarm.
    frame: wmbus
    control: 0x44
    ci: [0xA0, 0xA1, 0xA2]
    match: { manufacturer: TCH, version: 0x76, device-type: 0xF0 }
    fields:
      - { name: alarmState, type: u8, doc: "0 is quiet, and 1 smoke. Other values are unknown." }
      - { name: smoke, value: alarmState, table: { 0: false, 1: true } }
      - { name: dueDate, type: u16, parts: { day: 4..0, month: 8..5, year: 15..9 } }
      - { name: unknown, type: bytes }
    examples:
      - name: smoke
        hex: 11 44 68 50 78 56 34 12 76 F0 A0 01 9F 33 01 02 03 04
        values: { alarmState: 1, smoke: true, dueDate: 2025-12-31 }
      - name: unknown-state
        hex: 0D 44 68 50 78 56 34 12 76 F0 A0 04 9F 33
        values: { alarmState: 4, smoke: null }
      - name: cut-off
        hex: 0C 44 68 50 78 56 34 12 76 F0 A0 01 9F
        error: truncated
