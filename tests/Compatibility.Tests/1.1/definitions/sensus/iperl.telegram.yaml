namespace: Sensus.Iperl
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The iPERL water meter's radio telegram.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: SEN, version: 0x68, device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5], blocks: 1 }
    records:
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: flow, wire: 02 3B, unit: m3/h }
    examples:
      - name: plain
        hex: >
          18 44 AE 4C 78 56 34 12 68 07 7A 2A 00 00 00 04 13 EF EF 03 00 02 3B 68 01
        values: { volume: 258.031, flow: 0.36 }
      - name: encrypted
        hex: >
          1E 44 AE 4C 78 56 34 12 68 07 B6 21 7A 2A 00 10 05 2C F9 B8 8E A5 5B 41 94 5A 1F 08 F3 28 44 85
          94 77 A9 9C C5
        key: 000102030405060708090A0B0C0D0E0F
        values: { volume: 258.044, flow: 0 }
