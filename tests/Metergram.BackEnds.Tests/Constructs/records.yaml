records:
  - { name: energy, wire: 0C 07, unit: kWh }
  - { filler: 2 }
  - { name: time, wire: 04 6D }
  - { name: flow, wire: 02 3B, unit: l/h, optional: true }
