namespace: WMBus
source: EN 13757-4

frames:
  FormatA:
    id: wmbus-a
    doc: A radio frame with a CRC after its first 10 bytes and after each further 16.
    transport: mbus
    crc-blocks: { crc: crc16-en13757, endian: big, first: 10, then: 16 }
    fields:
      - { name: length, type: u8, length-of: control..payload }
      - &control { name: control, ignore: 0x30 }
      - &address { name: address, type: radio-address }
      - payload

  FormatB:
    id: wmbus-b
    doc: A radio frame whose length counts its one or two CRCs.
    transport: mbus
    crc-blocks: { crc: crc16-en13757, endian: big, first: 126, then: 126 }
    fields:
      - { name: length, type: u8, length-of: control..payload, counts-crcs: true }
      - *control
      - *address
      - payload

  NoCrc:
    id: wmbus-no-crc
    doc: A radio frame as most receivers give it, with the CRCs checked and taken out.
    transport: mbus
    fields:
      - { name: length, type: u8, length-of: control..payload }
      - *control
      - *address
      - payload
