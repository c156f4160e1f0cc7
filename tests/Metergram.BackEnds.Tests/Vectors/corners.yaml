# Corners in which two readers, two back ends, or the decoder and the encoder can easily drift apart.

# FD 01 is a credit in hundredths.
scale-that-cancels-its-vif:
  records: [{ name: c, wire: 04 FD 01, scale: 100 }]
  vectors:
    - { bytes: 04FD01 B0040000, values: { c: 1200 } }
    - { decode: 04FD01 B0040000 01FD08 01, values: { c: 1200 } }
    - { decode: 02FD01 B004, values: { c: 1200 } }
    - { decode: 01FD03 0C, values: { c: 1200 } }

scale-that-cancels-in-a-series:
  records: [{ name: c, wire: 01 FD 02, scale: 10, repeat: 2, range: 5..100 }]
  vectors:
    - { bytes: 01FD02 05 41FD02 64, values: { c: [5, 100] } }
    - { decode: 41FD02 64 01FD02 05, values: { c: [5, 100] } }

scale-that-cancels-with-an-offset:
  records: [{ name: c, wire: 02 FD 00, scale: 1000, offset: 1 }]
  vectors:
    - { bytes: 02FD00 0500, values: { c: 6 } }
    - { decode: 01FD00 05, values: { c: 6 } }

any-true-byte-holds-a-condition:
  fields:
    - { name: hasTemp, type: bool }
    - { name: temp, type: u8, when: { hasTemp: true } }
    - { name: counts, type: u8, repeat: to-end }
  vectors:
    - { decode: FF 14 07, values: { hasTemp: true, temp: 20, counts: [7] } }
    - { decode: 02 14, values: { hasTemp: true, temp: 20, counts: [] } }
    - { bytes: 01 14 07, values: { hasTemp: true, temp: 20, counts: [7] } }
    - { bytes: 00 14 07, values: { hasTemp: false, counts: [20, 7] } }

refused-value-goes-to-no-lesser-rival:
  telegrams:
    Reading: { fields: [{ const: 0x01 }, { name: level, type: u8, range: 0..100 }] }
    Counter: { fields: [{ name: count, type: u16 }] }
    Raw: { fields: [{ name: data, type: bytes }] }
  vectors:
    - { decode: 01 FF, error: out-of-range }
    - { bytes: 01 64, values: { level: 100 } }
    - { bytes: 02 FF, telegram: Counter, values: { count: 65282 } }

equal-fits-are-refused:
  telegrams:
    Pair: { fields: [{ name: a, type: u8 }, { name: b, type: u8, optional: true }] }
    Counter: { fields: [{ name: count, type: u16 }] }
  vectors:
    - { decode: 01 02, error: mismatch }
    - { bytes: "01", values: { a: 1 } }

fits-on-two-ports-need-the-port:
  telegrams:
    Reading: { port: 1, fields: [{ const: 0x01 }, { name: level, type: u8 }] }
    Counter: { port: 2, fields: [{ name: count, type: u16 }] }
  vectors:
    - { decode: 01 02, error: mismatch }
    - { bytes: 01 02, port: 2, telegram: Counter, values: { count: 513 } }
    - { bytes: 02 02, telegram: Counter, values: { count: 514 } }

null-secret-is-null:
  fields:
    - { name: code, type: u8, secret: true, absent: 0xFF }
    - { name: pin, type: u16, secret: true, optional: true }
  vectors:
    - { decode: FF, masked: true, values: { code: null, pin: null } }
    - { decode: 01 0200, masked: true, values: { code: "***", pin: "***" } }

password-as-a-second-form-is-masked:
  records: [{ name: code, wire: [02 FD 3A, 02 FD 16] }]
  vectors:
    - { decode: 02FD16 3412, masked: true, values: { code: "***" } }

overlap-through-an-optional-field:
  telegrams:
    Short: { match: any, fields: [{ name: a, type: u16 }] }
    Long: { match: any, fields: [{ name: a, type: u16 }, { name: b, type: u8, optional: true }] }
  diagnostic: MG0032

overlap-through-a-list:
  telegrams:
    Short: { match: any, fields: [{ name: a, type: u32 }] }
    Long: { match: any, fields: [{ name: a, type: u16 }, { name: b, type: u16, repeat: to-end }] }
  diagnostic: MG0032

lengths-tell-apart:
  telegrams:
    Short: { match: any, fields: [{ name: a, type: u8 }] }
    Long: { match: any, fields: [{ name: b, type: u32 }] }
  vectors:
    - { bytes: "01", values: { a: 1 } }
    - { bytes: "01000000", telegram: Long, values: { b: 1 } }

widths-of-bits-tell-apart:
  telegrams:
    Short: { match: any, fields: [{ type: u8, bits: [{ at: 0, const: 1 }, { at: 1, name: a }] }] }
    Long: { match: any, fields: [{ type: u32, bits: [{ at: 0, const: 1 }, { at: 1, name: a }] }] }
  vectors:
    - { bytes: "03", values: { a: true } }
    - { bytes: "03000000", telegram: Long, values: { a: true } }

