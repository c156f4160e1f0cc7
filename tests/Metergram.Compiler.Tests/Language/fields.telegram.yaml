namespace: Language.Fields

enums:
  Kind:
    values: { idle: 0, water: 1, heat: 2, both: 3 }

groups:
  Sample:
    endian: big
    fields:
      - { name: minute, type: u8, range: 0..59 }
      - { name: level, type: s16, scale: 0.1, unit: mbar }
  Level:
    fields:
      - { name: level, type: u16, scale: 1/4096, unit: MV }
      - { name: day, type: date-g }
  BigLevel:
    endian: big
    fields:
      - include: Level
  Signed:
    fields:
      - { name: signature, type: bytes, size: u8, secret: true }

frames:
  Serial:
    endian: big
    fields:
      - { const: AA 55 }
      - { name: length, type: u16, length-of: payload }
      - { name: spare, reserved: 0xFF }
      - payload
      - { checksum: { width: 16, polynomial: 0x8005, init: 0xFFFF, reflected: true }, over: payload, endian: little }

telegrams:
  Numbers:
    frame: lorawan
    fields:
      - { name: small, type: s8 }
      - { name: odd, type: u24 }
      - { name: oddBig, type: s40, endian: big }
      - { name: widest, type: u64 }
      - { name: digits, type: bcd6 }
      - { name: single, type: f32, unit: V }
      - { name: double, type: f64, endian: big }
      - { name: isOpen, type: bool }
    examples:
      - name: extremes
        hex: 80 01 02 03 FF FF FF FF FE FF FF FF FF FF FF FF FF 56 34 12 CD CC CC 3D 3F F8 00 00 00 00 00 00 01
        values: { small: -128, odd: 0x030201, oddBig: -2, widest: 18446744073709551615, digits: 123456, single: 0.1, double: 1.5, isOpen: true }
      - name: no-values
        hex: 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 5E 34 12 00 00 C0 7F 7F F8 00 00 00 00 00 00 00
        values: { digits: null, single: null, double: null }
        round-trip: none

  Scaled:
    frame: lorawan
    fields:
      - { name: temperature, type: u8, scale: 0.5, offset: -40, unit: °C }
      - { name: level, type: u8, unit: "%", range: 0..100, absent: 0xFF }
    examples:
      - { name: warm, hex: 79 64, values: { temperature: 20.5 °C, level: 100 } }
      - { name: absent, hex: 00 FF, values: { temperature: -40, level: null } }
      - { name: out-of-range, hex: 00 65, error: out-of-range }
      - { name: too-long, hex: 00 00 00, error: too-long }

  Included:
    doc: A group's byte order reaches the groups that it includes, and leaves dates as the standard has them.
    frame: lorawan
    fields:
      - include: BigLevel
    examples:
      - { name: big-endian, hex: 10 01 1F 1C, values: { level: 1.000244140625, day: 2008-12-31 } }

  Others:
    frame: Serial
    fields:
      - { name: day, type: date-g }
      - { name: minute, type: date-f }
      - { name: second, type: date-i }
      - { name: clock, type: time-j }
      - { name: maker, type: manufacturer }
      - { name: sender, type: radio-address }
      - { name: label, type: text, size: 4, pad: 0x20 }
      - { name: serial, type: text, size: 3, reversed: true }
    examples:
      - name: all
        hex: >
          AA 55 00 20 FF 1F 1C 3A 0D E6 02 12 25 10 52 1A 00 3B 3A 17 6D 04 6D 04 78 56 34 12 01 07 48 69
          20 20 43 42 41 A0 17
        values:
          day: 2008-12-31
          minute: 2007-02-06 13:58
          second: 2010-10-18T16:37:18
          clock: "23:58:59"
          maker: ACM
          sender: { id: "12345678", manufacturer: ACM }
          label: Hi
          serial: ABC

  Packed:
    frame: lorawan
    endian: big
    fields:
      - type: u16
        bits:
          - { at: 15, reserved: 1 }
          - { at: 14..12, name: kind, enum: Kind }
          - { at: 11..4, name: slope, type: s8, scale: 0.25 }
          - { at: 3..0, name: digit, type: bcd1 }
      - name: state
        bits:
          - { at: 0, name: valveOpen }
          - { at: 1..3, name: battery, scale: 12.5, unit: "%", absent: 7 }
          - { at: 8..9, name: mode, enum: { off: 0, on: 1 } }
    examples:
      - name: documented
        hex: AF E7 01 09
        values: { kind: heat, slope: -0.5, digit: 7, state: { valveOpen: true, battery: 50, mode: on } }
      - name: undocumented-bits-and-labels
        hex: F0 00 82 0E
        values: { kind: 7, state: { battery: null, mode: 2, otherBits: 0x8000 } }

  Choice:
    frame: lorawan
    fields:
      - { name: kind, enum: Kind }
      - { name: water, type: u16, unit: l, when: { kind: [water, both] } }
      - name: heat
        when: { kind: [heat, both] }
        fields:
          - { name: energy, type: u16, unit: kWh }
          - { name: power, type: u8, unit: kW }
      - { checksum: xor8 }
    examples:
      - { name: idle, hex: 00 00, values: { water: null, heat: null } }
      - { name: heat, hex: 02 10 00 05 17, values: { water: null, heat: { energy: 16, power: 5 } } }
      - { name: both, hex: 03 01 00 10 00 05 17, values: { water: 1, heat: { energy: 16 } } }
      - { name: bad-sum, hex: 00 01, error: checksum }

  Repeats:
    frame: lorawan
    fields:
      - { name: hours, type: u8, unit: l, repeat: 3 }
      - { name: counted, type: Sample, repeat: u8 }
      - include: Signed
      - { name: rest, type: u16, absent: 0xFFFF, repeat: to-end }
    examples:
      - name: some
        hex: 01 02 03 02 00 00 0A 1E FF F6 02 AB CD 05 00 FF FF
        values: { hours: [1, 2, 3], counted: [{ minute: 0, level: 1 }, { minute: 30, level: -1 }], signature: AB CD, rest: [5, null] }
      - { name: none, hex: 01 02 03 00 00 }
      - { name: half-an-item, hex: 01 02 03 00 00 05, error: truncated }
      - { name: bad-item, hex: 01 02 03 01 3C 00 00 00, error: out-of-range }

  Tail:
    frame: lorawan
    fields:
      - { name: first, type: u8 }
      - { name: second, type: u16, optional: true }
      - { name: third, type: u8, optional: true }
    examples:
      - { name: short, hex: "01", values: { second: null, third: null } }
      - { name: longer, hex: 01 02 00, values: { second: 2, third: null } }
      - { name: half, hex: 01 02, error: truncated }

  Sealed:
    frame: wmbus.no-crc
    control: 0x44
    ci: 0x7A
    encryption: { modes: oms-5, blocks: 1 }
    fields:
      - { const: 2F 2F }
      - { name: count, type: u32 }
    examples:
      - name: padded
        hex: 1E 44 6D 04 78 56 34 12 01 07 7A 01 00 10 05 5F 07 56 B2 7A DD 7E CB 8E 69 71 E2 D0 C9 35 17
        key: 000102030405060708090A0B0C0D0E0F
        values: { count: 42 }

  Awkward:
    doc: "Ends */ a comment, \"quotes\" \\ {braces} <b>&amp;</summary>\nand\u2028breaks lines."
    frame: lorawan
    fields:
      - { name: class, type: u8, doc: "\u202E</summary>" }
      - { name: body, type: u8, unit: "a\"b\\c" }
      - { name: value, enum: { "1st \"label\"": 1, "ünï\ncode": 2 } }
      - { name: manufacturer, type: manufacturer }
      - { name: meterAddress, type: address }
      - { name: dateTime, type: date-f }
    examples:
      - name: names
        hex: 01 02 02 6D 04 78 56 34 12 6D 04 01 07 3A 0D E6 02
        values: { class: 1, body: 2, value: "ünï\ncode" }
