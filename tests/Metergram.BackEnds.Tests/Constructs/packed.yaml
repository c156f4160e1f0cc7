packed: high-bit-first
fields: [{ name: kind, type: u4 }, { name: levels, type: u10, repeat: 2 }]
