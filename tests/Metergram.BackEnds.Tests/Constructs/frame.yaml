frames:
  Serial:
    fields:
      - { const: 00 BF }
      - { name: length, type: u8, length-of: payload, copies: 2 }
      - { const: 0x02, with: payload }
      - payload
      - { checksum: crc16-x25, over: length..payload }
frame: Serial
