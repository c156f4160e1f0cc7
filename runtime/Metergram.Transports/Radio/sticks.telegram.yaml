# What two USB receivers put around a wireless M-Bus telegram. Their commands, and further sticks, are in the files beside this.
namespace: Sticks
source: The host interfaces of the IMST iM871A and the Amber AMB8465

frames:
  Serial:
    id: radio-stick
    doc: A stick's message, whose own fields hold its length and checksum.
    fields:
      - payload

telegrams:
  Im871aReception:
    doc: A telegram that an iM871A has received.
    frame: Serial
    fields:
      - { name: start, const: 0xA5 }
      - bits:
          - { at: 7, name: hasCrc }
          - { at: 6, name: hasRssi }
          - { at: 5, name: hasTimestamp }
          - { at: 3..0, name: endpoint, const: 2 }
      - { name: message, const: 0x03 }
      - { name: telegram, type: bytes, size: u8, doc: From the C field on. The length before it is its L field. }
      - { name: timestamp, type: u32, when: { hasTimestamp: true } }
      - { name: rssi, type: u8, when: { hasRssi: true }, doc: In the stick's own steps. }
      - { checksum: crc16-x25, over: hasCrc.., when: { hasCrc: true } }
    examples:
      - name: bare
        hex: A5 02 03 10 44 6D 04 78 56 34 12 01 07 78 0C 13 16 08 00 00
        values: { telegram: 446D04785634120107780C1316080000, timestamp: null, rssi: null }
      - name: with-all
        hex: A5 E2 03 10 44 6D 04 78 56 34 12 01 07 78 0C 13 16 08 00 00 E8 03 00 00 7D 27 97
        values: { timestamp: 1000, rssi: 125 }
      - name: bad-crc
        hex: A5 E2 03 10 44 6D 04 78 56 34 12 01 07 78 0C 13 17 08 00 00 E8 03 00 00 7D 27 97
        error: checksum

  Amb8465Reception:
    doc: A telegram that an AMB8465 has received, in command mode.
    frame: Serial
    fields:
      - { name: start, const: 0xFF }
      - { name: command, const: 0x03 }
      - { name: data, type: bytes, size: u8, doc: "The telegram from the C field on and, if the stick is set to add it, the RSSI." }
      - { checksum: xor8 }
    examples:
      - name: bare
        hex: FF 03 10 44 6D 04 78 56 34 12 01 07 78 0C 13 16 08 00 00 B6
        values: { data: 446D04785634120107780C1316080000 }
      - name: bad-checksum
        hex: FF 03 10 44 6D 04 78 56 34 12 01 07 78 0C 13 17 08 00 00 B6
        error: checksum
