# On the line each message is wrapped in SLIP, whose escapes are no layout. The examples are without it.
namespace: Sticks
source: The host interface of the IMST iU891A, as open drivers use it

enums:
  Iu891aMode:
    values: { none: 0, s: 1, t: 2, cAndT: 3, c: 5 }

groups:
  Iu891aSettings:
    doc: What the stick keeps in its permanent memory.
    fields:
      - { name: mode, type: u8, enum: Iu891aMode }
      - type: u16
        bits:
          - { at: 0, name: filtersAddresses }
          - { at: 1, name: reportsReceptions }
          - { at: 2, name: reportsTransmissions }
          - { at: 15..3, name: furtherOptions }
      - { name: furtherSettings, type: bytes, size: 8 }

telegrams:
  Iu891aReception:
    doc: A telegram that an iU891A has received.
    frame: Sticks.Serial
    fields:
      - { name: endpoint, const: 0x09 }
      - { name: message, const: 0x20 }
      - { name: details, type: bytes, size: 7 }
      - { name: rssi, type: s8, doc: In dBm. }
      - { name: telegram, type: bytes, size: u8, doc: From the C field on. The length before it is its L field. }
      - { checksum: crc16-x25 }
    examples:
      - name: water
        hex: 09 20 00 00 00 00 00 00 02 C4 10 44 6D 04 78 56 34 12 01 07 78 0C 13 16 08 00 00 B4 D4
        values: { rssi: -60, telegram: 446D04785634120107780C1316080000 }
      - name: bad-crc
        hex: 09 20 00 00 00 00 00 00 02 C4 10 44 6D 04 78 56 34 12 01 07 78 0C 13 17 08 00 00 B4 D4
        error: checksum

  Iu891aGetSettings:
    frame: Sticks.Serial
    fields:
      - { name: endpoint, const: 0x09 }
      - { name: message, const: 0x01 }
      - { checksum: crc16-x25 }
    examples:
      - { name: plain, hex: 09 01 D6 C9 }

  Iu891aGetSettingsAnswer:
    frame: Sticks.Serial
    fields:
      - { name: endpoint, const: 0x09 }
      - { name: message, const: 0x02 }
      - { name: status, type: u8, doc: 0 for success. }
      - { name: settings, type: Iu891aSettings, when: { status: 0 } }
      - { checksum: crc16-x25 }
    examples:
      - name: mode-t
        hex: 09 02 00 02 0E 00 00 00 32 00 88 13 00 00 A1 74
        values: { settings: { mode: t, filtersAddresses: false, reportsReceptions: true } }

  Iu891aSetSettings:
    doc: Writes the permanent memory.
    frame: Sticks.Serial
    fields:
      - { name: endpoint, const: 0x09 }
      - { name: message, const: 0x03 }
      - { name: settings, type: Iu891aSettings }
      - { checksum: crc16-x25 }
    examples:
      - name: c-and-t
        hex: 09 03 03 0E 00 00 00 32 00 88 13 00 00 49 72
        values: { settings: { mode: cAndT } }

  Iu891aSetSettingsAnswer:
    frame: Sticks.Serial
    fields:
      - { name: endpoint, const: 0x09 }
      - { name: message, const: 0x04 }
      - { name: status, type: u8, doc: 0 for success. }
      - { checksum: crc16-x25 }
    examples:
      - { name: done, hex: 09 04 00 B2 3D, values: { status: 0 } }
