namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: days, wire: 01 13, unit: l, repeat: 200 }
#     ^ MG0012: Reading: there are more than 256 records, counting each of a series
      - { name: flows, wire: 01 3B, unit: l/h, repeat: 200 }
