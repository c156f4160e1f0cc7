fields: [{ name: day, type: u16, parts: { year: 15..9, month: 8..5, day: 4..0 } }]
