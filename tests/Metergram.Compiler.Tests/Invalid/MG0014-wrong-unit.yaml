namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: energy, wire: 0C 13, unit: kWh }
#                                          ^ MG0014: Reading.energy: 'kWh' is not possible: the VIF gives volume, so choose from m3, l, ml
      - { name: spread, wire: 0A 62, unit: °C }
#                                          ^ MG0014: Reading.spread: '°C' is not possible: the VIF gives temperature difference, so choose from K
