fields:
  - bits: [{ at: 7..6, const: 1 }, { at: 5, name: sendNow }, { at: 3..0, name: trim, type: s4 }]
