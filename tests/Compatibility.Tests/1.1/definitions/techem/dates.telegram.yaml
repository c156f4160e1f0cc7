namespace: Techem
source: Real frames, and the layouts that wmbusmeters reads them by

groups:
  DayWord:
    doc: The day of the reading. It has no year, and lies in the twelve months after the due date.
    type: u16
    bits:
      - { at: 8..4, name: day }
      - { at: 12..9, name: month }

  # For a telegram that has a dueDate.
  CurrentDate:
    fields:
      - { name: dayWord, type: DayWord }
      - name: date
        doc: The day of the reading, with the year that the due date implies.
        value: >-
          dayWord.day == 0 or dayWord.month == 0 ? null : date(
          year(dueDate) + (32 * dayWord.month + dayWord.day <= 32 * month(dueDate) + day(dueDate) ? 1 : 0),
          dayWord.month, dayWord.day)
