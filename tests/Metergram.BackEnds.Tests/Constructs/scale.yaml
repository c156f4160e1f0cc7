fields:
  - { name: temperature, type: u16, scale: 0.25, offset: -40, unit: °C }
