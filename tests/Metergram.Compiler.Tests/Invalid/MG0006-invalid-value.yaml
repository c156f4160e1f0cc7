namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 44
#            ^ MG0006: Reading: '44' is not marked as hex: write 0x44 if the manual prints hex, or 0x2C if it prints decimals
    ci: 0x7B
#       ^ MG0006: Reading: 7B is an outer layer or another coding, which decoding sees through: give the CI field of the ordinary form, such as 0x72, 0x78 or 0x7A
    match: { manufacturer: ACME }
#                          ^ MG0006: Reading: 'ACME' is no manufacturer: write its three letters, such as ACM, or its code, such as 0x046D
    encryption: { modes: oms5 }
#                        ^ MG0006: Reading: 'oms5' is not known here; did you mean 'oms-5'?
    fields:
      - { const: 10 }
#                ^ MG0006: Reading: '10' could mean two things: write a byte as 0x1F, bytes as 01 1F, or give a number its 'type'
      - { name: b, type: u8, range: 49..10 }
#                                   ^ MG0006: Reading.b: the range 49..10 is empty: put its lower end first
      - { name: c, type: u8, unit: kwh }
#                                  ^ MG0006: Reading.c: unknown unit 'kwh'; did you mean 'kWh'?
      - { name: d, type: u8, optional: yes }
#                                      ^ MG0006: Reading.d: 'yes' is not known here; choose from true, false
    examples:
      - { name: one, hex: 0C 1 }
#                         ^ MG0006: Reading.one: byte 1, counting from 0, is no pair of hex digits
  Other:
    frame: lorawan
    fields:
      - { name: a, type: bcd4, absent: 9999 }
#                                      ^ MG0006: Other.a: 'absent' is the raw value: write that of BCD, a float or a sign with a magnitude in hex, such as 0x9999
      - { name: b, type: u8, scale: 1/3 }
#                                   ^ MG0006: Other.b: a scale is an exact decimal of at most 15 digits that count, from 1e-24 to 1e9: for one such as 1/3, add 'round' with the step that the value is shown in
      - { name: c, type: u8, scale: 1/0 }
#                                   ^ MG0006: Other.c: 0 must be a whole number from 1 to 2147483647
      - { name: d, type: u8, unit: mwh }
#                                  ^ MG0006: Other.d: unknown unit 'mwh'; did you mean 'MWh' or 'mWh'?
      - { name: f, type: u8, scale: 0,02 }
#                                   ^ MG0006: Other.f: a scale cannot be 0
#                                     ^ MG0002: Other.f: unknown key '02'; write decimals after a point, not a comma
      - bits: [{ at: 7-6, name: g }]
#                    ^ MG0006: Other.g: '7-6' is no number: where a range is meant, it is written 7..6
  Amounts:
    frame: lorawan
    fields:
      - { name: negative, type: u8, repeat: 1 - 2 }
#                                           ^ MG0006: Amounts.negative: this is always -1, but a size or count is a whole number from 0 to 65536
      - { name: half, type: bytes, size: 3 / 2 }
#                                        ^ MG0006: Amounts.half: this is always 1.5, but a size or count is a whole number from 0 to 65536
      - { name: huge, type: bytes, size: 333 * 3333333333333333333 }
#                                        ^ MG0006: Amounts.huge: this is always 1109999999999999999889, but a size or count is a whole number from 0 to 65536
      - { name: group, size: 65536 + 1, fields: [{ name: a, type: u8 }] }
#                            ^ MG0006: Amounts.group: this is always 65537, but a size or count is a whole number from 0 to 65536
