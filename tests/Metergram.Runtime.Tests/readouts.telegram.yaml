namespace: Readouts

telegrams:
  Whole:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    encryption: { modes: [none, oms-5] }
    records:
      - { name: volume, wire: 04 13, unit: l }
      - { name: flow, wire: 02 3B, unit: l/h, optional: true, range: 0..100 }

  Spread:
    extends: Whole
    records:
      - { name: flow, optional: false }

  Second:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: flow, wire: 02 3B, unit: l/h }
      - { name: time, wire: 02 6C }
