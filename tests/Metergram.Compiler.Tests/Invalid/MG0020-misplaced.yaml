namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: rest, wire: 0F }
      - { name: volume, wire: 0C 13, unit: l }
#       ^ MG0020: Reading.volume: nothing can follow the manufacturer tail
  Other:
    frame: lorawan
    fields:
      - { name: a, type: u8, optional: true }
      - { name: b, type: u8 }
#       ^ MG0020: Other.b: only optional fields, constants and checksums can follow 'a', which is optional
  Third:
    frame: lorawan
    fields:
      - { name: note, type: text }
      - { name: c, type: text }
#       ^ MG0020: Third.c: 'note' runs to the end, so what follows it needs a fixed size: say where the one or the other ends
