# Layouts with the traits of real LoRaWAN meters.

exponent-in-the-same-integer:
  fields:
    - bits: [{ at: 13..0, name: flow, scale: 10 ^ e, unit: l/h }, { at: 15..14, name: e }]
  vectors:
    - { bytes: 05 80, values: { flow: 500 l/h, e: 2 } }
    - { encode: { flow: 505, e: 2 }, refused: flow }

table-of-lines:
  fields:
    - { name: age, type: u8, unit: min, table: { 0..59: raw, 60..155: (raw - 60) * 15, 253: 1 d, 254: null, else: 2000 + raw / 2 } }
  vectors:
    - { bytes: 3B, values: { age: 59 } }
    - { bytes: "44", values: { age: 120 } }
    - { bytes: FD, values: { age: 1440 } }
    - { bytes: C9, values: { age: 2100.5 } }
    - { decode: 3D, values: { age: 15 } }
    - { encode: { age: 15 }, bytes: 0F }
    - { encode: { age: 61 }, refused: age }
    - { encode: { age: 2010 }, refused: age }

absent-under-a-condition:
  fields:
    - { name: count, type: u8, range: 1..9, absent: [0xFF, not valid] }
    - { name: pair, absent: not valid, fields: [{ const: 0x01 }, { name: a, type: u8 }] }
    - bits: [{ at: 0, name: valid }, { at: 1, name: leak, absent: not valid }]
  vectors:
    - { bytes: 05 01 07 03, values: { count: 5, pair: { a: 7 }, valid: true, leak: true } }
    - { bytes: FF 01 07 01, values: { pair: { a: 7 }, valid: true, leak: false } }
    - { bytes: 00 00 00 00, values: { valid: false } }
    - { decode: 63 55 55 02, values: { valid: false } }
    - { decode: 63 01 07 01, error: out-of-range }
    - { encode: { count: 5, valid: false }, refused: count }
    - { encode: { pair: { a: 1 }, valid: false }, refused: pair }
    - { encode: { count: 5, valid: true, leak: false }, refused: pair }

oldest-delta-first:
  fields:
    - { name: index, type: u16, unit: Wh }
    - { name: used, type: u8, unit: Wh, repeat: to-end, absent: 0xFF }
    - { name: history, from: index, subtract: reverse(used) }
    - { name: power, readings: used / 15 min, unit: W }
  vectors:
    - bytes: 64 00 01 FF 03
      values: { index: 100, used: [1, null, 3], history: [100, 97, null, null], power: [4 W, null, 12 W] }

a-step-in-each-entry:
  fields:
    - { name: log, repeat: to-end, fields: [{ name: gap, type: u8, unit: min, absent: 0 }, { name: flow, type: u8, unit: l/h }] }
    - { name: flows, readings: log.flow, start: "floor(received, 1 h)", every: log.gap }
    - { name: volume, value: sum(log.flow * (log.gap ?? 0)), round: 0.1, unit: l }
  vectors:
    - bytes: 0A 3C 1E 0A 00 05
      received: 2026-03-14T09:40:00Z
      values:
        log: [{ gap: 10, flow: 60 }, { gap: 30, flow: 10 }, { gap: null, flow: 5 }]
        flows: [{ time: 2026-03-14T09:10:00Z, value: 60 }, { time: 2026-03-14T09:40:00Z, value: 10 }, { time: null, value: 5 }]
        volume: 15 l

readings-in-a-chosen-unit:
  fields:
    - { name: kind, type: u8 }
    - { name: base, type: u8, unit: &chosen { kind: { 0: m3, 1: kWh } } }
    - { name: deltas, type: u8, scale: 0.1, unit: *chosen, repeat: to-end }
    - { name: history, from: base, add: deltas, unit: *chosen }
  vectors:
    - { decode: 01 0A 05, values: { kind: 1, base: 10 kWh, deltas: [0.5 kWh], history: [10 kWh, 10.5 kWh] } }

