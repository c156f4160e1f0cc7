namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: volume, type: u8, type: u16 }
#                                 ^ MG0004: 'type' is given twice, and only one can be meant
    examples:
      - { name: one, hex: "01" }
      - { name: One, hex: "02" }
#               ^ MG0004: Reading.One: there are two examples named 'One'
