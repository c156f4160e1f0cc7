namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: volume, wire: 0C 13, unit: l }
      - { name: lastVolume, wire: 04 14, unit: l }
#                                 ^ MG0016: Reading.lastVolume: it means the same as 'volume': check its storage number or, if the meter sends both, add 'occurrence: 2'
      - { name: flow, wire: 0B 3B, unit: l/h, occurrence: 2 }
#                                                         ^ MG0016: Reading.flow: occurrence 2 needs the 1 before it to be named too
  Info:
    frame: sml
    entries:
      - { name: a, obis: 1-0:1.8.0*255 }
      - { name: b, obis: 1-0:1.8.0 }
#                        ^ MG0016: Info.b: 'a' has this OBIS code already