ranges-of-sizes-tell-apart:
  telegrams:
    Short: { match: any, fields: [{ name: a, type: bytes, size: 0..1 }] }
    Long: { match: any, fields: [{ name: a, type: bytes, size: 4..5 }] }
  vectors:
    - { bytes: 0A, values: { a: 0A } }
    - { bytes: 0A0B0C0D, telegram: Long, values: { a: 0A0B0C0D } }

odd-and-even-lengths-tell-apart:
  telegrams:
    Even: { match: any, fields: [{ name: a, type: u32 }] }
    Odd: { match: any, fields: [{ name: b, type: u8 }, { name: c, type: u16, repeat: to-end }] }
  vectors:
    - { bytes: "01000000", values: { a: 1 } }
    - { bytes: 01 0200, telegram: Odd, values: { b: 1, c: [2] } }

# Alone, the later record would be read as the series' first item.
occurrence-after-a-series:
  records:
    - { name: days, wire: 02 13, unit: l, repeat: 2, optional: true }
    - { name: total, wire: 04 13, unit: l, occurrence: 2, optional: true }
  vectors:
    - { bytes: 0213 0100 4213 0200 0413 03000000, values: { days: [1, 2], total: 3 } }
    - { refused-or-kept: { days: [null, null], total: 3 } }
    - { refused-or-kept: { days: [null, 2], total: 3 } }

invalid-record-before-an-occurrence-encodes-back:
  records: [{ name: first, wire: 01 FD 3A, optional: true }, { name: second, wire: 02 FD 3A, occurrence: 2, optional: true }]
  vectors:
    - { bytes: 01FD3A 80 02FD3A 0200, values: { first: null, second: 2 } }

tail-keeps-its-form:
  records: [{ name: rest, wire: { last: 0F, more: 1F }, form: restForm }]
  vectors:
    - { bytes: 0F 0A, values: { rest: 0A, restForm: last } }
    - { bytes: 1F 0A, values: { rest: 0A, restForm: more } }
    - { decode: 01FD08 01 1F 0A, values: { rest: 0A, restForm: more } }

typed-tail-keeps-its-form:
  records: [{ name: code, wire: { more: 1F, last: 0F }, form: codeForm, type: u8 }]
  vectors:
    - { bytes: 0F 0A, values: { code: 10, codeForm: last } }
    - { bytes: 1F 0A, values: { code: 10, codeForm: more } }

group-named-items:
  groups:
    Items: { fields: [{ name: a, type: u8 }] }
  fields: [{ name: fixed, type: Items, repeat: 2 }, { name: rest, type: Items, repeat: to-end }]
  vectors:
    - { bytes: 01 02 03, values: { fixed: [{ a: 1 }, { a: 2 }], rest: [{ a: 3 }] } }

enum-named-items:
  enums:
    Items: { values: { low: 0, high: 1 } }
  records: [{ name: states, wire: 01 FD 1A, enum: Items, repeat: 2 }]
  vectors:
    - { bytes: 01FD1A 00 41FD1A 01, values: { states: [low, high] } }

groups-named-as-members-of-a-list:
  groups:
    Count: { fields: [{ name: a, type: u8 }] }
    Item: { fields: [{ name: a, type: u8 }] }
    Length: { fields: [{ name: a, type: u8 }] }
  fields: [{ name: x, type: Count, repeat: 1 }, { name: y, type: Item, repeat: 1 }, { name: z, type: Length, repeat: 1 }]
  vectors:
    - { bytes: 01 02 03, values: { x: [{ a: 1 }], y: [{ a: 2 }], z: [{ a: 3 }] } }

invalid-bcd-encodes-back:
  fields: [{ name: a, type: bcd4 }, { name: b, type: bcd2, scale: 0.1, repeat: 2 }, { bits: [{ at: 7..0, name: c, type: bcd2 }] }]
  vectors:
    - { bytes: FFFF FF01 FF, values: { a: null, b: [null, 0.1], c: null } }

invalid-optional-date-encodes-back:
  fields: [{ name: day, type: date-g, optional: true }, { name: level, type: u8, optional: true }]
  vectors:
    - { decode: FFFF 07, values: { day: null, level: 7 } }
    - { bytes: 0000 07, values: { day: null, level: 7 } }
    - { bytes: "", values: {} }

invalid-optional-bcd-encodes-back:
  fields: [{ name: count, type: bcd2, optional: true }, { name: level, type: u8, optional: true }]
  vectors:
    - { bytes: FF 07, values: { count: null, level: 7 } }

error-of-the-nearest-rival:
  telegrams:
    Reading: { fields: [{ const: 0x02 }, { name: level, type: u8, range: 0..100 }] }
    Total: { fields: [{ const: 0x02 }, { name: count, type: u32 }] }
  vectors:
    - { decode: 02 FF, error: out-of-range }
