sized-by-the-tag:
  fields:
    - tagged: u16
      items:
        0x0175: { name: battery, type: u8, unit: "%" }
        0x05C8: { name: pulses, type: u32 }
        0x20CE: { name: log, many: true, type: u16 }
  vectors:
    - { bytes: 0175 64 05C8 01000000 20CE 0200 20CE 0300, values: { battery: 100, pulses: 1, log: [2, 3] } }
    - { decode: 20CE 0200 0175 64 20CE 0300, values: { battery: 100, log: [2, 3] } }
    - { decode: 0175 64 0175 63, values: { battery: 99, log: [] }, warnings: [battery] }
    - { decode: 0175 64 0199 00, error: malformed }
    - { decode: 05C8 0100, error: truncated }
    - { decode: 0175 64 05, error: truncated }

sized-by-a-length:
  fields:
    - tagged: u8
      length: u8
      items:
        0x01: { name: level, type: u16 }
        0x02: { name: label, type: text }
  vectors:
    - { bytes: 01 02 0500 02 02 4869, values: { level: 5, label: Hi } }
    - { decode: 09 03 AABBCC 01 02 0500, values: { level: 5 }, warnings: ["09"] }
    - { decode: 01 03 050000, error: too-long }
    - { decode: 02 05 4869, error: truncated }

tag-and-length-in-one-byte:
  fields:
    - tagged: u8
      bits: [{ at: 7..4, name: tag }, { at: 3..0, name: length }]
      items:
        1: { name: level, type: u8 }
        2: { name: serial, type: bytes }
  vectors:
    - { bytes: 11 07 23 AABBCC, values: { level: 7, serial: AABBCC } }
    - { encode: { serial: 000102030405060708090A0B0C0D0E0F }, refused: serial }

the-head-has-a-field:
  fields:
    - tagged: u8
      bits: [{ at: 7..2, name: tag }, { at: 1..0, name: channel }]
      items:
        1: { name: counters, many: true, type: u8 }
  vectors:
    - { bytes: 05 0A 06 0B, values: { counters: [{ channel: 1, value: 10 }, { channel: 2, value: 11 }] } }

padding-ends-them:
  fields:
    - size: 5
      fields:
        - tagged: u8
          padding: 0xFF
          items: { 0x01: { name: level, type: u8 }, 0x02: { name: isLeaking } }
    - { name: battery, type: u8 }
  vectors:
    - { bytes: 01 07 FFFFFF 64, values: { level: 7, isLeaking: false, battery: 100 } }
    - { bytes: 01 07 02 FFFF 64, values: { level: 7, isLeaking: true, battery: 100 } }

before-a-checksum:
  fields:
    - tagged: u8
      items: { 0x01: { name: level, type: u8 }, 0x02: { name: battery, type: u8 } }
    - { checksum: sum8 }
  vectors:
    - { bytes: 01 00 01, values: { level: 0 } }
    - { bytes: 01 07 02 64 6E, values: { level: 7, battery: 100 } }
    - { decode: 01 07 09, error: checksum }

scaled-by-another-item:
  fields:
    - tagged: u8
      items:
        0x01: { name: energy, type: u8, scale: factor, unit: Wh }
        0x02: { name: factor, type: u8 }
  vectors:
    - { bytes: 01 05 02 0A, values: { energy: 50, factor: 10 } }
    - { decode: 02 0A 01 05, values: { energy: 50, factor: 10 } }
    - { decode: 01 05, values: {} }
