namespace: Acme
telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - name: months
        repeat: 3
        records:
          - { name: date, wire: 42 6C }
          - { name: volume, wire: 84 01 13, unit: l }
#                   ^ MG0040: Reading: 'volume' starts at storage 2 but 'date' at 1, so each item of 'months' mixes two periods
      - name: interleaved
        repeat: 3
        step: 2
        records:
          - { name: heat, wire: 84 01 06, unit: kWh }
          - { name: cooling, wire: C4 01 06, unit: kWh }
