view-as-bits:
  fields:
    - { name: code, type: u16, absent: 0xFFFF }
    - { name: alarms, value: code, type: u8, bits: [{ at: 0, name: dry }, { at: 6..4, name: days }] }
  vectors:
    - { bytes: 31 00, values: { code: 49, alarms: { dry: true, days: 3 } } }
    - { bytes: FF FF, values: { code: null, alarms: null } }
    - { decode: 01 01, values: { code: 257, alarms: null }, warnings: [does not fit 8 bits] }

view-as-enum:
  fields:
    - { name: code, type: u8 }
    - { name: contact, value: code >> 4, enum: { closed: 1, open: 5 } }
  vectors:
    - { bytes: "55", values: { code: 85, contact: open } }
    - { bytes: "20", values: { code: 32, contact: 2 } }

view-as-number:
  fields: [{ name: code, type: u8 }, { name: other, value: code, type: u16 }]
  diagnostic: only an enum or bits can be its type

named-bits-as-their-number:
  fields:
    - { name: state, type: u8, bits: [{ at: 0, name: dry }, { at: 7..4, name: level }] }
    - { name: high, value: state >> 4 }
    - { name: extra, type: u8, when: state > 0x20 }
  vectors:
    - { bytes: 21 07, values: { state: { dry: true, level: 2 }, high: 2, extra: 7 } }
    - { bytes: "20", values: { state: { dry: false, level: 2 }, high: 2 } }

date-with-its-own-no-value:
  fields: [{ name: due, type: date-g, absent: [0xFFFF, 0x0101] }]
  vectors:
    - { bytes: 3F 3C, values: { due: 2025-12-31 } }
    - { bytes: FF FF, values: { due: null } }
    - { decode: 01 01, values: { due: null } }
    - { encode: { due: 2000-01-01 }, refused: due }

date-record-with-its-own-no-value:
  records: [{ name: due, wire: 42 6C, absent: 0x0101 }]
  vectors:
    - { bytes: 426C 3F3C, values: { due: 2025-12-31 } }
    - { bytes: 426C 0101, values: { due: null } }
    - { decode: 0113 05 426C 0101, values: { due: null } }

chosen-unit-passed-on:
  fields:
    - { name: kind, type: u8 }
    - { name: sent, type: u8, unit: { kind: { 0: kWh, 1: MJ } } }
    - { name: energy, value: sent }
  vectors:
    - { decode: 01 07, values: { kind: 1, sent: 7 MJ, energy: 7 MJ } }

several-keys-in-a-row:
  fields:
    - name: level
      type: u8
      table:
        3, 5..6: 10
        1: 20
  vectors:
    - { bytes: "03", values: { level: 10 } }
    - { decode: "06", values: { level: 10 } }
    - { decode: "04", values: { level: null }, warnings: [no row] }

several-tags-for-an-item:
  fields:
    - tagged: u8
      items:
        0x02: { name: volume, type: u8 }
        0x01, 0x04..0x05: { name: others, many: true, type: u8 }
  vectors:
    - { bytes: 02 07 05 08 01 09, values: { volume: 7, others: [{ tag: 5, value: 8 }, { tag: 1, value: 9 }] } }
    - { decode: 03 07, error: malformed }
    - { encode: { others: [{ tag: 2, value: 8 }] }, refused: tag }

tag-in-two-lists:
  fields:
    - tagged: u8
      items:
        0x01, 0x05: { name: one, type: u8 }
        0x03..0x06: { name: other, type: u8 }
  diagnostic: is given already

stop-at-an-unknown-tag:
  fields:
    - tagged: u8
      unknown: stop
      items: { 0x01: { name: volume, type: u8 }, 0x02: { name: flow, type: u8 } }
    - { name: last, type: u8 }
  vectors:
    - { bytes: 01 07 02 08 09, values: { volume: 7, flow: 8, last: 9 } }
    - { decode: 01 07 03 02 08 09, values: { volume: 7, last: 9 }, warnings: [unknown tag] }

