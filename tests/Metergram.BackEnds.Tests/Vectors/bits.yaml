parts-as-fields:
  fields:
    - bits: [{ at: 7..6, const: 1 }, { at: 5, name: now }, { at: 4, reserved: 1 }, { at: 3..0, name: trim, type: s4 }]
  vectors:
    - { bytes: 7F, values: { now: true, trim: -1 } }
    - { bytes: "57", values: { now: false, trim: 7 } }
    - { decode: "48", values: { now: false, trim: -8 } }
    - { decode: BF, error: mismatch }
    - { encode: { now: true, trim: 8 }, refused: trim }

across-bytes:
  fields:
    - { endian: big, bits: [{ at: 15..4, name: a }, { at: 3..0, name: b, range: 0..9 }] }
    - { bits: [{ at: 11..4, name: c, type: bcd2 }, { at: 1..0, name: d, enum: { idle: 0, busy: 2 } }] }
  vectors:
    - { bytes: 1234 2204, values: { a: 291, b: 4, c: 42, d: busy } }
    - { decode: 0000 A3F0, values: { a: 0, b: 0, c: null, d: 3 } }
    - { decode: 000A 0000, error: out-of-range }
    - { encode: { a: 4096, b: 0, c: 0, d: idle }, refused: a }

absent-part:
  fields:
    - bits: [{ at: 6..0, name: battery, unit: "%", absent: 127 }, { at: 7, name: low }]
  vectors:
    - { bytes: FF, values: { battery: null, low: true } }
    - { bytes: "32", values: { battery: 50 %, low: false } }

named:
  fields:
    - name: status
      type: u16
      bits: [{ at: 2, reserved: 1 }, { at: 8, name: running }, { at: 11..9, name: battery, scale: 12.5, unit: "%" }]
  vectors:
    - { bytes: 0407, values: { status: { running: true, battery: 37.5 % } } }
    - { bytes: 0580, values: { status: { running: false, battery: 0, otherBits: 32769 } } }
    - { encode: { status: { running: true, battery: 100 } }, refused: battery }

group-of-bits:
  groups:
    Alarms: { bits: [{ at: 0, name: leak }, { at: 1, name: burst }] }
  fields: [{ name: now, type: Alarms }, { name: past, type: Alarms, repeat: 2 }]
  vectors:
    - bytes: 01 02 03
      values: { now: { leak: true, burst: false }, past: [{ leak: false, burst: true }, { leak: true, burst: true }] }

bits-in-bits:
  groups:
    Alarms: { bits: [{ at: 0, name: leak }, { at: 3..2, name: level }] }
  fields:
    - bits: [{ at: 11..4, name: alarms, type: Alarms }, { at: 3..0, name: count }]
  vectors:
    - { bytes: 95 00, values: { alarms: { leak: true, level: 2 }, count: 5 } }
    - { bytes: 20 00, values: { alarms: { leak: false, level: 0, otherBits: 2 }, count: 0 } }
