namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: a, type: u8, absent: 0xFFFF }
#                                    ^ MG0025: Reading.a: 0xFFFF does not fit 8 bits
      - { name: b, enum: { high: 256 } }
#                        ^ MG0025: Reading.b: 'high' is 256, which does not fit 8 bits
      - { type: u8, bits: [{ at: 8, name: c }, { at: 1..0, const: 4 }] }
#                                ^ MG0025: Reading.c: bit 8 lies outside these 8 bits
#                                                                 ^ MG0025: Reading: 4 does not fit 2 bits
