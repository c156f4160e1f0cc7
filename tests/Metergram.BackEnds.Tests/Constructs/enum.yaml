fields:
  - { name: valve, type: u8, enum: { closed: 0, open: 1 } }
