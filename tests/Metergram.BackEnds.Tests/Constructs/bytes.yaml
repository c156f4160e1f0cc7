fields:
  - { name: token, type: bytes, size: 2 }
  - { name: block, type: bytes, size: u16 }
  - { name: rest, type: bytes, size: 0..8 }
