records:
  - { name: months, repeat: 2, step: 2, records: [{ name: date, wire: 42 6C }, { name: volume, wire: 44 13, unit: l }] }