padding-fills-cipher-blocks:
  frame: wmbus.no-crc
  control: 0x44
  ci: 0x7A
  match: { manufacturer: ACM, version: 4 }
  encryption: { modes: [none, oms-5] }
  fields:
    - { const: 2F 2F }
    - { tagged: u8, padding: 0xFF, items: { 0x01: { name: volume, type: u8 } } }
    - { checksum: xor8 }
  vectors:
    - { decode: 1E 44 6D04 00000000 04 00 7A 00 00 0000 2F2F 0107 FFFFFFFFFFFFFFFFFFFFFF F9, values: { volume: 7 } }
    - { encode: { volume: 7 }, bytes: 1E 44 6D04 00000000 04 00 7A 00 00 0000 2F2F 0107 FFFFFFFFFFFFFFFFFFFFFF F9 }

constants-inside-a-record:
  telegrams:
    Water: { match: any, records: [{ name: block, wire: 0D FF 01, fields: [{ const: 0x13 }, { name: litres, type: u8 }] }] }
    Heat: { match: any, records: [{ name: block, wire: 0D FF 01, fields: [{ const: 0x06 }, { name: kwh, type: u8 }] }] }
  vectors:
    - { telegram: Water, bytes: 0DFF01 02 13 07, values: { block: { litres: 7 } } }
    - { telegram: Heat, bytes: 0DFF01 02 06 07, values: { block: { kwh: 7 } } }

compact-layouts:
  frame: wmbus.no-crc
  control: 0x44
  ci: 0x78
  match: { manufacturer: ACM }
  records:
    - { name: volume, wire: 01 13, unit: l }
    - { name: flow, wire: 01 3B, unit: l/h, optional: true }
    - { name: temperature, wire: 01 5B, unit: °C, optional: true }
  compact: [015B 0113, "0113"]
  vectors:
    - { decode: 10446D0478563412040779C867155D0905, values: { volume: 5, temperature: 9 } }
    - { decode: 0F446D047856341204077977DD5FDB05, values: { volume: 5 } }
    - { decode: 10446D0478563412040779B93E2BD90502, error: unknown-layout }

compact-layout-with-another-record:
  frame: wmbus
  control: 0x44
  ci: 0x78
  records: [{ name: volume, wire: 01 13, unit: l }]
  compact: 0113 015B
  diagnostic: 01 5B is none of the telegram's records

compact-layout-cut-off:
  frame: wmbus
  control: 0x44
  ci: 0x78
  records: [{ name: volume, wire: 01 13, unit: l }]
  compact: 0113 01
  diagnostic: does not start with a DIF and a VIF

compact-layout-on-the-wire:
  records: [{ name: volume, wire: 01 13, unit: l }]
  compact: 01 13
  diagnostic: only a radio telegram

scale-from-its-own-vife:
  records:
    - name: l1
      tariff: 1
      records:
        - { name: energy, wire: 02 FF 80 xx, type: u16, vife: code, scale: "code < 8 ? 10 ^ (code - 6) : null", unit: kWh }
  vectors:
    - { bytes: 82 10 FF 80 04 39 30, values: { l1: { energy: 123.45, code: 4 } } }
    - { bytes: 82 10 FF 80 07 39 30, values: { l1: { energy: 123450, code: 7 } } }
    - { decode: 82 10 FF 80 2B 39 30, values: { l1: { energy: null, code: 43 } } }
    - { encode: { l1: { energy: 123.45, code: 7 } }, refused: energy }

scale-from-its-own-vife-in-a-log:
  records:
    - { name: steps, wire: 01 FF 80 xx, type: u8, vife: code, scale: 10 ^ code, unit: l, repeat: any, step: 0 }
  vectors:
    - { bytes: 01 FF 80 00 05 01 FF 80 02 05, values: { steps: [{ value: 5, code: 0 }, { value: 500, code: 2 }] } }
