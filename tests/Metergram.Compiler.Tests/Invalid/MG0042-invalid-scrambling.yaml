namespace: Acme
telegrams:
  TwoKinds: { frame: lorawan, scrambling: { xor: 5A, aes: ecb } }
#                                         ^ MG0042: TwoKinds: a scrambling has one of xor, table, shift-register, aes; for several, make 'scrambling' a list
  OwnSeed: { frame: lorawan, scrambling: { over: 1.., xor: "body[0..1]" } }
#                                                ^ MG0042: OwnSeed: these bytes include some that the scrambling itself depends on
  ShortIv: { frame: lorawan, scrambling: { aes: cbc, iv: 00 01 } }
#                                                        ^ MG0042: ShortIv: an IV has 16 bytes, but these are 2
  HalfBlock: { frame: lorawan, scrambling: { over: 0..7, aes: ecb } }
#                                                  ^ MG0042: HalfBlock: these are 8 bytes, but this cipher takes whole blocks of 16
  IdleKey: { frame: lorawan, scrambling: { key-size: 8, xor: 5A } }
#                                                    ^ MG0042: IdleKey: nothing here uses the key
  NoFeedback: { frame: lorawan, scrambling: { shift-register: { width: 16, seed: 1 } } }
#                                                             ^ MG0042: NoFeedback: a shift register has either 'taps' or 'toggles'
  Overwritten: { frame: lorawan, scrambling: { xor: 5A, check: level == 1 }, fields: [{ name: level, type: u8 }] }
#                                                              ^ MG0042: Overwritten: an encoder writes the left side of level == 1, which would change 'level': make those bytes 'const' or 'skip'
  Power: { frame: lorawan, scrambling: { over: 2.., table: [01], row: "body[0] ^ body[1]" } }
#                                                                              ^ MG0027: Power: write xor for the exclusive or: ^ is a power
  Moving: { frame: lorawan, scrambling: { over: b, xor: 5A }, fields: [{ name: a, type: text, size: u8 }, { name: b, type: u8 }] }
#                                               ^ MG0009: Moving: 'b' is no offset in the body, and no field at a fixed place; there are none to choose from
