namespace: Acme
telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: ratio, wire: 02 FF 68 }
#               ^ MG0037: Reading: 'ratio' is read with a sign, so 32768 and more would be negative or null: say 'signed: true' or 'signed: false'
      - { name: unsigned, wire: 02 FF 69, signed: false }
      - { name: withSign, wire: 02 FF 6A, type: s16 }
      - { name: digits, wire: 0A FF 6B }
      - { name: phase, records: [{ name: factor, wire: 02 FF 6C, signed: true }] }
