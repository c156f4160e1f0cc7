telegrams:
  Reading: { fields: [{ const: 0x01 }, { name: level, type: u8, range: 0..100 }] }
  Counter: { fields: [{ name: count, type: u16 }] }
  Reset: { direction: downlink, port: 3, fields: [{ const: 0xFF }] }
