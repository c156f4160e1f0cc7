namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: pulses, type: u16 }
      - { name: perLitre, type: u8 }
      - { name: third, value: pulses / 3 }
#                                    ^ MG0030: Reading.third: this can be inexact, so state its rounding: give the field a step such as 'round: 0.001', or use round() or floor()
      - { name: volume, value: pulses / perLitre, unit: l }
#                                     ^ MG0030: Reading.volume: this can be inexact, so state its rounding: give the field a step such as 'round: 0.001', or use round() or floor()
      - { name: quarter, value: pulses / 4 }
      - { name: rounded, value: pulses / 3, round: 0.01 }
