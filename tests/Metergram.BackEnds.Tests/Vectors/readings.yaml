forwards:
  fields:
    - { name: logTime, type: u32, since: 1970-01-01Z }
    - { name: logVolume, type: u16, unit: l }
    - { name: deltas, type: u16, unit: l, repeat: to-end, absent: 0x8000..0x8003 }
    - { name: history, from: logVolume, add: deltas, start: logTime, every: 1 h }
  vectors:
    - bytes: 00F15365 6400 0500 0080 0100
      values:
        logTime: "2023-11-14T22:13:20Z"
        logVolume: 100
        deltas: [5, null, 1]
        history:
          - { time: "2023-11-14T22:13:20Z", value: 100 l }
          - { time: "2023-11-14T23:13:20Z", value: 105 l }
          - { time: "2023-11-15T00:13:20Z", value: null }
          - { time: "2023-11-15T01:13:20Z", value: null }

backwards-over-gaps:
  fields:
    - { name: volume, type: u8, unit: m3 }
    - { name: used, type: u8, scale: 10, unit: l, repeat: 3, absent: 0xFF }
    - { name: history, from: volume, subtract: used, gaps: zero }
  vectors:
    - { bytes: 02 05 FF 0A, values: { volume: 2, used: [50, null, 100], history: [2, 1.95, 1.95, 1.85] } }

month-ends:
  fields:
    - { name: day, type: date-g }
    - { name: totals, type: u8, unit: kWh, repeat: 3 }
    - { name: history, readings: totals, start: day, every: -1 month }
  vectors:
    - bytes: 1E34 09 08 07
      values:
        day: "2024-04-30"
        totals: [9, 8, 7]
        history: [{ time: "2024-04-30", value: 9 }, { time: "2024-03-31", value: 8 }, { time: "2024-02-29", value: 7 }]

step-from-a-field:
  fields:
    - { name: interval, type: u8, unit: min }
    - { name: total, type: u8 }
    - { name: deltas, type: u8, repeat: to-end }
    - { name: history, from: total, subtract: deltas, start: received, every: interval }
  vectors:
    - decode: 0F 0A 03
      received: "2025-01-01T00:00:00Z"
      values:
        interval: 15
        total: 10
        deltas: [3]
        history: [{ time: "2025-01-01T00:00:00Z", value: 10 }, { time: "2024-12-31T23:45:00Z", value: 7 }]
    - { bytes: 0F 0A, values: { interval: 15, total: 10, deltas: [], history: [{ time: null, value: 10 }] } }
