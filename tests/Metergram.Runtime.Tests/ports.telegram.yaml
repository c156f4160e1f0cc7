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
  Valve:
    frame: lorawan
    port: 3
    fields:
      - { const: 0x07 }
      - { name: isOpen, type: bool }
