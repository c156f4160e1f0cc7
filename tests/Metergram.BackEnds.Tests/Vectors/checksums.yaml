# The CRCs are the check values that catalogues give for the text 123456789.
sum8:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: sum8 }]
  vectors:
    - { bytes: 313233343536373839 DD, values: { data: "123456789" } }
    - { decode: 303233343536373839 DD, error: checksum }

xor8:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: xor8 }]
  vectors:
    - { bytes: 313233343536373839 31, values: { data: "123456789" } }
    - { decode: 303233343536373839 31, error: checksum }

crc8:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc8 }]
  vectors:
    - { bytes: 313233343536373839 F4, values: { data: "123456789" } }
    - { decode: 303233343536373839 F4, error: checksum }

crc8-maxim:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc8-maxim }]
  vectors:
    - { bytes: 313233343536373839 A1, values: { data: "123456789" } }
    - { decode: 303233343536373839 A1, error: checksum }

crc16-en13757:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-en13757 }]
  vectors:
    - { bytes: 313233343536373839 C2B7, values: { data: "123456789" } }
    - { decode: 303233343536373839 C2B7, error: checksum }

crc16-x25:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-x25 }]
  vectors:
    - { bytes: 313233343536373839 906E, values: { data: "123456789" } }
    - { decode: 303233343536373839 906E, error: checksum }

crc16-kermit:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-kermit }]
  vectors:
    - { bytes: 313233343536373839 2189, values: { data: "123456789" } }
    - { decode: 303233343536373839 2189, error: checksum }

crc16-genibus:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-genibus }]
  vectors:
    - { bytes: 313233343536373839 D64E, values: { data: "123456789" } }
    - { decode: 303233343536373839 D64E, error: checksum }

crc16-ccitt-false:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-ccitt-false }]
  vectors:
    - { bytes: 313233343536373839 29B1, values: { data: "123456789" } }
    - { decode: 303233343536373839 29B1, error: checksum }

crc16-xmodem:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-xmodem }]
  vectors:
    - { bytes: 313233343536373839 31C3, values: { data: "123456789" } }
    - { decode: 303233343536373839 31C3, error: checksum }

crc16-modbus:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-modbus }]
  vectors:
    - { bytes: 313233343536373839 4B37, values: { data: "123456789" } }
    - { decode: 303233343536373839 4B37, error: checksum }

crc16-arc:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-arc }]
  vectors:
    - { bytes: 313233343536373839 BB3D, values: { data: "123456789" } }
    - { decode: 303233343536373839 BB3D, error: checksum }

crc16-dnp:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-dnp }]
  vectors:
    - { bytes: 313233343536373839 EA82, values: { data: "123456789" } }
    - { decode: 303233343536373839 EA82, error: checksum }

crc32:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc32 }]
  vectors:
    - { bytes: 313233343536373839 CBF43926, values: { data: "123456789" } }
    - { decode: 303233343536373839 CBF43926, error: checksum }

crc24-by-its-parameters:
  endian: big
  fields: [{ name: data, type: text, size: 9 }, { checksum: { width: 24, polynomial: 0x864CFB, init: 0xB704CE, reflected: false, xor-out: 0 } }]
  vectors:
    - { bytes: 313233343536373839 21CF02, values: { data: "123456789" } }
    - { decode: 303233343536373839 21CF02, error: checksum }

low-byte-first:
  fields: [{ name: data, type: text, size: 9 }, { checksum: crc16-modbus }]
  vectors:
    - { bytes: 313233343536373839 374B, values: { data: "123456789" } }
    - { decode: 313233343536373839 37, error: truncated }

over:
  fields: [{ name: a, type: u8 }, { name: b, type: u8, repeat: u8 }, { checksum: sum8, over: b }, { name: c, type: u8 }]
  vectors:
    - { bytes: 10 02 FF03 04 20, values: { a: 16, b: [255, 3], c: 32 } }
    - { decode: 10 02 FF03 14 20, error: checksum }

inside-a-group:
  fields: [{ name: a, type: u8 }, { name: blocks, repeat: 2, fields: [{ name: b, type: u16 }, { checksum: xor8 }] }]
  vectors:
    - { bytes: 10 0102 03 0401 05, values: { a: 16, blocks: [{ b: 513 }, { b: 260 }] } }
    - { decode: 10 0102 03 0401 06, error: checksum }
