namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: volume, type: u32, unit: m3 }
      - { name: energy, type: u32, unit: kWh }
      - { name: time, type: u32, since: 1970-01-01Z }
      - { name: total, value: volume + energy, unit: m3 }
#                                    ^ MG0029: Reading.total: m3 and kWh cannot be added
      - { name: heat, value: volume, unit: kWh }
#                            ^ MG0029: Reading.heat: this gives m3, which does not convert to kWh
      - { name: bare, value: volume * 2 }
#                                   ^ MG0029: Reading.bare: this gives m3, so the field needs a 'unit'
      - { name: later, value: time + 15 }
#                                    ^ MG0029: Reading.later: a span of time is needed here, such as 15 min, but this is a plain number
      - { name: share, value: volume / 500 l, unit: "%" }
#                                    ^ MG0029: Reading.share: this is a ratio, in which 1 is all: multiply it by 100 to give %
      - { name: percent, value: 100 * volume / 500 l, unit: "%" }
