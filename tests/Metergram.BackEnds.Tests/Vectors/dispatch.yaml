by-constant:
  telegrams:
    Reading: { fields: [{ const: 0x01 }, { name: level, type: u8 }] }
    Alarm: { fields: [{ const: 0x02 }, { name: code, type: u16 }] }
  vectors:
    - { bytes: 01 05, values: { level: 5 } }
    - { bytes: 02 0500, telegram: Alarm, values: { code: 5 } }
    - { decode: 02 05, error: truncated }
    - { decode: 01 0500, error: too-long }
    - { decode: 03 05, error: mismatch }

by-port:
  telegrams:
    Reading: { port: 1, fields: [{ name: level, type: u8 }] }
    Alarm: { port: 2, fields: [{ name: code, type: u8 }] }
  vectors:
    - { bytes: "05", port: 1, values: { level: 5 } }
    - { bytes: "05", port: 2, telegram: Alarm, values: { code: 5 } }
    - { decode: "05", port: 3, error: mismatch }

by-length:
  telegrams:
    Short: { fields: [{ name: level, type: u8 }] }
    Long: { fields: [{ name: total, type: u32 }] }
  vectors:
    - { bytes: "05", port: 9, values: { level: 5 } }
    - { bytes: "05000000", telegram: Long, values: { total: 5 } }

more-constants-win:
  telegrams:
    Raw: { fields: [{ name: data, type: bytes }] }
    Counter: { fields: [{ name: count, type: u16 }] }
    Reading: { fields: [{ const: 0x01 }, { name: level, type: u8 }] }
  vectors:
    - { bytes: 01 05, telegram: Reading, values: { level: 5 } }
    - { bytes: 02 01, telegram: Counter, values: { count: 258 } }
    - { bytes: 01 05 0A, telegram: Raw, values: { data: 01050A } }

downlinks-stay-apart:
  telegrams:
    Reading: { fields: [{ name: level, type: u16 }] }
    SetInterval: { direction: downlink, port: 2, fields: [{ name: minutes, type: u8 }] }
  vectors:
    - { bytes: 0F, port: 2, downlink: SetInterval, values: { minutes: 15 } }
    - { decode: 0F, port: 2, error: truncated }

fewer-skipped-records-win:
  telegrams:
    Short: { records: [{ name: volume, wire: 01 13, unit: l }] }
    Long: { extends: Short, records: [{ name: flow, wire: 01 3B, unit: l/h }] }
  vectors:
    - { bytes: 011305, values: { volume: 5 } }
    - { bytes: 011305 013B06, telegram: Long, values: { volume: 5, flow: 6 } }

twins-with-a-match:
  telegrams:
    One: { match: any, fields: [{ name: a, type: u16 }] }
    Other: { match: any, fields: [{ name: b, type: u16 }] }
  diagnostic: MG0024
