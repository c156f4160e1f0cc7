# What goes to a meter never holds an invalid marker that its definition does not allow.
forgotten-number:
  direction: downlink
  fields:
    - { name: id, type: bcd4 }
    - { name: day, type: date-g }
    - { name: limit, type: bcd2, absent: 0xFF }
  vectors:
    - { downlink: T, bytes: 34 12 4E 33 FF, values: { id: 1234, day: 2026-03-14 } }
    - { encode: { id: null, day: 2026-03-14 }, refused: id }
    - { encode: { id: 1234, day: null }, refused: day }

a-reading-may-send-its-marker:
  fields: [{ name: id, type: bcd4 }]
  vectors:
    - { decode: FF FF, values: { id: null } }

forgotten-in-a-group:
  direction: downlink
  fields:
    - { name: slot, fields: [{ name: id, type: bcd2 }] }
    - { name: clock, bits: [{ at: 7..0, name: hour, type: bcd2 }] }
  vectors:
    - { downlink: T, bytes: 12 23, values: { slot: { id: 12 }, clock: { hour: 23 } } }
    - { encode: { slot: { id: null }, clock: { hour: 23 } }, refused: id }
    - { encode: { slot: { id: 12 }, clock: { hour: null } }, refused: hour }

forgotten-in-a-branch:
  direction: downlink
  fields:
    - { name: kind, enum: { plain: 0, timed: 1 } }
    - { name: day, type: date-g, when: { kind: timed } }
  vectors:
    - { encode: { kind: plain }, bytes: "00" }
    - { encode: { kind: timed }, refused: day }

forgotten-before-a-later-one:
  direction: downlink
  fields:
    - { name: first, type: bcd2, optional: true }
    - { name: second, type: bcd2, optional: true }
  vectors:
    - { encode: { first: 12 }, bytes: "12" }
    - { encode: { second: 34 }, refused: first }

defaults:
  direction: downlink
  fields:
    - { name: retries, type: u8, default: 3 }
    - { name: interval, type: u8, scale: 0.5, unit: h, default: 1.5 }
    - { name: mode, enum: { slow: 1, fast: 2 }, default: fast }
    - { name: options, bits: [{ at: 7, name: months }, { at: 6, name: eightDigits, default: true }] }
    - { name: until, type: date-g, default: null }
  vectors:
    - { encode: { options: { months: true } }, bytes: 03 03 02 C0 00 00 }
    - { encode: { retries: 0, interval: 1, mode: slow, options: { months: false, eightDigits: false }, until: 2026-03-14 }, bytes: 00 02 01 00 4E 33 }

required:
  direction: downlink
  required: true
  fields:
    - bits: [{ at: 0, name: now }]
    - { name: id, type: bcd4 }
    - { name: retries, type: u8, optional: true }
  vectors:
    - { downlink: T, bytes: 01 34 12, values: { now: true, id: 1234 } }
    - { downlink: T, decode: 01 FF FF, error: missing-record }
    - { encode: { id: 1234 }, refused: now }

a-default-outside-the-range:
  fields: [{ name: tariff, type: u8, range: 1..4, default: 0 }]
  diagnostic: outside the field's range

a-default-of-what-is-left-out:
  fields: [{ name: tariff, type: u8, optional: true, default: 1 }]
  diagnostic: cannot have a 'default'

without-a-sign:
  records: [{ name: ratio, wire: 01 FF 68, signed: false }]
  vectors:
    - { bytes: 01 FF 68 C8, values: { ratio: 200 } }
    - { decode: 02 FF 68 00 80, values: { ratio: 32768 } }
