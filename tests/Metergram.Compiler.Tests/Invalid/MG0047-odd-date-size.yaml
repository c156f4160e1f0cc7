namespace: Acme
telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: dueDate, wire: 04 6C }
      - { name: time, wire: 02 6D }
      - { name: stored, wire: 42 6C }
