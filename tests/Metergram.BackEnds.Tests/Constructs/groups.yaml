groups:
  Head: { fields: [{ const: 0x01 }, { name: counter, type: u8 }] }
  Pair: { fields: [{ name: low, type: u8 }, { name: high, type: u8 }] }
fields:
  - { include: Head }
  - { name: limits, type: Pair }
