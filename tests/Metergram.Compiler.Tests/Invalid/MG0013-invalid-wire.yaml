namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: a, wire: 8C 13 }
#                        ^ MG0013: Reading.a: 8C 13 ends early: a byte with bit 7 set announces another, and a DIF needs its VIF
      - { name: b, wire: 0C 13 67 45 }
#                        ^ MG0013: Reading.b: 0C 13 67 45 ends after 2 bytes: leave out the value, or set bit 7 where an extension follows
      - { name: c, wire: 2F }
#                        ^ MG0013: Reading.c: 2F starts with a special DIF: write 'filler' for 2F, 0F or 1F alone for the manufacturer tail, and 7F without a name
      - { name: d, wire: 0C 93 15 }
#                        ^ MG0013: Reading.d: 0C 93 15 has a VIFE that says "no valid value": leave it out, as decoding gives null for it anyway
