namespace: Ports
telegrams:
  Water:
    frame: lorawan
    port: 1
    fields:
      - { name: volume, type: u16, unit: l }
  Heat:
    frame: lorawan
    port: 2
    fields:
      - { name: energy, type: u16, unit: kWh }
