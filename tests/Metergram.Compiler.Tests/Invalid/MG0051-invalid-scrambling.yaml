namespace: Acme
telegrams:
  TwoKinds: { frame: lorawan, scrambling: { xor: 5A, aes: ecb } }
  OwnSeed: { frame: lorawan, scrambling: { over: 1.., xor: "body[0..1]" } }
  ShortIv: { frame: lorawan, scrambling: { aes: cbc, iv: 00 01 } }
  HalfBlock: { frame: lorawan, scrambling: { over: 0..7, aes: ecb } }
  IdleKey: { frame: lorawan, scrambling: { key-size: 8, xor: 5A } }
  NoFeedback: { frame: lorawan, scrambling: { shift-register: { width: 16, seed: 1 } } }
  Overwritten: { frame: lorawan, scrambling: { xor: 5A, check: level == 1 }, fields: [{ name: level, type: u8 }] }
  Power: { frame: lorawan, scrambling: { over: 2.., table: [01], row: "body[0] ^ body[1]" } }
  Moving: { frame: lorawan, scrambling: { over: b, xor: 5A }, fields: [{ name: a, type: text, size: u8 }, { name: b, type: u8 }] }
