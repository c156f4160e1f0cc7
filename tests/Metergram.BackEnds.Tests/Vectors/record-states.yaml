error-state:
  frame: lorawan
  records:
    - { name: now, wire: 02 65, unit: °C }
    - { name: lowest, wire: 22 65, unit: °C }
    - { name: day, wire: 42 6C }
  vectors:
    - { decode: 3265 0000 2265 6400 426C 1F3C, values: { now: null, lowest: 1, day: 2024-12-31 } }
    - { decode: 0265 C800 3265 0000 726C 1F3C, values: { now: 2, lowest: null, day: null } }
    - { decode: 3265 0000 3265 0000 726C 1F3C, values: {} }
    - { decode: 3265 0500 0265 C800 2265 6400 426C 1F3C, values: { now: 2, lowest: 1, day: 2024-12-31 } } # the good one wins
    - { decode: 32FB65 0000 2265 6400 426C 1F3C, values: { lowest: 1, day: 2024-12-31 } } # in °F
    - { decode: 3265 0000 426C 1F3C, error: missing-record } # one record stands in for one field
    - { decode: 3265 0000 2265 6400 426C 1F, error: truncated }

error-state-of-its-own:
  frame: lorawan
  records: [{ name: onTime, wire: 01 22, unit: h }, { name: errorTime, wire: 31 22, unit: h }]
  vectors:
    - { bytes: 0122 09 3122 02, values: { onTime: 9, errorTime: 2 } }
    - { decode: 3122 02 0122 09, values: { onTime: 9, errorTime: 2 } }
    - { decode: 3122 02, error: missing-record }

error-state-before-a-tail:
  frame: lorawan
  records: [{ name: level, wire: 01 13, unit: l }, { name: rest, wire: 0F }]
  vectors:
    - { decode: 3113 05 015B 14 0F AB, values: { level: null, rest: AB } }

error-state-keeps-its-place:
  frame: lorawan
  records:
    - { name: first, wire: 01 13, unit: l }
    - { name: second, wire: 01 13, unit: l, occurrence: 2 }
    - { name: months, wire: 41 13, unit: l, repeat: 2 }
  vectors:
    - { decode: 3113 00 0113 02 7113 00 810113 04, values: { first: null, second: 2, months: [null, 4] } }

error-state-of-a-label:
  frame: lorawan
  records:
    - { name: mode, wire: 01 FF 01, enum: { slow: 0, fast: 1 } }
    - { name: other, wire: 01 FF 02, enum: { slow: 0, fast: 1 }, optional: true }
  vectors:
    - { decode: 01FF01 01 31FF02 00, values: { mode: fast } }
    - { decode: 31FF01 00, error: missing-record }

error-state-as-a-form:
  frame: lorawan
  records:
    - { name: plain, wire: [02 65, 32 65], unit: °C }
    - { name: labelled, wire: { good: 02 5B, failed: 32 5B }, form: state, unit: °C }
    - { name: flags, wire: [01 FD 17, 31 FD 17] }
  vectors:
    - { bytes: 0265 6400 325B 0000 01FD17 00, values: { plain: 1, labelled: null, state: failed, flags: 0 } }
    - { decode: 3265 0000 025B 0500 31FD17 04, values: { plain: null, labelled: 5, state: good, flags: 4 } }
    - { encode: { plain: 1, labelled: 5, state: failed, flags: 0 }, refused: labelled }

form-that-is-not-listed:
  frame: lorawan
  records:
    - { name: volume, wire: { litres: 01 13, tens: 01 14 }, form: step, unit: l }
    - { name: time, wire: { current: 02 6C, stored: 42 6C }, form: which }
  vectors:
    - { bytes: 0114 02 426C 1F3C, values: { volume: 20, step: tens, time: 2024-12-31, which: stored } }
    - { decode: 0115 02 426C 1F3C, values: { volume: 200, step: null, time: 2024-12-31, which: stored }, warnings: [step] }
    - { decode: 0113 02 726C 1F3C, values: { volume: 2, step: litres, time: null, which: null }, warnings: [which] }

status:
  frame: lorawan
  records:
    - { name: energy, wire: 01 83 status, unit: Wh }
    - { name: peak, wire: 02 AB FF F9 D1 status, unit: W }
    - { name: tariff, wire: 01 FF 93 status, enum: { day: 1, night: 2 } }
  vectors:
    - { bytes: 018300 05 02ABFFF9D100 0700 01FF9300 02, values: { energy: 5, peak: 7, tariff: night } }
    - { bytes: 018315 00 02ABFFF9D115 0000 01FF9315 00, values: { energy: null, peak: null, tariff: null } }
    - { decode: 01FF9300 01 01ABFFF9D100 07 0103 05, values: { energy: 5, peak: 7, tariff: day } }
    - { decode: 01830B 05 02ABFFF9D118 0700 31FF9300 01, values: {} }
    - { decode: 01833C 05 02ABFFF9D100 0700 01FF9300 02, error: missing-record } # 3C is no status
    - { decode: 018300 05 02ABFFF9D200 0700 01FF9300 02, error: missing-record }