volts-times-amperes:
  fields:
    - { name: voltage, type: u8, unit: V }
    - { name: current, type: u16, unit: mA }
    - { name: apparent, value: voltage * current, unit: VA }
    - { name: hourly, value: voltage * current * 1 h, unit: kWh }
  vectors:
    - { bytes: E6 DC 05, values: { voltage: 230, current: 1500, apparent: 345 VA, hourly: 0.345 kWh } }

a-year-of-two-bytes:
  fields:
    - { name: low, type: u32, parts: [year, year, month, day] }
    - { name: high, type: bcd8, endian: big, parts: [year, year, month, day] }
  vectors:
    - { bytes: EA 07 03 0E 20 26 03 14, values: { low: 2026-03-14, high: 2026-03-14 } }

a-length-that-counts-the-tag:
  fields:
    - tagged: u16
      bits: [{ at: 15..8, name: length, offset: -1 }, { at: 7..0, name: tag }]
      items:
        1: { name: a, type: u16 }
        2..3: { name: b, type: u8 }
  vectors:
    - { bytes: 03 01 34 12 02 03 09, values: { a: 4660, b: { length: 2, tag: 3, value: 9 } } }
    - { encode: { b: { tag: 2, value: 1 } }, bytes: 02 02 01 }
    - { decode: 02 07 FF 03 01 01 00, values: { a: 1 }, warnings: [unknown tag 07] }
    - { decode: 00 07, error: malformed }

one-field-under-several-tags:
  fields:
    - tagged: u8
      items:
        1: { name: energy, type: u8, scale: 10, unit: Wh }
        2: { name: energy, type: u16, unit: Wh }
        3: { fields: [{ name: energy, type: u8, unit: Wh }, { name: alarm, type: u8 }] }
  vectors:
    - { bytes: 01 FF, values: { energy: 2550 } }
    - { bytes: 02 00 0A, values: { energy: 2560 } }
    - { bytes: 02 05 00, values: { energy: 5 } }
    - { bytes: 03 0A 01, values: { energy: 10, alarm: 1 } }
    - { encode: { energy: 70000 }, refused: energy }

damage-among-items-fails-the-checksum:
  fields:
    - { tagged: u8, items: { 1: { name: a, type: u8 } } }
    - { checksum: sum8 }
    - { const: 0x16 }
  vectors:
    - { bytes: 01 05 06 16, values: { a: 5 } }
    - { decode: 09 05 06 16, error: checksum }
    - { decode: 09 05 0E 16, error: malformed }

rounding-does-not-add-up:
  fields:
    - { name: total, type: u8 }
    - { name: pulses, type: u8, repeat: to-end }
    - { name: history, from: total / 3, add: pulses / 3, round: 0.1, unit: l }
  vectors:
    - { bytes: 00 01 01 01, values: { total: 0, pulses: [1, 1, 1], history: [0, 0.3, 0.7, 1] } }

many-deltas-in-a-finer-unit:
  fields:
    - { name: volume, type: u8, unit: m3 }
    - { name: used, type: u8, unit: l, repeat: to-end }
    - { name: history, from: volume, subtract: used }
  vectors:
    - bytes: 05 01 01 01 01 01 01 01 01 01 01 01
      values:
        volume: 5
        used: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
        history: [5, 4.999, 4.998, 4.997, 4.996, 4.995, 4.994, 4.993, 4.992, 4.991, 4.99, 4.989]

a-size-for-a-range-of-tags:
  fields:
    - tagged: u8
      items: { 0x40..0x7F: { skip: 2 }, 0x41: { name: a, type: u16 }, 0x01: { name: b, type: u8 } }
  vectors:
    - { bytes: 41 01 00 01 02, values: { a: 1, b: 2 } }
    - { decode: 42 FF FF 41 01 00, values: { a: 1 } }
    - { decode: 80 00, error: malformed }

a-flag-in-a-stream-is-one-bit:
  packed: high-bit-first
  fields: [{ name: leak, type: bool }, { reserved: 0, type: u3 }, { name: level, type: u4 }]
  vectors:
    - { bytes: "85", values: { leak: true, level: 5 } }
