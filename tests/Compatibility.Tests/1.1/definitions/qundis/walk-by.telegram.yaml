namespace: Qundis.WalkBy
source: Real frames, and the layout that wmbusmeters reads them by

enums:
  Encryption:
    values: { plain: 0, aes: 0x35 }

# The three blocks have one layout. A VIF in it says which quantity the values are.
groups:
  Opening:
    fields:
      - { const: 00 82 }
      - { name: accessNumber, type: u8 }
      - { reserved: 0x00 }
      - { name: encryption, enum: Encryption, doc: Whether the rest of the block was sent encrypted. }
      - { name: unknown, type: bytes, size: 2 }
      - { const: 0x07 }
      - type: u8
        bits:
          - { at: 7..4, name: kind, doc: "11 for an allocator, and 12 for a meter." }
          - { at: 3..0, name: stepExponent, doc: "The month steps are so many powers of ten coarser than the other values (inferred)." }

  WaterBlock:
    fields:
      - include: Opening
      - type: u8
        bits:
          - { at: 7..3, name: quantity, const: 2 }
          - &exponent { at: 2..0, name: exponent, doc: "The values count in steps of 10 ^ (exponent - 6) of their unit." }
      - { name: errorDate, type: date-g, absent: 0xFFFF }
      - &volume { name: volume, type: bcd8, scale: 10 ^ (exponent - 6), unit: m3 }
      - { name: dueDate, type: date-g, absent: 0xFFFF }
      - { <<: *volume, name: dueDateVolume }
      - &monthDate { name: monthDate, type: date-g, absent: 0xFFFF, doc: The end of the last month. }
      - { <<: *volume, name: monthVolume }
      - &steps
        name: monthSteps
        doc: How the display changed in each month, oldest first. The last ends on monthDate.
        repeat: 12
        type: s16
        absent: 0x8000
        scale: 10 ^ (exponent + stepExponent - 6)
        unit: m3
      - { const: 0x2F }

  HeatBlock:
    fields:
      - include: Opening
      - type: u8
        bits:
          - { at: 7..4, name: quantity, const: 0 }
          - { at: 3, name: inJoules }
          - *exponent
      - { name: errorDate, type: date-g, absent: 0xFFFF }
      - &energy { name: energy, type: bcd8, scale: 10 ^ (exponent - 6), unit: &unit { inJoules: { false: kWh, true: MJ } } }
      - { name: dueDate, type: date-g, absent: 0xFFFF }
      - { <<: *energy, name: dueDateEnergy }
      - *monthDate
      - { <<: *energy, name: monthEnergy }
      - { <<: *steps, unit: *unit }
      - { const: 0x2F }

  AllocatorBlock:
    fields:
      - include: Opening
      - { name: quantity, const: 0x6E }
      - { name: errorDate, type: date-g, absent: 0xFFFF }
      - { name: units, type: bcd8 }
      - { name: dueDate, type: date-g, absent: 0xFFFF }
      - { name: dueDateUnits, type: bcd8 }
      - *monthDate
      - { name: monthUnits, type: bcd8 }
      - name: monthSteps
        doc: How the display changed in each month, oldest first. The last ends on monthDate, and that of a reset is negative.
        repeat: 12
        type: s16
        absent: 0x8000
        scale: 10 ^ stepExponent
      - { const: 0x2F }

