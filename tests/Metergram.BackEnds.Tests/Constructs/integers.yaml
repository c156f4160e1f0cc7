fields:
  - { name: count, type: u8 }
  - { name: level, type: s24 }
  - { name: total, type: u32, endian: big }
