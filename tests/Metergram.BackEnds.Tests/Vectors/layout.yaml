empty:
  frame: lorawan
  vectors:
    - { bytes: "", values: {} }
    - { decode: "00", error: too-long }

constants:
  fields: [{ const: AA 55 }, { reserved: 0x07 }, { const: 258, type: u16 }, { name: a, type: u8 }]
  vectors:
    - { bytes: AA55 07 0201 09, values: { a: 9 } }
    - { decode: AA55 FF 0201 09, values: { a: 9 } }
    - { decode: AA56 07 0201 09, error: mismatch }
    - { decode: AA55 07 0102 09, error: mismatch }
    - { decode: AB55, error: mismatch }
    - { decode: AA55, error: truncated }

counted-lists:
  fields: [{ name: a, type: u16, repeat: 2 }, { name: b, type: s8, repeat: u8 }, { name: c, type: u8, repeat: u16, endian: big }]
  vectors:
    - { bytes: 0100 0200 02 FF01 0001 05, values: { a: [1, 2], b: [-1, 1], c: [5] } }
    - { bytes: 0100 0200 00 0000, values: { a: [1, 2], b: [], c: [] } }
    - { decode: 0100 0200 03 FF01, error: truncated }
    - { decode: 0100 0200 00 0000 05, error: too-long }
    - { encode: { a: [1], b: [], c: [] }, refused: a }
    - { encode: { a: [1, 2], b: [128], c: [] }, refused: b }

list-to-the-end:
  fields: [{ name: deltas, type: u16, unit: l, repeat: to-end, absent: 0xFFFF, range: 0..1000 }]
  vectors:
    - { bytes: "", values: { deltas: [] } }
    - { bytes: 0100 FFFF E803, values: { deltas: [1 l, null, 1000 l] } }
    - { decode: 0100 02, error: truncated }
    - { decode: 0100 E903, error: out-of-range }
    - { encode: { deltas: [1001] }, refused: deltas }

list-of-groups:
  fields:
    - name: log
      repeat: to-end
      fields: [{ const: 0x7E }, { name: day, type: date-g }, { name: pair, type: u8, repeat: 2 }]
  vectors:
    - { bytes: 7E 1F3C 0102 7E 1D32 0304, values: { log: [{ day: 2024-12-31, pair: [1, 2] }, { day: 2024-02-29, pair: [3, 4] }] } }
    - { decode: 7E 1F3C 0102 7F 1D32 0304, error: mismatch }
    - { decode: 7E 1F3C 01, error: truncated }

when-enum:
  fields:
    - { name: kind, type: u8, enum: { water: 1, heat: 2, both: 3 } }
    - { name: volume, type: u16, when: { kind: [water, both] } }
    - { name: energy, type: u8, when: { kind: [heat, both] } }
    - { name: last, type: u8 }
  vectors:
    - { bytes: 01 0500 09, values: { kind: water, volume: 5, last: 9 } }
    - { bytes: 02 06 09, values: { kind: heat, energy: 6, last: 9 } }
    - { bytes: 03 0500 06 09, values: { kind: both, volume: 5, energy: 6, last: 9 } }
    - { bytes: 04 09, values: { kind: 4, last: 9 } }
    - { decode: 03 0500 06, error: truncated }
    - { encode: { kind: heat, volume: 5, energy: 6, last: 9 }, refused: volume }
    - { encode: { kind: water, last: 9 }, refused: volume }

when-bit-or-number:
  fields:
    - bits: [{ at: 7, name: hasLevel }, { at: 3..0, name: version }]
    - { name: level, type: u8, when: { hasLevel: true } }
    - { name: note, type: text, size: u8, when: { version: [2, 3] } }
  vectors:
    - { bytes: 82 07 0141, values: { hasLevel: true, version: 2, level: 7, note: A } }
    - { bytes: 03 00, values: { hasLevel: false, version: 3, note: "" } }
    - { bytes: "01", values: { hasLevel: false, version: 1 } }
    - { decode: 01 07, error: too-long }

optional:
  fields: [{ name: a, type: u8 }, { name: b, type: u16, optional: true }, { name: c, type: u8, optional: true }]
  vectors:
    - { bytes: "01", values: { a: 1 } }
    - { bytes: 01 0200, values: { a: 1, b: 2 } }
    - { bytes: 01 0200 03, values: { a: 1, b: 2, c: 3 } }
    - { decode: 01 02, error: truncated }
    - { decode: 01 0200 03 04, error: too-long }
    - { encode: { a: 1, c: 3 }, refused: c }

optional-with-absent:
  fields: [{ name: a, type: u8, optional: true, absent: 0xFF }, { name: b, type: u8, optional: true }]
  vectors:
    - { bytes: FF, values: {} }
    - { decode: "", values: {} }
    - { bytes: FF 02, values: { b: 2 } }

groups:
  groups:
    Head: { fields: [{ const: 0x01 }, { name: counter, type: u16 }] }
    Pair: { endian: little, fields: [{ name: low, type: u16 }, { name: high, type: u8, range: 0..9 }] }
  endian: big
  fields: [{ include: Head }, { name: limits, type: Pair }, { name: inner, fields: [{ name: a, type: u16 }] }]
  vectors:
    - { bytes: 01 0102 0102 03 0102, values: { counter: 258, limits: { low: 513, high: 3 }, inner: { a: 258 } } }
    - { decode: 01 0102 0102 0A 0102, error: out-of-range }
    - { encode: { counter: 0, limits: { low: 0 }, inner: { a: 0 } }, refused: high }

extends:
  telegrams:
    Old: { port: 1, fields: [{ name: power, type: u16, scale: 0.1, range: 0..100 }, { name: phase, type: u8 }] }
    New: { extends: Old, port: 2, fields: [{ name: extra, type: u8 }, { name: power, scale: 1, range: null }] }
  vectors:
    - { bytes: 0A00 01, port: 1, values: { power: 1, phase: 1 } }
    - { bytes: E903 01 02, port: 2, telegram: New, values: { power: 1001, phase: 1, extra: 2 } }
    - { decode: E903 01, port: 1, error: out-of-range }
