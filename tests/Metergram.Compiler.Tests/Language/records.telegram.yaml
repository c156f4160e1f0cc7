namespace: Language.Records

telegrams:
  Codings: &wired
    frame: mbus.long
    control: 0x08
    ci: 0x78
    records:
      - { name: energy, wire: 04 0E, unit: kWh }
      - { name: flow, wire: 05 3E, unit: l/h }
      - { name: onTime, wire: 02 22, unit: d }
      - { name: level, wire: 02 FF 01, type: u16, scale: 0.5, offset: -10, unit: cm, absent: 0xFFFF }
      - { name: humidity, wire: 01 7C 02 48 52, unit: "%" }
      - { name: daily, wire: 02 93 23, unit: l/day }
      - { name: peak, wire: 92 50 2B, unit: W }
      - { name: counter, wire: 0D 13 C2, unit: l }
      - { name: reserved, wire: 01 6F }
      - { name: maker, wire: 02 FD 0A, type: manufacturer }
      - { name: valve, wire: 01 FD 1A, enum: { closed: 0, open: 1 } }
      - name: position
        wire: 03 FF 02
        fields:
          - { name: row, type: u8 }
          - { name: column, type: u16 }
      - { name: rest, wire: 1F }
    examples:
      - name: documented
        hex: >
          68 42 42 68 08 01 78 04 0E 12 00 00 00 05 3E 00 00 C0 3F 02 22 30 00 02 FF 01 1E 00 01 7C 02 48
          52 37 02 93 23 07 00 92 50 2B FF FF 0D 13 C2 34 12 01 6F AB 02 FD 0A 6D 04 01 FD 1A 01 03 FF 02
          01 02 00 1F 01 02 74 16
        values: &codings
          energy: 5
          flow: 1500
          onTime: 2
          level: 5
          humidity: 55
          daily: 7
          peak: -1
          counter: 1234
          reserved: AB
          maker: ACM
          valve: open
          position: { row: 1, column: 2 }
          rest: "0102"
      - name: reordered-and-rescaled
        hex: >
          68 45 45 68 08 01 78 03 FF 02 01 02 00 02 FD 1A 01 00 02 FD 0A 6D 04 01 6F AB 0B 13 34 12 00 91
          50 2B FF 02 2B 05 00 01 92 23 46 01 7C 02 48 52 37 01 7C 02 48 58 38 01 FF 01 1E 01 23 02 2F 02
          3B DC 05 01 06 05 1F 01 02 3B 16
        values: *codings
        round-trip: values
      - name: missing
        hex: 68 09 09 68 08 01 78 04 0E 12 00 00 00 A5 16
        error: missing-record
      - name: other-dimension
        hex: 68 08 08 68 08 01 78 02 FB 0C 01 00 8B 16
        error: wrong-unit

  Series:
    <<: *wired
    records:
      - { name: days, wire: 01 13, unit: l, repeat: 3 }
      - name: years
        repeat: 2
        step: 2
        optional: true
        records:
          - { name: date, wire: 82 0F 6C }
          - { name: volume, wire: 81 0F 13, unit: m3 }
    examples:
      - name: across-difes
        hex: >
          68 21 21 68 08 01 78 01 13 01 41 13 02 81 01 13 03 82 0F 6C 1F 1C 81 0F 13 04 82 80 01 6C FF 0C
          81 80 01 13 05 F7 16
        values: { days: [1, 2, 3], years: [{ date: 2008-12-31, volume: 0.004 }, { date: 2007-12-31, volume: 0.005 }] }
      - name: without-years
        hex: 68 0D 0D 68 08 01 78 01 13 01 41 13 02 81 01 13 03 84 16
        values: { years: [{ date: null }] }
      - name: gap
        hex: 68 0A 0A 68 08 01 78 01 13 01 81 01 13 03 2E 16
        error: missing-record

  Twice:
    <<: *wired
    records:
      - { name: first, wire: 01 FD 3A, signed: false, optional: true }
      - { name: second, wire: { narrow: 01 FD 3A, wide: 04 FD 3A }, form: width, occurrence: 2, optional: true }
    examples:
      - { name: both, hex: 68 0E 0E 68 08 01 78 01 FD 3A 01 04 FD 3A 02 00 00 00 F7 16, values: { first: 1, second: 2, width: wide } }

  Partly:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    encryption: { modes: [oms-5, oms-7, dsmr-15], to: volume, blocks: 1 }
    records:
      - { name: volume, wire: 04 13, unit: l }
      - { name: rssi, wire: 01 FD 71, unit: dBm }
    examples:
      - name: plain-tail
        hex: >
          22 44 6D 04 78 56 34 12 01 07 54 D8 7A 01 00 10 05 4F B2 D7 A4 E2 0C 8C 08 34 C2 52 56 88 81 06
          2C C2 95 01 FD 71 A0 BC 89
        key: &key 000102030405060708090A0B0C0D0E0F
        values: { volume: 42, rssi: -96 }
      - name: volume-outside-the-blocks
        hex: >
          28 44 6D 04 78 56 34 12 01 07 C2 03 7A 01 00 10 05 B3 17 C3 EC 3B 2F 3C D1 8A 96 0E 67 96 74 5A
          5B 42 E5 04 13 2A 00 00 00 01 FD 71 A0 E6 00
        key: *key
        error: not-encrypted

  PaddedTail:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    encryption: { modes: [none, oms-5] }
    records:
      - { name: text, wire: 0D FD 10, optional: true }
      - { name: code, wire: 0F, type: u16, endian: big }
    examples:
      - name: encrypted
        hex: >
          1E 44 6D 04 78 56 34 12 01 07 65 AD 7A 01 00 10 05 FF 3C 58 5A C4 D7 9E 61 9E 4E B7 9D C2 96 64
          54 57 67 30 6F
        key: *key
        values: { text: Hi, code: 0x0102 }

  AnyVersion:
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: "0x300C" }
    records:
      - { name: volume, wire: 02 13, unit: l }

  AnyVersionLonger:
    extends: AnyVersion
    records:
      - { name: flow, wire: 02 3B, unit: l/h }

  VersionThree:
    extends: AnyVersion
    match: { manufacturer: L@L, version: 3 }
