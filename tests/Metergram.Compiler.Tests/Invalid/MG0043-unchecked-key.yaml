namespace: Acme
telegrams:
  Unchecked: { frame: lorawan, scrambling: { aes: ecb } }
#                                          ^ MG0043: Unchecked: a wrong key would give wrong values: give a 'check' of the plain bytes, such as plain[0] == 0x2F, or say 'check: none'
  OnlyLength: { frame: lorawan, scrambling: { over: 1.., aes: ecb, check: "body[0] == count(plain)" } }
#                                                                         ^ MG0043: OnlyLength: a wrong key would give wrong values: give a 'check' of the plain bytes, such as plain[0] == 0x2F, or say 'check: none'
  Waived: { frame: lorawan, scrambling: { aes: ecb, check: none } }