follows:
  frame: lorawan
  records:
    - { name: highest, wire: 11 2B, unit: W, optional: true }
    - { name: highestOn, wire: 02 6C, follows: highest, optional: true }
    - { name: lowest, wire: 21 2B, unit: W }
    - { name: lowestOn, wire: 02 6C, follows: lowest }
  vectors:
    - bytes: 112B 09 026C 1F3C 212B 01 026C 1E3C
      values: { highest: 9, highestOn: 2024-12-31, lowest: 1, lowestOn: 2024-12-30 }
    - { bytes: 212B 01 026C 1E3C, values: { lowest: 1, lowestOn: 2024-12-30 } }
    - { bytes: 112B 80 026C 1F3C 212B 01 026C 1E3C, values: { highestOn: 2024-12-31, lowest: 1, lowestOn: 2024-12-30 } }
    - { decode: 113B 09 026C 1F3C 212B 01 026C 1E3C, values: { lowest: 1, lowestOn: 2024-12-30 } } # another record's date
    - { decode: 212B 01 113B 09 026C 1F3C, error: missing-record }

null-keeps-the-place-of-later-occurrences:
  frame: lorawan
  records:
    - { name: first, wire: 01 13, unit: l, optional: true }
    - { name: second, wire: 01 13, unit: l, optional: true, occurrence: 2 }
    - { name: third, wire: 01 13, unit: l, optional: true, occurrence: 3 }
    - { name: months, wire: 41 13, unit: l, repeat: 2, optional: true }
    - { name: again, wire: 81 01 13, unit: l, optional: true, occurrence: 2 }
  vectors:
    - { bytes: 0113 80 0113 80 0113 03, values: { third: 3, months: [null, null] } }
    - { bytes: 0113 01 810113 80 810113 05, values: { first: 1, months: [null, null], again: 5 } }

without-a-field:
  frame: lorawan
  records:
    - { wire: 00 FF EC 07 }
    - { wire: 02 FF 01, const: 0x0105 }
    - { wire: 09 FD 22, const: 15 }
    - { name: level, wire: 01 13, unit: l }
    - { wire: 1F }
  vectors:
    - { bytes: 00FFEC07 02FF01 0501 09FD22 15 0113 07 1F, values: { level: 7 } }
    - { decode: 0113 07 09FD22 15 02FF01 0501 00FFEC07 0F 0000, values: { level: 7 } }
    - { decode: 00FFEC07 02FF01 0601 09FD22 15 0113 07 1F, error: missing-record }
    - { decode: 02FF01 0501 09FD22 15 0113 07 1F, error: missing-record }
    - { decode: 00FFEC07 02FF01 0501 09FD22 15 0113 07, error: missing-record }

constant-tail:
  frame: lorawan
  records: [{ wire: 0F, const: 55 AA }]
  vectors:
    - { bytes: 0F 55AA, values: {} }
    - { decode: 0F 55AB, error: missing-record }
    - { decode: 0F 55AA 01, error: missing-record }
    - { decode: 0F 55, error: missing-record }

global-readout:
  records: [{ wire: 7F }, { wire: 08 13 }]
  vectors:
    - { bytes: 7F 0813, values: {} }
    - { decode: 0813 2F 7F, values: {} }
    - { decode: 0813 0113 7F, error: missing-record }

times:
  frame: lorawan
  records:
    - { name: clock, wire: 0E 6D, type: date-bcd }
    - { name: due, wire: 42 6C, type: yearly-g }
    - { name: day, wire: 8B 01 6C, parts: [day, month, year] }
  vectors:
    - { bytes: 0E6D 301502160814 426C FFFC 8B016C 290224, values: { clock: "2014-08-16T02:15:30", due: "--12-31", day: 2024-02-29 } }
    - { decode: 426C 0136 0E6D 000000000000 8B016C 300224, values: { due: "--06-01" } }
    - { decode: 066D 301502160814 426C FFFC 8B016C 290224, error: wrong-unit }

time-left-as-bytes:
  records: [{ name: clock, wire: 0E 6D }]
  diagnostic: MG0033
