list-up-to-a-trailer:
  fields:
    - { name: deltas, type: u16, repeat: 1..3 }
    - { name: time, type: u32, since: 1970-01-01Z }
  vectors:
    - { bytes: 0100 0200 00F15365, values: { deltas: [1, 2], time: "2023-11-14T22:13:20Z" } }
    - { decode: 00F15365, error: truncated }
    - { decode: 0100 0200 0300 0400 00F15365, error: too-long }
    - { encode: { deltas: [], time: "2023-11-14T22:13:20Z" }, refused: deltas }

count-far-from-its-items:
  fields:
    - bits: [{ at: 3..0, name: count }, { at: 7, name: isLow }]
    - { name: battery, type: u8 }
    - { name: levels, type: u8, repeat: count + 1 }
  vectors:
    - { bytes: 81 64 0A 0B, values: { count: 1, isLow: true, battery: 100, levels: [10, 11] } }
    - { encode: { isLow: false, battery: 100, levels: [10, 11, 12] }, bytes: 02 64 0A 0B 0C }
    - { encode: { isLow: false, battery: 100, levels: [] }, refused: count }

count-after-its-items:
  fields:
    - { name: levels, type: u8, repeat: count }
    - { name: count, type: u8 }
  vectors:
    - { bytes: 0A 0B 02, values: { levels: [10, 11], count: 2 } }
    - { decode: 0A 0B 03, error: truncated }

length-of-a-block:
  fields:
    - { name: length, type: u8 }
    - { const: 0x7E }
    - { size: length - 1, fields: [{ name: level, type: u8 }, { name: label, type: text }] }
    - { name: battery, type: u8 }
  vectors:
    - { bytes: 04 7E 07 4869 64, values: { length: 4, level: 7, label: Hi, battery: 100 } }
    - { encode: { level: 7, label: "", battery: 100 }, bytes: 02 7E 07 64 }
    - { decode: 00 7E 07 64, error: malformed }

groups-of-variable-size:
  groups:
    Channel:
      fields:
        - bits: [{ at: 0, name: hasTotal }]
        - { name: total, type: u16, when: hasTotal }
        - { name: deltas, type: u8, repeat: u8 }
  fields: [{ name: channels, type: Channel, repeat: to-end }]
  vectors:
    - bytes: 01 0500 01 07 00 00
      values: { channels: [{ hasTotal: true, total: 5, deltas: [7] }, { hasTotal: false, deltas: [] }] }
    - { decode: 01 0500 02 07, error: truncated }

mask-is-worked-out:
  groups:
    Flow: { fields: [{ name: least, type: u8 }, { name: most, type: u8 }] }
  fields:
    - { name: mask, type: u8 }
    - { include: Flow, when: mask & 1 }
    - { when: mask & 2, bits: [{ at: 0, name: isDry }] }
  vectors:
    - { bytes: 03 01 09 01, values: { mask: 3, least: 1, most: 9, isDry: true } }
    - { bytes: 02 00, values: { mask: 2, isDry: false } }
    - { encode: { least: 1, most: 9 }, bytes: 01 01 09 }
    - { encode: { least: 1 }, refused: most }

alternatives-share-a-name:
  fields:
    - { name: isWide, type: bool }
    - { name: volume, type: u32, unit: l, when: isWide }
    - { name: volume, type: u8, scale: 10, unit: l, when: not isWide }
  vectors:
    - { bytes: 01 32000000, values: { isWide: true, volume: 50 } }
    - { bytes: 00 05, values: { isWide: false, volume: 50 } }

checksum-under-a-condition:
  fields:
    - { const: 0xA5 }
    - { name: hasSum, type: bool }
    - { name: level, type: u8 }
    - { checksum: sum8, over: hasSum.., when: hasSum }
  vectors:
    - { bytes: A5 01 07 08, values: { hasSum: true, level: 7 } }
    - { bytes: A5 00 07, values: { hasSum: false, level: 7 } }
    - { decode: A5 01 07 AD, error: checksum }

stream-high-bit-first:
  packed: high-bit-first
  fields: [{ name: kind, type: u4 }, { name: levels, type: u10, repeat: 2 }, { name: trend, type: s3 }]
  vectors:
    - { bytes: A00BFF E0, values: { kind: 10, levels: [2, 1023], trend: -1 } }
    - { decode: A00BFF, error: truncated }

stream-low-bit-first-to-the-end:
  fields:
    - { name: battery, type: u8 }
    - { packed: low-bit-first, fields: [{ name: levels, type: u12, repeat: to-end }] }
  vectors:
    - { bytes: 64 236145, values: { battery: 100, levels: [291, 1110] } }
    - { bytes: 64 2301, values: { battery: 100, levels: [291] } }

stream-whose-padding-would-be-an-item:
  fields: [{ packed: high-bit-first, fields: [{ name: levels, type: u3, repeat: to-end }] }]
  vectors:
    - { bytes: "28", values: { levels: [1, 2] } }
    - { encode: { levels: [1, 2, 3] }, refused: levels }

bits-that-lie-apart:
  fields: [{ type: u16, bits: [{ at: [15..12, 3..0], name: level }, { at: 11..4, name: other }] }]
  vectors:
    - { bytes: 0BA1, values: { level: 171, other: 16 } }

sign-and-magnitude:
  fields: [{ name: temperature, type: sm16, scale: 0.1, unit: °C, absent: [0x7FFF, 0xFFFF] }]
  vectors:
    - { bytes: "1980", values: { temperature: -2.5 } }
    - { bytes: FF7F, values: { temperature: null } }
    - { decode: FFFF, values: { temperature: null } }
    - { encode: { temperature: -3276.7 }, refused: temperature }

text-up-to-a-delimiter:
  fields: [{ name: place, type: text, encoding: utf-8, until: 0x00 }, { skip: 1 }, { name: level, type: u8 }]
  vectors:
    - { bytes: 4BC3BC636865 00 00 07, values: { place: Küche, level: 7 } }
    - { decode: 4BC3BC, error: truncated }
    - { encode: { place: "a\0b", level: 7 }, refused: place }

records-after-a-format-byte:
  frame: lorawan
  fields: [{ const: 0x15 }, { name: battery, type: u8 }]
  records:
    - { name: energy, wire: 0C 06, unit: kWh }
    - { name: volume, wire: 02 13, unit: l }
    - { name: doubled, value: 2 * volume, unit: l }
  vectors:
    - { bytes: 15 64 0C06 37418900 0213 0500, values: { battery: 100, energy: 894137, volume: 5, doubled: 10 } }
    - { decode: 15 64 0214 0500 0C05 37418900, values: { battery: 100, energy: 89413.7, volume: 50, doubled: 100 } }

group-of-variable-size-in-a-tail:
  records:
    - { name: extra, wire: 0F, fields: [{ name: count, type: u8 }, { name: levels, type: u8, repeat: count }] }
  vectors:
    - { bytes: 0F 02 0A 0B, values: { extra: { count: 2, levels: [10, 11] } } }
    - { decode: 01FD08 01 0F 01 0A, values: { extra: { count: 1, levels: [10] } } }

decode-only:
  decode-only: The meter only sends it.
  fields: [{ name: level, type: u8 }]
  vectors:
    - { decode: "07", values: { level: 7 } }
    - { encode: { level: 7 }, refused: decode-only }
