namespace: Techem.Heat
source: Real frames, and the layouts that wmbusmeters and FHEM read them by

groups:
  MonthByte:
    doc: The month of the reading (unchecked).
    type: u8
    bits: [{ at: 6..3, name: month }]

  DayWord:
    doc: The day of the reading (unchecked). Version 39 gives 0.
    type: u16
    bits: [{ at: 11..7, name: day }]

telegrams:
  CompactV:
    doc: A compact V heat meter, which sends the energy of the due date and what was used since.
    frame: wmbus
    control: 0x44
    ci: [0xA1, 0xA0, 0xA2]
    match: { manufacturer: TCH, version: [0x45, 0x22, 0x39], device-type: [0x43, 0x04, 0xC3] }
    fields:
      - { name: flags, type: u8, doc: Their meaning is unknown. }
      - { name: dueDate, type: u16, parts: { day: 4..0, month: 8..5, year: 15..9 } }   # inferred
      - { name: dueDateEnergy, type: u24, unit: kWh }
      - { name: monthByte, type: MonthByte }
      - { name: periodEnergy, type: u24, unit: kWh, doc: What was used since the due date. }
      - { name: energy, value: dueDateEnergy + periodEnergy, unit: kWh }
      - { name: dayWord, type: DayWord }
      - { name: history, type: bytes, doc: Its coding is unknown. }
    examples:
      - name: reading
        hex: 1A 44 68 50 78 56 34 12 45 43 A1 00 9F 33 62 3D 01 18 71 09 00 00 07 01 02 03 04
        values: { dueDate: 2025-12-31, dueDateEnergy: 81250, periodEnergy: 2417, energy: 83667, monthByte: { month: 3 }, dayWord: { day: 14 } }

  Vario:
    doc: A vario 4.5.1 heat meter, which counts in MJ. That each energy has a third byte is inferred from the compact V.
    extends: CompactV
    ci: [0xA2, 0xA0, 0xA1]
    match: { manufacturer: TCH, version: 0x27, device-type: [0x04, 0xC3] }
    fields:
      - { name: dueDateEnergy, unit: MJ }
      - { name: periodEnergy, unit: MJ }
      - { name: energy, unit: MJ }
    examples:
      - name: reading
        hex: 18 44 68 50 78 56 34 12 27 C3 A2 12 9F 33 00 13 01 98 00 14 00 00 07 01 02
        values: { dueDateEnergy: 70400 MJ, periodEnergy: 5120 MJ, energy: 75520 MJ }
