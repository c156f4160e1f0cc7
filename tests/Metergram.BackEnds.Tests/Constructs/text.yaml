fields:
  - { name: model, type: text, size: 4, pad: 0x20 }
  - { name: owner, type: text, size: u8, reversed: true }
  - { name: note, type: text }
