namespace: Acme
telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: humidity, wire: 02 FC 03 48 52 25 74, scale: 0.01, unit: "%" }
#               ^ MG0036: Reading: the VIFE 74 multiplies 'humidity' by 10^-2 already, and 'scale' comes on top of that
      - { name: pulses, wire: 04 FD E1 7D, scale: 1000 }
#               ^ MG0036: Reading: the VIFE 7D multiplies 'pulses' by 10^3 already, and 'scale' comes on top of that
      - { name: volume, wire: 0C 14, scale: 0.01, unit: m3 }
#               ^ MG0036: Reading: the VIF gives 'volume' this step already, and 'scale' comes on top of that
      - { name: months, repeat: 2, records: [{ name: volume, wire: 4C 14, unit: m3 }] }
      - { name: offByAFactor, wire: 04 03, scale: 10, unit: Wh }
      - { name: withoutVife, wire: 04 FD 3A, scale: 0.01 }
      - { name: vendorsOwnVife, wire: 02 FF 74, type: u16, scale: 0.01 }
