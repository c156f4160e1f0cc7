namespace: Lansen.Door
source: The records of real frames, and the names that wmbusmeters gives their values

telegrams:
  Reading:
    doc: A door and window sensor.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: LAS, version: 0x07, device-type: 0x1D }
    encryption: { modes: [none, oms-5] }
    records:
      - { filler: 2 }
      - { name: status, wire: 02 FD 1B, type: u16 }
      - { name: errorFlags, wire: 02 FD 97 1D, type: u16, optional: true }   # assumed
      - { name: countA, wire: 0E 6E, optional: true }   # assumed
      - { name: countB, wire: 8E 40 6E, optional: true }   # assumed
      - { name: contact, value: status, type: u16, enum: { closed: 0x11, open: 0x55 } }
    examples:
      - name: open
        hex: >
          2E 44 33 30 78 56 34 12 07 1D 7A 2A 00 20 05 57 68 2E 26 82 35 E2 99 F4 18 90 C7 62 55 B3 D4 8F
          50 78 20 08 FA EB 76 DF 8D 76 FC 76 45 D6 0C
        key: 000102030405060708090A0B0C0D0E0F
        values: { status: 0x55, contact: open, countA: 318 }
      - name: closed
        hex: 15 44 33 30 78 56 34 12 07 1D 7A 2A 00 00 00 2F 2F 02 FD 1B 11 00
        values: { contact: closed }
