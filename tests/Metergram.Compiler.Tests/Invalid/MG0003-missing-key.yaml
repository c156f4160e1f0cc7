namespace: Acme
telegrams:
  Ping: { frame: mbus.short }
#       ^ MG0003: Ping: 'control' is missing: give the C field, such as 0x08 for a wired reply, 0x44 for a radio reading or 0x53 for a command
  Reading:
    frame: wmbus
#   ^ MG0003: Reading: 'ci' is missing: give the CI field, such as 0x72 for a long header or 0x7A for a short one
    control: 0x44
    records:
      - { name: volume, wire: 0C 13 }
#       ^ MG0003: Reading.volume: 'unit' is missing: the VIF gives volume, so choose from m3, l, ml
      - { name: time }
#       ^ MG0003: Reading.time: 'wire' is missing
      - { name: date, wire: { short: 02 6C, long: 42 6C } }
#       ^ MG0003: Reading.date: 'form' is missing: it names the field that keeps which of the labelled forms was used
