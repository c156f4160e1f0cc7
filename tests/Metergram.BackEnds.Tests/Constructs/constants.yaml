fields:
  - { const: AA 55 }
  - { reserved: 0 }
  - { name: version, const: 258, type: u16 }
