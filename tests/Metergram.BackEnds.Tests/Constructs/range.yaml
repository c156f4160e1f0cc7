fields:
  - { name: interval, type: u8, range: [0, 5..60] }
