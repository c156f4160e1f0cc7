fields:
  - { name: volume, type: u32, scale: 10 ^ (exponent - 3), unit: m3 }
  - { name: exponent, type: u8, range: 0..5 }
  - { name: sinceThen, type: u16, unit: l }
  - { name: total, value: volume + sinceThen, unit: m3 }
