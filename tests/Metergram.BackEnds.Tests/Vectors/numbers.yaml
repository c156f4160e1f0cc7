unsigned:
  fields: [{ name: a, type: u8 }, { name: b, type: u16 }, { name: c, type: u24 }, { name: d, type: u32 }, { name: e, type: u48 }]
  vectors:
    - { bytes: 01 0201 030201 04030201 000000000001, values: { a: 1, b: 258, c: 66051, d: 16909060, e: 1099511627776 } }
    - { bytes: FF FFFF FFFFFF FFFFFFFF FFFFFFFFFFFF, values: { a: 255, b: 65535, c: 16777215, d: 4294967295, e: 281474976710655 } }
    - { decode: "", error: truncated }
    - { decode: 01 0201 030201 04030201 0000000000, error: truncated }
    - { decode: 01 0201 030201 04030201 000000000001 00, error: too-long }
    - { encode: { a: 256, b: 0, c: 0, d: 0, e: 0 }, refused: a }
    - { encode: { a: 0, b: -1, c: 0, d: 0, e: 0 }, refused: b }
    - { encode: { a: 0, b: 0, c: 16777216, d: 0, e: 0 }, refused: c }
    - { encode: { a: 0, b: 0, c: 0, d: 1.5, e: 0 }, refused: d }
    - { encode: { a: 0, b: 0, c: 0, d: 0 }, refused: e }
    - { encode: { a: 0, b: 0, c: 0, d: 0, e: null }, refused: e }
    - { encode: { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0 }, refused: f }

signed:
  fields: [{ name: a, type: s8 }, { name: b, type: s24 }, { name: c, type: s32 }, { name: d, type: s40 }]
  vectors:
    - { bytes: FF FEFFFF FDFFFFFF FCFFFFFFFF, values: { a: -1, b: -2, c: -3, d: -4 } }
    - { bytes: 80 000080 00000080 0000000080, values: { a: -128, b: -8388608, c: -2147483648, d: -549755813888 } }
    - { bytes: 7F FFFF7F FFFFFF7F FFFFFFFF7F, values: { a: 127, b: 8388607, c: 2147483647, d: 549755813887 } }
    - { encode: { a: 128, b: 0, c: 0, d: 0 }, refused: a }
    - { encode: { a: 0, b: -8388609, c: 0, d: 0 }, refused: b }

wider-than-a-double:
  fields: [{ name: total, type: u64 }, { name: balance, type: s64 }, { name: digits, type: bcd16 }]
  no-javascript: total
  vectors:
    - bytes: FFFFFFFFFFFFFFFF 0000000000000080 9999999999999999
      values: { total: 18446744073709551615, balance: -9223372036854775808, digits: 9999999999999999 }

wide-with-a-range:
  fields: [{ name: total, type: u64, range: 0..9000000000000000 }]
  vectors:
    - { bytes: 0100000000001000, values: { total: 4503599627370497 } }
    - { decode: FFFFFFFFFFFFFFFF, error: out-of-range }

endian:
  endian: big
  fields: [{ name: a, type: u16 }, { name: b, type: s24 }, { name: c, type: u16, endian: little }, { name: d, type: bcd4 }, { name: e, type: f32 }]
  vectors:
    - { bytes: 0102 FFFF00 0102 1234 3FC00000, values: { a: 258, b: -256, c: 513, d: 1234, e: 1.5 } }

bcd:
  fields: [{ name: a, type: bcd2 }, { name: b, type: bcd8, scale: 0.001, unit: m3 }]
  vectors:
    - { bytes: 09 78563412, values: { a: 9, b: 12345.678 m3 } }
    - { bytes: 99 00000000, values: { a: 99, b: 0 m3 } }
    - { decode: 1A 01000000, values: { a: null, b: 0.001 } }
    - { decode: 01 FFFFFFFF, values: { a: 1, b: null } }
    - { encode: { a: 100, b: 0 }, refused: a }
    - { encode: { a: -1, b: 0 }, refused: a }

