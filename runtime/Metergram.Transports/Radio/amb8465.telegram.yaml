namespace: Sticks
source: The host interface of the Amber AMB8465 and the Metis-II, as open drivers use it

enums:
  Amb8465Mode:
    values: { s: 0x03, t: 0x08, cAndT: 0x09, c: 0x0E }

telegrams:
  Amb8465GetSettings:
    doc: Asks for the first 128 bytes of the permanent settings.
    frame: Sticks.Serial
    fields:
      - { name: start, const: 0xFF }
      - { name: command, const: 0x0A }
      - { name: length, const: 0x02 }
      - { name: first, const: 0x00 }
      - { name: count, const: 0x80 }
      - { checksum: xor8 }
    examples:
      - { name: all, hex: FF 0A 02 00 80 77 }

  Amb8465SetMode:
    doc: Sets the radio mode until the power is off.
    frame: Sticks.Serial
    fields:
      - { name: start, const: 0xFF }
      - { name: command, const: 0x04 }
      - { name: length, const: 0x01 }
      - { name: mode, type: u8, enum: Amb8465Mode }
      - { checksum: xor8 }
    examples:
      - { name: c-and-t, hex: FF 04 01 09 F3, values: { mode: cAndT } }

  Amb8465Answer:
    doc: The answer to a command. It has this envelope even where telegrams have none.
    frame: Sticks.Serial
    fields:
      - { name: start, const: 0xFF }
      - { name: to, type: u8, enum: { setMode: 0x84, getSettings: 0x8A }, doc: The command's code plus 80h. }
      - { name: data, type: bytes, size: u8, doc: "The settings, or a status that is 0 for success." }
      - { checksum: xor8 }
    examples:
      - { name: mode-set, hex: FF 84 01 00 7A, values: { to: setMode, data: "00" } }

  Amb8465Settings:
    doc: The data of the answer to Amb8465GetSettings.
    frame: Sticks.Serial
    fields:
      - { name: first, const: 0x00 }
      - { name: count, type: u8 }
      - { name: settings0To4, type: bytes, size: 5 }
      - { name: hasEnvelope, type: bool, doc: Whether telegrams come as an Amb8465Reception. Off from the factory. }
      - { name: settings6To68, type: bytes, size: 63 }
      - { name: hasRssi, type: bool, doc: Whether the RSSI follows each telegram and counts in its length. Off from the factory. }
      - { name: furtherSettings, type: bytes }
    examples:
      - name: both-on
        hex: >-
          00 46 00 00 00 00 00 01
          00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 01
        values: { hasEnvelope: true, hasRssi: true }
