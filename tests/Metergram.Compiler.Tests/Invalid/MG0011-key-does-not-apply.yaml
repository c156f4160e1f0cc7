namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: volume, wire: 0C 13, unit: l, scale: 0.1 }
      - { name: time, wire: 04 6D, unit: s }
#                                  ^ MG0011: Reading.time: 'unit' does not go with this date field, and would be ignored
      - { name: flags, wire: 01 FD 17, bits: [{ at: 7, const: 0 }] }
#                                                             ^ MG0011: Reading.flags: named bits take any value: to have 'const' checked, put it under bits without a name
  Dated:
    frame: lorawan
    fields:
      - { name: day, type: date-g, endian: big }
#                                          ^ MG0011: Dated.day: this date field has one byte order only, which 'endian' cannot change: for another order, give the date by its 'parts'
  Plain:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    encryption: { modes: none, blocks: 1 }
#                                      ^ MG0011: Plain: none of these modes encrypts in blocks: add the mode, or remove 'blocks'
    records:
      - { name: volume, wire: 0C 13, unit: l }