floats:
  fields: [{ name: a, type: f32 }, { name: b, type: f64 }]
  vectors:
    - { bytes: 0000C03F 00000000000004C0, values: { a: 1.5, b: -2.5 } }
    - { bytes: CDCCCC3D 9A9999999999B93F, values: { a: 0.1, b: 0.1 } }
    - { decode: 0000C07F 000000000000F07F, values: { a: null, b: null } }

bool:
  fields: [{ name: a, type: bool }]
  vectors:
    - { bytes: "00", values: { a: false } }
    - { bytes: "01", values: { a: true } }
    - { decode: "80", values: { a: true } }

scale-and-offset:
  fields:
    - { name: a, type: u16, scale: 0.1, unit: kWh }
    - { name: b, type: u8, scale: 0.5, offset: -40, unit: °C }
    - { name: c, type: s8, scale: 1000 }
    - { name: d, type: u16, scale: 1/4096 }
  vectors:
    - { bytes: 0300 01 FE 0100, values: { a: 0.3 kWh, b: -39.5 °C, c: -2000, d: 0.000244140625 } }
    - { bytes: FFFF FF 7F 0010, values: { a: 6553.5, b: 87.5, c: 127000, d: 1 } }
    - { encode: { a: 0.35, b: 0, c: 0, d: 0 }, refused: a }
    - { encode: { a: 1 Wh, b: 0, c: 0, d: 0 }, refused: a }
    - { encode: { a: 0, b: -40.5, c: 0, d: 0 }, refused: b }
    - { encode: { a: 0, b: 0, c: 1500, d: 0 }, refused: c }

negative-scale:
  fields: [{ name: rssi, type: u8, scale: -0.5, unit: dBm, range: -100.. }]
  vectors:
    - { bytes: C8, values: { rssi: -100 dBm } }
    - { bytes: "00", values: { rssi: 0 dBm } }
    - { decode: C9, error: out-of-range }
    - { encode: { rssi: 1 }, refused: rssi }

range:
  fields: [{ name: a, type: u8, range: [0, 5..60] }, { name: b, type: s8, scale: 0.5, range: ..10 }]
  vectors:
    - { bytes: 00 14, values: { a: 0, b: 10 } }
    - { bytes: 05 80, values: { a: 5, b: -64 } }
    - { bytes: 3C 00, values: { a: 60, b: 0 } }
    - { decode: 04 00, error: out-of-range }
    - { decode: 3D 00, error: out-of-range }
    - { decode: 00 15, error: out-of-range }
    - { encode: { a: 1, b: 0 }, refused: a }
    - { encode: { a: 0, b: 10.5 }, refused: b }

absent:
  fields:
    - { name: a, type: u8, absent: 0xFF, range: 0..100 }
    - { name: b, type: s16, scale: 0.1, absent: -32768 }
    - { name: c, type: bcd4, absent: 0x9999 }
  vectors:
    - { bytes: FF 0080 9999, values: { a: null, b: null, c: null } }
    - { bytes: 64 0180 9899, values: { a: 100, b: -3276.7, c: 9998 } }
    - { decode: FE 0000 0000, error: out-of-range }
    - { encode: { a: 0, b: -3276.8, c: 0 }, refused: b }
    - { encode: { a: 0, b: 0, c: 9999 }, refused: c }

enums:
  enums:
    Valve: { values: { closed: 0, open: 1 } }
  fields: [{ name: a, type: u8, enum: Valve }, { name: b, type: u16, enum: { low: 1, high: 0x0100 }, absent: 0xFFFF }]
  vectors:
    - { bytes: 01 0001, values: { a: open, b: high } }
    - { bytes: 07 FFFF, values: { a: 7, b: null } }
    - { encode: { a: 1, b: 1 }, bytes: 01 0100 }
    - { encode: { a: ajar, b: low }, refused: a }
    - { encode: { a: 256, b: low }, refused: a }

secret:
  fields: [{ name: pin, type: u16, secret: true }, { name: level, type: u8 }]
  vectors:
    - { bytes: D204 07, values: { pin: 1234, level: 7 } }
    - { decode: D204 07, masked: true, values: { pin: "***", level: 7 } }
    - { encode: { pin: "***", level: 7 }, refused: pin }
