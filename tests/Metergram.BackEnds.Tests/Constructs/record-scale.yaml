records:
  - { name: level, wire: 02 FF 01, type: u16, scale: 0.5, unit: cm, absent: 0xFFFF, range: 0..500 }
