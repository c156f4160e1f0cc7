unix-time:
  fields: [{ name: time, type: u32, since: 1970-01-01Z, absent: 0xFFFFFFFF }]
  vectors:
    - { bytes: 00F15365, values: { time: "2023-11-14T22:13:20Z" } }
    - { bytes: FFFFFFFF, values: { time: null } }
    - { encode: { time: "1969-12-31T23:59:59Z" }, refused: time }

quarter-hours-on-the-meters-clock:
  fields: [{ name: time, type: u16, since: 2020-01-01, scale: 15, unit: min }]
  vectors:
    - { bytes: "6100", values: { time: "2020-01-02T00:15:00" } }
    - { encode: { time: "2020-01-02T00:10:00" }, refused: time }

days-give-a-date:
  fields: [{ name: day, type: u16, since: 2000-01-01, unit: d }]
  vectors:
    - { bytes: 3B00, values: { day: "2000-02-29" } }

beyond-the-calendar:
  fields: [{ name: time, type: u48, since: 1970-01-01Z }]
  vectors:
    - { decode: FFFFFFFFFFFF, values: {}, warnings: [time] }

parts-in-bits:
  fields: [{ name: day, type: u16, parts: { year: 15..9, month: 8..5, day: 4..0 } }]
  vectors:
    - { bytes: 9F31, values: { day: "2024-12-31" } }
    - { decode: 5E30, values: { day: null } }
    - { encode: { day: "1999-01-01" }, refused: day }

parts-in-bcd:
  fields: [{ name: time, type: bcd12, parts: [second, minute, hour, day, month, year], utc: true }]
  vectors:
    - { bytes: 59 30 23 29 02 24, values: { time: "2024-02-29T23:30:59Z" } }

day-of-the-year:
  fields: [{ name: day, type: u16, parts: { year: 15..9, day-of-year: 8..0 } }]
  vectors:
    - { bytes: 6E31, values: { day: "2024-12-31" } }
    - { decode: 6E2F, values: { day: null } }

yearly-date:
  fields: [{ name: dueDay, type: u16, parts: [day, month] }]
  vectors:
    - { bytes: 1D 02, values: { dueDay: "--02-29" } }

from-other-fields:
  fields:
    - { name: month, type: u8 }
    - { name: day, type: u8 }
    - { name: due, value: "date(year(received), month, day)" }
  vectors:
    - { decode: 02 1C, received: "2025-03-01T10:00:00Z", values: { month: 2, day: 28, due: "2025-02-28" } }
    - { decode: 02 1D, received: "2025-03-01T10:00:00Z", values: { month: 2, day: 29 }, warnings: [due] }

before-reception:
  fields:
    - { name: age, type: u8, unit: min }
    - { name: time, value: received - age }
  vectors:
    - { decode: 0F, received: "2025-01-01T00:05:00Z", values: { age: 15, time: "2024-12-31T23:50:00Z" } }
    - { bytes: 0F, values: { age: 15 } }
