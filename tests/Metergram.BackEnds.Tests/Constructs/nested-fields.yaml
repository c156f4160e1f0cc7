fields:
  - { name: position, fields: [{ name: row, type: u8 }, { name: column, type: u16 }] }
