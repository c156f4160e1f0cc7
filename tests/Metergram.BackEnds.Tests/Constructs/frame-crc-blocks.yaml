frames:
  Radio:
    crc-blocks: { crc: crc16-en13757, endian: big, first: 10, then: 16 }
    fields:
      - { name: length, type: u8, length-of: payload }
      - payload
frame: Radio
