frame: sml
entries:
  - { name: energyImport, obis: 1-0:1.8.0*255, unit: kWh }
  - { name: firmware, obis: 1-0:0.2.0*0, type: text, optional: true }
