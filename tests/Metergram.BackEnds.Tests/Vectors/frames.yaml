own-frame:
  frames:
    Serial:
      fields:
        - { const: 0xA5 }
        - { name: length, type: u8, length-of: payload, copies: 2 }
        - payload
        - { checksum: sum8, over: payload }
  frame: Serial
  fields: [{ name: level, type: u16 }]
  vectors:
    - { bytes: A5 0202 0102 03, values: { level: 513 } }
    - { decode: A5 0202 0102 04, error: checksum }
    - { decode: A5 0203 0102 03, error: framing }
    - { decode: A5 0202 0102, error: truncated }

long-frame:
  frame: mbus.long
  control: 0x08
  ci: 0x78
  records: [{ name: volume, wire: 01 13, unit: l }]
  vectors:
    - { bytes: 68 0606 68 08 00 78 011305 99 16, values: { volume: 5 } }
    - { decode: 68 0606 68 08 00 78 011305 98 16, error: checksum }
    - { decode: 68 0606 68 53 00 78 011305 E4 16, error: mismatch }

match-and-status:
  frame: wmbus.no-crc
  control: 0x44
  ci: 0x7A
  match: { manufacturer: ACM, version: 4 }
  status: { name: alarms, bits: [{ at: 5, name: leak }] }
  records: [{ name: volume, wire: 01 13, unit: l }]
  vectors:
    - { decode: 11 44 6D04 78563412 04 07 7A 01 20 0000 011305, values: { alarms: { leak: true }, volume: 5 } }
    - { decode: 11 44 6D04 78563412 05 07 7A 01 20 0000 011305, error: mismatch }
