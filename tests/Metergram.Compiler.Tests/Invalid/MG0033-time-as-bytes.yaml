namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    records:
      - { name: clock, wire: 0E 6D }
#                            ^ MG0033: Reading.clock: DIF 0E holds a time in BCD, which is left as bytes: 'type: date-bcd' reads it as second, minute, hour, day, month and year
