namespace: Sticks
source: The host interface of the IMST iM871A, as open drivers use it

enums:
  Im871aMode:
    values: { s: 0, t: 3, c: 6, cFormatB: 7, cAndT: 0x0A }

telegrams:
  Im871aGetInfo:
    doc: Asks for the device's data.
    frame: Sticks.Serial
    fields:
      - { name: start, const: 0xA5 }
      - { name: endpoint, const: 0x01 }
      - { name: message, const: 0x0F }
      - { name: length, const: 0x00 }
    examples:
      - { name: plain, hex: A5 01 0F 00 }

  Im871aSetMode:
    doc: Sets the radio mode and turns the RSSI on, until the power is off.
    frame: Sticks.Serial
    fields:
      - { name: start, const: 0xA5 }
      - { name: endpoint, const: 0x01 }
      - { name: message, const: 0x03 }
      - { name: length, const: 0x06 }
      - { name: permanent, const: 0x00 }
      - { name: modeFollows, const: 0x02 }
      - { name: mode, type: u8, enum: Im871aMode, doc: C and T together need firmware 14h. }
      - { name: attachmentsFollow, const: 0x30 }
      - { name: rssi, const: 0x01 }
      - { name: timestamp, const: 0x00 }
    examples:
      - { name: c-and-t, hex: A5 01 03 06 00 02 0A 30 01 00, values: { mode: cAndT } }

  Im871aAnswer:
    doc: The answer to a command.
    frame: Sticks.Serial
    fields:
      - { name: start, const: 0xA5 }
      - bits:
          - { at: 7, name: hasCrc }
          - { at: 6..0, name: endpoint, const: 1 }
      - { name: to, type: u8, enum: { setMode: 0x04, getInfo: 0x10 }, doc: The command's number plus 1. }
      - { name: data, type: bytes, size: u8 }
      - { checksum: crc16-x25, over: hasCrc.., when: { hasCrc: true } }
    examples:
      - { name: mode-set, hex: A5 81 04 00 9C F7, values: { to: setMode } }

  Im871aInfo:
    doc: The data of the answer to Im871aGetInfo.
    frame: Sticks.Serial
    fields:
      - { name: moduleType, type: u8 }
      - { name: deviceMode, type: u8 }
      - { name: firmware, type: u8 }
      - { name: furtherData, type: bytes }
    examples:
      - { name: firmware-15, hex: 33 00 15 01 01 00 00 00, values: { firmware: 0x15 } }
