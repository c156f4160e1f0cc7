namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    recrods:
#   ^ MG0002: Reading: unknown key 'recrods'; did you mean 'records'?
      - { name: volume, wrie: 0C 13, unit: l }
#                       ^ MG0002: Reading.volume: unknown key 'wrie'; did you mean 'wire'?
      - { name: time, wire: 04 6D, doc: Local, not summer time }
#                                              ^ MG0002: Reading.time: unknown key 'not summer time'; inside braces, text with a comma needs quotes
      - { name: flow, wire: 0B 3B, unit: l/h, colour: red }
#                                             ^ MG0002: Reading.flow: unknown key 'colour'; choose from name, doc, type, enum, unit, range, secret, scale, round, table, since, parts, utc, offset, default, absent, value, from, add, subtract, gaps, readings, start, every, endian, bits, fields, packed, size, optional, include, records, wire, form, signed, occurrence, filler, repeat, step, storage and more
