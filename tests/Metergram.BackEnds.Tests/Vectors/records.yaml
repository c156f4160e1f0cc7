by-meaning:
  records: [{ name: volume, wire: 04 13, unit: m3 }, { filler: 1 }, { name: energy, wire: 0C 06, unit: kWh }]
  vectors:
    - { bytes: 0413 D2040000 2F 0C06 78563412, values: { volume: 1.234 m3, energy: 12345678 kWh } }
    - { decode: 0C06 01000000 0413 FFFFFFFF, values: { volume: -0.001, energy: 1 } } # another order
    - { decode: 0116 02 0203 DC05, values: { volume: 2, energy: 1.5 } } # other widths and scales
    - { decode: 0513 0000C03F 010E 12, values: { volume: 0.0015, energy: 5 } } # a float, and 18 MJ
    - { decode: 015B 14 0113 01 4113 02 811013 03 0106 04, values: { volume: 0.001, energy: 4 } } # others are skipped
    - { decode: 0413 01000000 2F 0C06 010000F0, values: { volume: 0.001, energy: -1 } }
    - { decode: 0413 01000000 2F 0C06 0A000000, values: { volume: 0.001, energy: null } }
    - { decode: 0113 01 0113 02 0106 03, values: { volume: 0.001, energy: 3 }, warnings: [first] }
    - { decode: 0413 01000000, error: missing-record }
    - { decode: 0413 01000000 2F 0C06 7856, error: truncated }
    - { encode: { volume: 0.0001, energy: 0 }, refused: volume }
    - { encode: { volume: 0, energy: 100000000 }, refused: energy }

optional:
  records: [{ name: volume, wire: 02 13, unit: l }, { name: flow, wire: 02 3B, unit: l/h, optional: true }]
  vectors:
    - { bytes: 0213 0100, values: { volume: 1 } }
    - { bytes: 0213 0100 023B 0200, values: { volume: 1, flow: 2 } }

without-a-unit:
  records: [{ name: level, wire: 02 FF 01, type: u16, scale: 0.5, offset: -10, unit: cm, absent: 0xFFFF, range: 0..20000 }]
  vectors:
    - { bytes: 02FF01 0080, values: { level: 16374 cm } }
    - { bytes: 02FF01 FFFF, values: { level: null } }
    - { decode: 01FF01 FF, values: { level: null } }
    - { decode: 01FF01 1E, values: { level: 5 } }
    - { decode: 02FF01 0000, error: out-of-range }
    - { decode: 01FF01 00, error: out-of-range }

dates-and-text:
  records: [{ name: day, wire: 42 6C }, { name: time, wire: 04 6D }, { name: serial, wire: 0D 78 02, size: 0..4 }]
  vectors:
    - { bytes: 426C 1F3C 046D 3B171F3C 0D78 02 4241, values: { day: 2024-12-31, time: "2024-12-31T23:59:00", serial: AB } }
    - { decode: 426C FFFF 066D 1E3B171F3C00 0D78 00, values: { day: null, time: "2024-12-31T23:59:30", serial: "" } }
    - { encode: { day: 2024-12-31, time: "2024-12-31T23:59:00", serial: ABCDE }, refused: serial }

typed-values:
  records:
    - { name: valve, wire: 01 FD 1A, enum: { closed: 0, open: 1 } }
    - { name: errors, wire: 01 FD 17, bits: [{ at: 0, name: leak }] }
    - { name: position, wire: 03 FF 02, fields: [{ name: row, type: u8 }, { name: column, type: u16 }] }
  vectors:
    - { bytes: 01FD1A 01 01FD17 01 03FF02 010200, values: { valve: open, errors: { leak: true }, position: { row: 1, column: 2 } } }
    - { decode: 02FD17 0000 02FD1A 0000 03FF02 010200, values: { valve: closed, errors: { leak: false }, position: { row: 1, column: 2 } } }

forms:
  records: [{ name: day, wire: { current: 02 6C, stored: 42 6C }, form: dayForm }]
  vectors:
    - { bytes: 026C 1F3C, values: { day: 2024-12-31, dayForm: current } }
    - { bytes: 426C 1F3C, values: { day: 2024-12-31, dayForm: stored } }

series:
  records:
    - { name: days, wire: 01 13, unit: l, repeat: 3 }
    - { name: years, repeat: 2, step: 2, records: [{ name: day, wire: 42 6C }, { name: energy, wire: 41 06, unit: kWh }] }
  vectors:
    - bytes: 011301 411302 81011303 426C1F3C 410604 C2016C1D32 C1010605
      values: &series { days: [1, 2, 3], years: [{ day: 2024-12-31, energy: 4 }, { day: 2024-02-29, energy: 5 }] }
    - { decode: C1010605 C2016C1D32 410604 426C1F3C 81011303 411302 011301, values: *series }
    - { decode: 011301 81011303 426C1F3C 410604 C2016C1D32 C1010605, error: missing-record }

occurrence:
  records: [{ name: first, wire: 01 FD 3A }, { name: second, wire: 02 FD 3A, occurrence: 2, optional: true }]
  vectors:
    - { bytes: 01FD3A 01 02FD3A 0200, values: { first: 1, second: 2 } }
    - { decode: 02FD3A 0200 01FD3A 01, values: { first: 2, second: 1 } }
    - { decode: 02FD3A 0200, values: { first: 2 } }

tail:
  records: [{ name: volume, wire: 01 13, unit: l }, { name: rest, wire: 0F }]
  vectors:
    - { bytes: 011301 0F 0A0B, values: { volume: 1, rest: 0A0B } }
    - { bytes: 011301 0F, values: { volume: 1, rest: "" } }
    - { decode: "011301", error: missing-record }

typed-tail:
  records: [{ name: code, wire: 0F, type: u16, endian: big }]
  vectors:
    - { bytes: 0F 0102, values: { code: 258 } }

include:
  groups:
    Usual: { records: [{ name: volume, wire: 01 13, unit: l }] }
  records: [{ name: flow, wire: 01 3B, unit: l/h }, { include: Usual }]
  vectors:
    - { bytes: 013B02 011301, values: { flow: 2, volume: 1 } }

passthrough:
  records: [{ name: forwarded, passthrough: true }, { name: rssi, wire: 01 FD 71, unit: dBm }]
  vectors:
    - { bytes: 011301 013B02 01FD71A0, values: { forwarded: 011301013B02, rssi: -96 dBm } }
