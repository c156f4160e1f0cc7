telegrams:
  Old: { port: 1, fields: [{ name: power, type: u16, scale: 0.1 }] }
  New: { extends: Old, port: 2, fields: [{ name: power, scale: 1 }, { name: phase, type: u8 }] }
