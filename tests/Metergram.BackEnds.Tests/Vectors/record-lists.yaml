log:
  frame: lorawan
  records:
    - name: events
      repeat: any
      step: 0
      records:
        - { name: day, wire: 42 6C }
        - { name: energy, wire: 41 03, unit: Wh }
        - { name: code, wire: 01 FF 01, signed: false, optional: true }
  vectors:
    - { bytes: 426C 1F3C 4103 05 01FF01 09 426C 1E3C 4103 04, values: { events: [{ day: 2024-12-31, energy: 5, code: 9 }, { day: 2024-12-30, energy: 4 }] } }
    - { decode: 0113 01, values: { events: [] } }
    - { decode: 426C 1F3C 7103 00 426C 1E3C 418315 00, values: { events: [{ day: 2024-12-31 }, { day: 2024-12-30 }] } }
    - decode: 426C 1F3C 4183FFFE04 05 426C 1E3C 4104 04
      values: { events: [{ day: 2024-12-31 }, { day: 2024-12-30, energy: 40 }] }
      warnings: [events.energy]
    - { decode: 426C 1F3C 426C 1E3C 4103 04, error: missing-record }
    - { decode: 4103 05 426C 1F3C 4103 04 426C 1E3C, error: missing-record } # pairing these would be a guess

log-with-flags:
  frame: lorawan
  records:
    - { name: first, wire: 41 83 status, unit: Wh }
    - name: later
      repeat: 1..3
      occurrence: 2
      wire: [41 83 status, 41 83 FF FE xx status]
      unit: Wh
      vife: { name: flags, bits: [{ at: 2, name: outage }] }
  vectors:
    - bytes: 418300 01 418300 02 4183FFFE8400 03 418315 00
      values: { first: 1, later: [{ value: 2 }, { value: 3, flags: { outage: true } }, { value: null }] }
    - { decode: 7103 00 4103 02, values: { later: [{ value: 2 }] } }
    - { decode: 418300 01, error: missing-record }
    - { decode: 4103 01 4103 02 4103 03 4103 04 4103 05, error: mismatch }
    - { encode: { first: 1, later: [] }, refused: later }

unknown-length:
  frame: lorawan
  records:
    - { name: now, wire: 01 13, unit: l }
    - { name: months, wire: 41 13, unit: l, repeat: any }
  vectors:
    - { bytes: 0113 09, values: { now: 9, months: [] } }
    - { bytes: 0113 09 4113 08 810113 80 C10113 06, values: { now: 9, months: [8, null, 6] } }
    - { decode: C10113 06 0113 09 7113 00, values: { now: 9, months: [null, null, 6] } }
    - { decode: 0113 09 4113 08 4113 07, values: { now: 9, months: [8] }, warnings: [first] }
    - { decode: 0113 09 818F8F0F13 01, values: { now: 9, months: [] } } # beyond the longest list

unknown-length-of-groups:
  frame: lorawan
  records:
    - name: months
      repeat: 1..2
      step: 2
      records: [{ name: day, wire: 42 6C }, { name: volume, wire: 41 13, unit: l }]
  vectors:
    - { bytes: 426C 1F3C 4113 08 C2016C 1E3B C10113 06, values: { months: [{ day: 2024-12-31, volume: 8 }, { day: 2024-11-30, volume: 6 }] } }
    - { decode: 426C 1F3C C2016C 1E3B 4113 08 810113 07, values: { months: [{ day: 2024-12-31, volume: 8 }, { day: 2024-11-30 }] } }
    - { decode: 0113 01, error: missing-record }

items-with-their-storage-numbers:
  frame: lorawan
  records:
    - name: periods
      repeat: any
      storage: number
      records: [{ name: day, wire: 42 6C }, { name: volume, wire: 41 13, unit: l, optional: true }]
  vectors:
    - bytes: 82046C 1F3C 810413 08 C2016C 1E3B
      values: { periods: [{ day: 2024-12-31, number: 8, volume: 8 }, { day: 2024-11-30, number: 3 }] }
    - { decode: 82046C 1F3C C10113 08, error: missing-record }

counters:
  records: [{ name: months, wire: 81 04 xx, vif: vif, repeat: 2 }]
  vectors:
    - { bytes: 810414 05 C10414 04, values: { months: [{ value: 0.05 m3, vif: "14" }, { value: 0.04 m3, vif: "14" }] } }
    - { decode: 810414 05, error: missing-record }

profile:
  records:
    - { name: day, wire: 82 04 6C }
    - { name: volume, wire: 82 04 13, unit: l }
    - { name: history, wire: 8D 04 93 1F, unit: m3, profile: 71 FE }
  vectors:
    - bytes: 82046C 0131 820413 E803 8D04931F 04 71FE 0A 14
      values:
        day: 2024-01-01
        volume: 1000
        history: [{ time: "2024-02-01T00:00:00", value: 1.01 m3 }, { time: "2024-03-01T00:00:00", value: 1.03 m3 }]
    - decode: 8D04941F 04 3201 0700 82046C 0131 820413 E803 # readings, a day apart, in tens of litres
      values: { day: 2024-01-01, volume: 1000, history: [{ time: "2024-01-02T00:00:00", value: 0.07 }] }
    - { decode: 82046C 0131 820413 E803 8D04931F 03 72FE 0A, error: malformed }
    - { encode: { day: 2024-01-01, volume: 1000, history: [{ time: "2024-02-02T00:00:00", value: 1.01 }] }, refused: history }
    - { encode: { day: 2024-01-01, volume: 1000, history: [{ time: "2024-02-01T00:00:00", value: 0.9 }] }, refused: history }

profile-that-goes-back:
  frame: lorawan
  records:
    - { name: day, wire: 02 6C }
    - { name: units, wire: 02 6E }
    - { name: history, wire: 0D EE 13, profile: 71 01, optional: true }
  no-javascript: history
  vectors:
    - { bytes: 026C 1F3C 026E 6400 0DEE13 03 7101 05, values: { day: 2024-12-31, units: 100, history: [{ time: "2024-12-30T00:00:00", value: 95 }] } }
    - { bytes: 026C 1F3C 026E 6400, values: { day: 2024-12-31, units: 100 } }

profile-before-its-base:
  records: [{ name: history, wire: 0D 93 1F, unit: l, profile: 71 01 }, { name: volume, wire: 02 13, unit: l }]
  diagnostic: MG0020

series-with-an-optional-member:
  records:
    - name: months
      repeat: 2
      records: [{ name: day, wire: 42 6C, optional: true }, { name: volume, wire: 41 13, unit: l }]
  vectors:
    - { bytes: 426C 1F3C 4113 08 810113 06, values: { months: [{ day: 2024-12-31, volume: 8 }, { volume: 6 }] } }
    - { decode: 426C 1F3C 4113 08, error: missing-record }

list-that-mixes-two-periods:
  records:
    - { name: months, repeat: any, records: [{ name: day, wire: 42 6C }, { name: volume, wire: 81 01 13, unit: l }] }
  diagnostic: MG0040
