fields:
  - { name: status, type: u16, bits: [{ at: 2, reserved: 1 }, { at: 8, name: running }, { at: 11..9, name: battery, scale: 12.5, unit: "%" }] }
