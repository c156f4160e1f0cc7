namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    encryption: { modes: oms-5, blocks: 2 }
#                                       ^ MG0019: Reading: 2 blocks are given, but the encrypted fields fill 1
    records:
      - { name: volume, wire: 0C 13, unit: l }
