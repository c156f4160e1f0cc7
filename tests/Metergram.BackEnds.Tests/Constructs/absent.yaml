fields:
  - { name: level, type: u16, absent: 0xFFFF }
