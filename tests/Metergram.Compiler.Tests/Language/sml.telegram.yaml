namespace: Language.Sml

telegrams:
  Entries:
    frame: sml
    entries:
      - { name: energy, obis: 1-0:1.8.0, unit: MJ }
      - { name: factor, obis: 1-0:13.7.0, range: -1..1, optional: true }
      - { name: count, obis: 0-0:96.7.21, type: u16, optional: true }
      - { name: kind, obis: 0-0:96.14.0, enum: Language.Fields.Kind, optional: true }
      - { name: isLocked, obis: 0-0:96.3.10, type: bool, optional: true }
      - { name: key, obis: 1-0:0.0.5, type: bytes, size: 2..4, secret: true, optional: true }
    examples:
      - name: all
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 07 01 77 01 0B
          0A 01 48 4C 59 02 00 00 AB 3B 01 72 62 01 65 00 48 3A 68 76 77 07 01 00 01 08 00 FF 01 01 62 1E
          52 03 52 05 01 77 07 01 00 0D 07 00 FF 01 01 01 52 FE 52 A1 01 77 07 00 00 60 07 15 FF 01 01 01
          01 63 01 02 01 77 07 00 00 60 0E 00 FF 01 01 01 01 62 02 01 77 07 00 00 60 03 0A FF 01 01 01 01
          42 01 01 77 07 01 00 00 00 05 FF 01 01 01 01 03 AB CD 01 01 01 63 32 D5 00 76 04 00 00 03 62 00
          62 00 72 65 00 00 02 01 71 01 63 E8 23 00 00 00 1B 1B 1B 1B 1A 02 24 FC
        values: { energy: 18, factor: -0.95, count: 258, kind: heat, isLocked: true, key: AB CD }
        round-trip: values
      - name: other-unit
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 07 01 77 01 0B
          0A 01 48 4C 59 02 00 00 AB 3B 01 72 62 01 65 00 48 3A 68 71 77 07 01 00 01 08 00 FF 01 01 62 1B
          52 00 52 05 01 01 01 63 B2 22 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 01 71 01 63 E8 23 00
          1B 1B 1B 1B 1A 00 D3 E1
        error: wrong-unit
      - name: missing
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 07 01 77 01 0B
          0A 01 48 4C 59 02 00 00 AB 3B 01 72 62 01 65 00 48 3A 68 71 77 07 01 00 02 08 00 FF 01 01 62 1E
          52 00 52 05 01 01 01 63 AD 6D 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 01 71 01 63 E8 23 00
          1B 1B 1B 1B 1A 00 A8 5A
        error: missing-record

  Message:
    frame: sml
    message: 0x0300
    elements:
      - server-id
      - { name: user, type: text }
      - [{ name: offset, type: s16, scale: 0.5, unit: K }, { name: limit, type: u32, optional: true }]
    examples:
      - name: all
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 00 77 01 07 01 02 03 04 05 06
          03 00 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 01 63 14 AB 00 76 04 00 00 02 62 00 62 00 72 65
          00 00 03 00 73 0B 0A 01 48 4C 59 02 00 00 AB 3B 03 68 69 72 53 FF FD 01 63 00 13 00 76 04 00 00
          03 62 00 62 00 72 65 00 00 02 00 71 01 63 34 79 00 00 00 00 1B 1B 1B 1B 1A 03 36 08
        values: { user: hi, offset: -1.5, limit: null }
      - name: absent
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 00 77 01 07 01 02 03 04 05 06
          03 00 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 01 63 14 AB 00 76 04 00 00 02 62 00 62 00 72 65
          00 00 03 00 73 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 72 01 01 63 06 D5 00 76 04 00 00 03 62 00 62
          00 72 65 00 00 02 00 71 01 63 34 79 00 00 00 00 1B 1B 1B 1B 1A 03 C7 0F
        error: missing-record
