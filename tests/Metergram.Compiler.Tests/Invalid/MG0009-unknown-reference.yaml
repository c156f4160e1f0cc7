namespace: Acme
telegrams:
  Ping: { frame: mbus.shrot }
#                ^ MG0009: Ping: unknown frame 'mbus.shrot'; did you mean 'mbus-short'?
  Child: { extends: Raeding }
#                   ^ MG0009: Child: unknown telegram 'Raeding'; did you mean 'Reading'?
  Typo:
    frame: lorawan
    fields:
      - { name: day, type: date-h }
#                          ^ MG0009: Typo.day: unknown type 'date-h'; did you mean 'date-f'?
      - { name: level, type: i16 }
#                            ^ MG0009: Typo.level: unknown type 'i16'; did you mean 's16'?
      - { name: extra, type: u8, when: { kind: 1 } }
#                                        ^ MG0009: Typo.extra: no field is named 'kind'; choose from day, level, extra, received, port, header.ci, header.accessNumber, header.status, header.id, header.version, header.deviceType
  Reading:
    frame: lorawan
    fields:
      - { name: volume, type: u8 }
    examples:
      - { name: one, hex: "01", values: { volumen: 1 } }
#                                         ^ MG0009: Reading.one: the telegram has no field 'volumen'; did you mean 'volume'?
