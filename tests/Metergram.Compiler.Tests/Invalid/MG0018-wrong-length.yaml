namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    length: 0x15
#           ^ MG0018: Reading: the length is given as 0x15 (21), but in wmbus-a the fields make it 0x14 (20)
    records:
      - { name: volume, wire: 0C 13, unit: l }
