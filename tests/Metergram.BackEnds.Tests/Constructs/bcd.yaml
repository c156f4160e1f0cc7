fields:
  - { name: serial, type: bcd8 }
