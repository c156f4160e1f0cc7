records:
  - { name: volume, wire: 02 13, unit: l }
  - { name: options, wire: 0F, bits: [{ at: 7, name: long }] }
