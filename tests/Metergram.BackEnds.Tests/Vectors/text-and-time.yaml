fixed-text:
  fields: [{ name: a, type: text, size: 2 }, { name: b, type: text, size: 4, pad: 0x20 }, { name: c, type: text, size: 2, reversed: true }]
  vectors:
    - { bytes: 41E4 41204220 4142, values: { a: Aä, b: A B, c: BA } }
    - { bytes: 225C 20202020 0A00, values: { a: "\"\\", b: "", c: "\0\n" } }
    - { encode: { a: A, b: "", c: AB }, refused: a }
    - { encode: { a: A€, b: "", c: AB }, refused: a }
    - { encode: { a: AB, b: ABCDE, c: AB }, refused: b }
    - { encode: { a: AB, b: "A ", c: AB }, refused: b }

length-before:
  fields: [{ name: a, type: text, size: u8 }, { name: b, type: bytes, size: u16 }, { name: c, type: bytes, size: u16, endian: big }]
  vectors:
    - { bytes: 02 4869 0100 AB 0002 CDEF, values: { a: Hi, b: AB, c: CDEF } }
    - { bytes: 00 0000 0000, values: { a: "", b: "", c: "" } }
    - { decode: 03 4869, error: truncated }
    - { decode: 00 00, error: truncated }
    - { decode: 00 0000 0002 CD, error: truncated }
    - { decode: 00 0000 0000 00, error: too-long }
    - { encode: { a: "", b: ABC, c: "" }, refused: b }

bytes-to-the-end:
  fields: [{ name: a, type: bytes, size: 1 }, { name: rest, type: bytes, size: 1..3 }]
  vectors:
    - { bytes: 0A 0B, values: { a: 0A, rest: 0B } }
    - { bytes: 0A 0B0C0D, values: { a: 0A, rest: 0B0C0D } }
    - { decode: 0A, error: truncated }
    - { decode: 0A 0B0C0D0E, error: too-long }
    - { encode: { a: 0A, rest: "" }, refused: rest }
    - { encode: { a: 0A, rest: 0B0C0D0E }, refused: rest }

text-to-the-end:
  fields: [{ name: note, type: text }]
  vectors:
    - { bytes: "", values: { note: "" } }
    - { bytes: 4F4B, values: { note: OK } }

# The day has the year's three low bits above it, and the month its four high ones: 24 is 0011 000.
date-g:
  endian: big
  fields: [{ name: day, type: date-g }]
  vectors:
    - { bytes: 1F3C, values: { day: 2024-12-31 } }
    - { bytes: 1D32, values: { day: 2024-02-29 } }
    - { bytes: 61C1, values: { day: 1999-01-01 } }
    - { decode: 3D32, values: { day: null } } # 29 February 2025
    - { decode: FFFF, values: { day: null } }
    - { decode: "0000", values: { day: null } }
    - { encode: { day: 1980-12-31 }, refused: day }
    - { encode: { day: 2025-02-29 }, refused: day }

date-f:
  fields: [{ name: time, type: date-f }]
  vectors:
    - { bytes: 3B171F3C, values: { time: "2024-12-31T23:59:00" } }
    - { decode: 3B971F3C, values: { time: "2024-12-31T23:59:00" } } # summer time
    - { decode: BB171F3C, values: { time: null } } # marked invalid
    - { decode: 3C171F3C, values: { time: null } } # minute 60
    - { encode: { time: "2024-12-31T23:59:01" }, refused: time }

date-i-and-time-j:
  fields: [{ name: time, type: date-i }, { name: clock, type: time-j }]
  vectors:
    - { bytes: 1E3B171F3C00 03020D, values: { time: "2024-12-31T23:59:30", clock: "13:02:03" } }
    - { decode: 1EBB171F3C00 000018, values: { time: null, clock: null } }

# ACM is 1, 3 and 13 in five bits each: 046D.
addresses:
  fields: [{ name: wired, type: address }, { name: radio, type: radio-address }, { name: maker, type: manufacturer }]
  vectors:
    - bytes: 78563412 6D04 01 07  6D04 21436587 02 04  6D04
      values:
        wired: { id: "12345678", manufacturer: ACM, version: 1, deviceType: 7 }
        radio: { id: "87654321", manufacturer: ACM, version: 2, deviceType: 4 }
        maker: ACM