telegrams:
  Water:
    doc: The walk-by telegram of a water meter, or of a radio module on one.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: [QDS, LSE], device-type: [0x07, 0x06, 0x15, 0x16, 0x37] }
    # Unchecked: AES over the block's last 48 bytes. The block starts 10 bytes later where the meter's address comes first.
    scrambling: &cipher
      - when: body[0] == 0x0D and body[8] == 0x35
        over: 9..56
        aes: cbc
        iv: [address, "repeat(body[6], 8)"]
        check: ["plain[2] == 0x07", "plain[47] == 0x2F"]
      - when: body[0] == 0x07 and body[18] == 0x35
        over: 19..66
        aes: cbc
        iv: [address, "repeat(body[16], 8)"]
        check: ["plain[2] == 0x07", "plain[47] == 0x2F"]
    records:
      - &meter { name: meter, wire: 07 79, type: address, optional: true, doc: "The meter's address, where a radio module sends for it." }
      - { name: block, wire: 0D FF 5F 35, type: WaterBlock }
      - &errorFlags { name: errorFlags, wire: 02 FD 17, type: u16, optional: true }
      - &time { name: time, wire: 04 6D, optional: true }
      - { name: volume, value: block.volume, unit: m3 }
    examples:
      - name: reading
        hex: >
          49 44 93 44 78 56 34 12 16 07 78 0D FF 5F 35 00 82 2A 00 00 01 02 07 C1 13 FF FF 80 24 05 00 3F
          3C 10 51 04 00 5C 32 20 10 05 00 00 80 00 80 00 80 00 80 00 80 00 80 00 80 00 80 18 01 31 01 37
          01 18 01 2F 04 6D 1A 09 4E 33
        values:
          volume: 52.48
          time: 2026-03-14T09:26:00
          block:
            errorDate: null
            dueDate: 2025-12-31
            dueDateVolume: 45.11
            monthDate: 2026-02-28
            monthVolume: 51.02
            monthSteps: [null, null, null, null, null, null, null, null, 2.8, 3.05, 3.11, 2.8]
      - name: encrypted
        key: 000102030405060708090A0B0C0D0E0F
        hex: &encrypted >
          49 44 93 44 78 56 34 12 16 07 78 0D FF 5F 35 00 82 2A 00 35 C1 32 6B A9 54 FD 12 7B B0 30 55 1C
          32 90 F7 E2 CF F9 3A B1 1E C4 B5 F7 5B D2 70 89 78 FE F3 99 FC 38 E8 63 96 E1 35 87 12 16 4A 20
          45 D8 08 5F 04 6D 1A 09 4E 33
        values: { volume: 52.48, block: { encryption: aes, dueDateVolume: 45.11 } }
      - { name: without-key, hex: *encrypted, error: key-needed }
      - { name: wrong-key, hex: *encrypted, key: 00112233445566778899AABBCCDDEEFF, error: wrong-key }

  Heat:
    doc: The walk-by telegram of a heat meter, or of a radio module on one. It counts in kWh or in MJ.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: [QDS, LSE], device-type: [0x04, 0x0A..0x0D, 0x37] }
    scrambling: *cipher
    records:
      - *meter
      - { name: block, wire: 0D FF 5F 35, type: HeatBlock }
      - *errorFlags
      - *time
      - { name: energy, value: block.energy }
    examples:
      - name: module-in-kilowatt-hours
        hex: >
          58 44 93 44 78 56 34 12 46 37 78 07 79 21 43 65 87 93 44 46 04 0D FF 5F 35 00 82 2A 00 00 01 02
          07 C0 06 FF FF 42 73 00 00 3F 3C 20 61 00 00 5C 32 05 71 00 00 9A 01 DC 00 50 00 00 00 00 00 00
          00 23 00 BE 00 72 01 F9 01 12 02 C7 01 2F 02 FD 17 00 00 04 6D 1A 09 4E 33
        values: { energy: 7342 kWh, errorFlags: 0, block: { dueDateEnergy: 6120 kWh, monthEnergy: 7105 kWh } }
      - name: in-megajoules
        hex: >
          49 44 93 44 78 56 34 12 47 04 78 0D FF 5F 35 00 82 2A 00 00 01 02 07 C0 0D 45 31 15 43 26 00 FF
          FF 00 00 00 00 5C 32 80 57 25 00 00 80 00 80 00 80 00 80 00 80 00 80 00 80 00 80 00 80 00 80 00
          80 FC 3F 2F 04 6D 1A 09 4E 33
        values: { energy: 26431.5 MJ, block: { errorDate: 2026-01-05, dueDate: null, monthEnergy: 25578 MJ } }

  Allocator:
    doc: The walk-by telegram of a heat cost allocator.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: [QDS, LSE], device-type: [0x08, 0x37] }
    scrambling: *cipher
    records:
      - *meter
      - { name: block, wire: 0D FF 5F 35, type: AllocatorBlock }
      - *errorFlags
      - *time
      - { name: units, value: block.units }
    examples:
      - name: reading
        hex: >
          49 44 93 44 78 56 34 12 35 08 78 0D FF 5F 35 00 82 2A 00 00 01 02 07 B0 6E FF FF 88 01 00 00 3F
          3C 12 05 00 00 5C 32 60 01 00 00 3D 00 1E 00 08 00 00 00 00 00 00 00 04 00 2A 00 4D 00 5F 00 58
          FE 48 00 2F 04 6D 1A 09 4E 33
        values: { units: 188, block: { dueDateUnits: 512, monthUnits: 160, monthSteps: [61, 30, 8, 0, 0, 0, 4, 42, 77, 95, -424, 72] } }
