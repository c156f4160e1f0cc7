namespace: Acme
telegrams:
  Freeze:
    frame: mbus.long
    control: 0x53
    ci: 0x54
    examples:
      - { name: short, hex: 68 03 03 68 53 54 A8 16 }
#                           ^ MG0023: Freeze.short: the example has 8 bytes, but should have 9 as mbus-long
