fields:
  - { name: volume, type: u16 }
  - { name: battery, type: u8, optional: true, absent: 0xFF }
  - { name: signal, type: s8, optional: true }
