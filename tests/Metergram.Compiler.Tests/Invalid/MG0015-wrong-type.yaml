namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    records:
      - { name: a, wire: 02 FD 17, type: u32 }
#                                        ^ MG0015: Reading.a: DIF 02 holds 16 bits, which the field's type does not fit
      - { name: b, wire: 0C 78, type: u32 }
#                                     ^ MG0015: Reading.b: DIF 0C holds 8 BCD digits, which the field's type does not fit
      - { name: c, wire: [02 6C, 04 6D] }
#                                ^ MG0015: Reading.c: each form of a record must give the same kind of value
  Other:
    frame: lorawan
    fields:
      - { name: d, type: u12 }
#                        ^ MG0015: Other.d: 12 bits are no whole bytes: put the field under 'bits', or among fields that are 'packed'
      - { name: e, type: text, repeat: 2 }
#       ^ MG0015: Other.e: what repeats needs at least one byte, and an end of its own: give it a 'size'
      - { name: f, type: Pair, endian: big }
#                        ^ MG0015: Other.f: a group has one byte order wherever it is a type: give 'Pair' its own 'endian', or make a second group if others use it low byte first
  Coded:
    frame: mbus.long
    control: 0x08
    ci: 0x78
    records:
      - { name: g, wire: 09 FD 0E, enum: { ten: 10 } }
#                        ^ MG0015: Coded.g: DIF 09 holds 2 BCD digits, which the field's type does not fit
groups:
  Pair:
    fields:
      - { name: first, type: u16 }
