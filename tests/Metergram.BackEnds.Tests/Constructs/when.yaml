fields:
  - { name: kind, type: u8, enum: { water: 1, heat: 2, both: 3 } }
  - { name: volume, type: u16, when: { kind: [water, both] } }
