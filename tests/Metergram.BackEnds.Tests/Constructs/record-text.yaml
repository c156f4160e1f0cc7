records:
  - { name: serial, wire: 0D 78 04, size: 0..30 }
