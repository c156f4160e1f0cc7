sum-converts-units:
  fields:
    - { name: base, type: u16, unit: m3 }
    - { name: since, type: u16, unit: l }
    - { name: volume, value: base + since, unit: m3 }
  vectors:
    - { bytes: 0200 F401, values: { base: 2, since: 500, volume: 2.5 m3 } }
    - { encode: { base: 2, since: 500 }, bytes: 0200 F401 }
    - { encode: { base: 2, since: 500, volume: 99 }, bytes: 0200 F401 }

tenths-are-exact:
  fields:
    - { name: a, type: u8, scale: 0.1 }
    - { name: b, type: u8, scale: 0.1 }
    - { name: total, value: a + b }
    - { name: product, value: a * b }
    - { name: isThree, value: a + b == 0.3 }
  vectors:
    - { bytes: 01 02, values: { a: 0.1, b: 0.2, total: 0.3, product: 0.02, isThree: true } }

precedence:
  fields:
    - { name: a, type: u8 }
    - { name: terms, value: 2 + a * 3 - 1 }
    - { name: minus, value: -a ^ 2 }
    - { name: masked, value: a & 4 == 4 }
    - { name: shifted, value: a << 2 | 1 }
    - { name: flipped, value: a xor 0xFF }
    - { name: rest, value: (a - 7) % 4 }
    - { name: either, value: not a > 5 or a == 6 and a < 0 }
  vectors:
    - { bytes: "05", values: { a: 5, terms: 16, minus: -25, masked: true, shifted: 21, flipped: 250, rest: 2, either: true } }
    - { bytes: "08", values: { a: 8, terms: 25, minus: -64, masked: false, shifted: 33, flipped: 247, rest: 1, either: false } }

wide-bit-operations:
  fields:
    - { name: a, type: u32 }
    - { name: high, value: a >> 28 }
    - { name: top, value: a & 0x80000000 }
    - { name: doubled, value: a << 1 }
  vectors:
    - { bytes: 010000F0, values: { a: 4026531841, high: 15, top: 2147483648, doubled: 8053063682 } }

null-gives-null:
  fields:
    - { name: a, type: u8, absent: 0xFF }
    - { name: twice, value: a * 2 }
    - { name: orZero, value: "a ?? 0" }
    - { name: isMissing, value: a == null }
    - { name: isLarge, value: a > 10 }
  vectors:
    - { bytes: FF, values: { orZero: 0, isMissing: true } }
    - { bytes: 0B, values: { a: 11, twice: 22, orZero: 11, isMissing: false, isLarge: true } }

division-by-zero-warns:
  fields:
    - { name: pulses, type: u16 }
    - { name: perLitre, type: u8 }
    - { name: volume, value: pulses / perLitre, round: 0.001, unit: l }
  vectors:
    - { bytes: 0A00 03, values: { pulses: 10, perLitre: 3, volume: 3.333 l } }
    - { bytes: 0A00 00, values: { pulses: 10, perLitre: 0 }, warnings: [volume] }

overflow-warns:
  fields:
    - { name: exponent, type: u8 }
    - { name: power, value: 10 ^ exponent }
  vectors:
    - { bytes: "03", values: { exponent: 3, power: 1000 } }
    - { bytes: C8, values: { exponent: 200 }, warnings: [power] }

rounding:
  fields:
    - { name: a, type: s8 }
    - { name: nearest, value: round(a / 2) }
    - { name: down, value: floor(a / 2) }
    - { name: size, value: abs(a) }
    - { name: bounded, value: "max(min(a, 2), -2)" }
  vectors:
    - { bytes: "05", values: { a: 5, nearest: 3, down: 2, size: 5, bounded: 2 } }
    - { bytes: FB, values: { a: -5, nearest: -3, down: -3, size: 5, bounded: -2 } }

a-third:
  fields: [{ name: volume, type: u16, scale: 1/3, round: 0.01, unit: l }]
  vectors:
    - { bytes: "0200", values: { volume: 0.67 l } }
    - { bytes: "0300", values: { volume: 1 } }
    - { encode: { volume: 0.5 }, refused: volume }

scale-from-a-later-field:
  fields:
    - { name: volume, type: u32, scale: 10 ^ (exponent - 3), unit: m3 }
    - { name: exponent, type: u8, range: 0..5 }
  vectors:
    - { bytes: D2040000 00, values: { volume: 1.234 m3, exponent: 0 } }
    - { bytes: D2040000 05, values: { volume: 123400, exponent: 5 } }
    - { decode: D2040000 06, error: out-of-range }
    - { encode: { volume: 1.234, exponent: 1 }, refused: volume }

scale-of-a-list-from-the-end:
  fields:
    - { name: steps, type: u8, scale: factor, repeat: to-end }
    - { name: factor, type: u8 }
  vectors:
    - { bytes: 01 02 0A, values: { steps: [10, 20], factor: 10 } }

table-on-the-wire:
  fields: [{ name: interval, type: u8, table: { 0: 15, 1: 60, 2: 1440 }, unit: min }]
  vectors:
    - { bytes: "01", values: { interval: 60 min } }
    - { decode: "03", values: {}, warnings: [interval] }
    - { encode: { interval: 30 }, refused: interval }

table-by-a-label:
  fields:
    - { name: size, type: u8, enum: { small: 1, large: 2 } }
    - { name: weight, value: size, table: { small: 0.5, large: 10, else: null }, unit: l }
    - { name: isLarge, value: size == large }
  vectors:
    - { bytes: "01", values: { size: small, weight: 0.5 l, isLarge: false } }
    - { bytes: "02", values: { size: large, weight: 10, isLarge: true } }

unit-from-a-field:
  fields:
    - { name: total, type: u16, scale: 0.1, unit: { kind: { 0: m3, 1: gal } } }
    - { name: kind, type: u8 }
  vectors:
    - { bytes: 0F00 00, values: { total: 1.5 m3, kind: 0 } }
    - { bytes: 0F00 01, values: { total: 1.5 gal, kind: 1 } }
    - { encode: { total: 1.5 gal, kind: 0 }, refused: total }

conditional:
  fields:
    - { name: isFine, type: bool }
    - { name: volume, type: u8, scale: "isFine ? 0.1 : 10", unit: l }
  vectors:
    - { bytes: 01 05, values: { isFine: true, volume: 0.5 } }
    - { bytes: 00 05, values: { isFine: false, volume: 50 } }

lists-in-expressions:
  fields:
    - { name: days, repeat: u8, fields: [{ name: litres, type: u8, unit: l, absent: 0xFF }] }
    - { name: total, value: sum(days.litres), unit: l }
    - { name: dayCount, value: count(days) }
    - { name: first, value: "days[0].litres", unit: l }
  vectors:
    - { bytes: 02 03 04, values: { days: [{ litres: 3 }, { litres: 4 }], total: 7, dayCount: 2, first: 3 } }
    - { bytes: 02 03 FF, values: { days: [{ litres: 3 }, { litres: null }], dayCount: 2, first: 3 } }
    - { bytes: "00", values: { days: [], total: 0, dayCount: 0 } }

the-port:
  port: [10..12, 20]
  fields: [{ name: level, type: u8 }, { name: channel, value: port - 10 }]
  vectors:
    - { decode: "07", port: 12, values: { level: 7, channel: 2 } }
    - { decode: "07", port: 20, values: { level: 7, channel: 10 } }

what-comes-of-a-secret-is-secret:
  fields: [{ name: pin, type: u16, secret: true }, { name: next, value: pin + 1 }]
  vectors:
    - { decode: D204, masked: true, values: { pin: "***", next: "***" } }
