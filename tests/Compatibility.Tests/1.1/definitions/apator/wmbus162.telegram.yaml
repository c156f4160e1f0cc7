namespace: Apator.Wmbus162
source: Real frames, and the layout that wmbusmeters reads them by

telegrams:
  Reading:
    doc: An AT-WMBUS-16-2 water module. Its set-up decides which items it sends.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: APA, version: 0x05, device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5] }
    fields:
      - { const: 2F 2F }
      - { name: format, type: u8, doc: "0F in all frames that were seen. 80 is reported too." }
      - type: u32
        bits:
          - name: time   # inferred
            at: [30..21, 19..0]
            type: u30
            parts: { minute: 5..0, hour: [15..13, 7..6], day: 12..8, month: 19..16, weekday: 22..20, year: 29..23 }
          - { at: 20, name: summerTime, doc: The probable meaning of this bit. }
      - { name: faults, type: bytes, size: 3, doc: Their meaning is unknown. }
      - tagged: u8
        padding: 0xFF
        unknown: stop
        items:
          0x10: { name: volume, type: u32, scale: 0.001, unit: m3 }
          0x71..0x7C:
            name: history
            fields:
              - { name: kind, type: u8, doc: "With 1, the volumes are those of months' ends." }
              - { name: volumes, type: u32, scale: 0.001, unit: m3, repeat: tag - 0x6F, doc: The latest comes first. }
          0x43: { name: operatingDays, type: u16, doc: Unchecked. }
          0x00: { name: dateBytes, type: bytes, size: 4, doc: A date (unchecked) of unknown coding. }
          0x01: { name: faultBytes, type: bytes, size: 3, doc: Faults (unchecked) of unknown coding. }
          0x11: { name: flowBytes, type: bytes, size: 2, doc: The flow at an unknown scale. }
          0x40: { name: detectorBytes, type: bytes, size: 6, doc: Detector values of unknown coding. }
          0x41: { name: voltageBytes, type: bytes, size: 2, doc: A voltage of unknown coding. }
          0x42: { name: energyBytes, type: bytes, size: 4, doc: The energy used in an unknown coding. }
          0x44, 0x80..0x88, 0x8A..0x8C, 0x8E..0x8F, 0xA0..0xAD, 0xAF..0xC7, 0xD0, 0xD3, 0xF0:
            name: otherItems
            doc: The items of which only the size is known.
            many: true
            fields:
              - name: size
                value: tag
                table:
                  0xA2, 0xA5, 0xA9, 0xAF: 1
                  0xA7..0xA8, 0xAA..0xAD, 0xB4: 2
                  0x44, 0xA6, 0xB6..0xC7, 0xD0, 0xD3: 3
                  0xA0..0xA1, 0xA4, 0xF0: 4
                  0xB0: 5
                  0x8B..0x8C: 6
                  0x8E, 0xA3: 7
                  0xB1, 0xB3: 8
                  0x8A: 9
                  0x80..0x84, 0x86..0x87: 10
                  0x85, 0x88, 0x8F: 11
                  0xB2, 0xB5: 16
              - { name: value, type: bytes, size: size }
      - { checksum: crc16-en13757, endian: big, over: format.. }   # inferred
    examples:
      - name: encrypted
        hex: >
          3E 44 01 06 78 56 34 12 05 07 7A 2A 00 30 85 97 DF E7 C6 B7 8A C0 6A A0 59 16 69 F0 86 43 25 AD
          86 79 AD A8 02 81 14 EA BC 53 BE B1 20 A5 D7 44 0B AA 6F F5 B5 38 A0 6C 4A A0 E9 6A 5C 92 AC
        key: 000102030405060708090A0B0C0D0E0F
        values:
          time: 2026-07-14T09:26:00
          summerTime: true
          volume: 215.304
          history: { kind: 1, volumes: [212.95, 207.113, 201.87] }
          operatingDays: 1204
          otherItems: [{ tag: 0xA0, value: "10101010" }]
      - name: another-order
        hex: >
          3E 44 01 06 78 56 34 12 05 06 7A 2A 00 00 00 2F 2F 80 FB A4 E1 1A 00 02 00 83 10 FF 10 FF 10 FF
          10 FF 10 FF 41 01 02 B2 10 10 10 10 10 10 10 10 10 10 10 10 10 10 10 10 10 10 00 00 00 41 B6
        round-trip: values
        values: { time: 2026-01-04T23:59:00, summerTime: false, volume: 0.016, history: null }
      - name: unknown-item
        hex: >
          2E 44 01 06 78 56 34 12 05 07 7A 2A 00 00 00 2F 2F 0F 5A 4E C3 1A 00 00 00 10 00 14 00 00 89 43
          01 02 FF FF FF FF FF FF FF FF FF FF FF D4 05
        round-trip: values
        values: { volume: 5.12, operatingDays: null }
      - name: changed-volume
        hex: >
          2E 44 01 06 78 56 34 12 05 07 7A 2A 00 00 00 2F 2F 0F 5A 4E C3 1A 00 00 00 10 00 15 00 00 FF FF
          FF FF FF FF FF FF FF FF FF FF FF FF FF D7 F9
        error: checksum
