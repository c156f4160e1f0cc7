namespace: Acme
telegrams:
  Unchecked: { frame: lorawan, scrambling: { aes: ecb } }
  OnlyLength: { frame: lorawan, scrambling: { over: 1.., aes: ecb, check: "body[0] == count(plain)" } }
  Waived: { frame: lorawan, scrambling: { aes: ecb, check: none } }
