namespace: BMeters.RfmTx1
source: One real frame, and a public decoder

telegrams:
  Reading:
    doc: The water module's own telegram. Its volume is masked, but no key is needed.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: BMT, version: 0x05, device-type: 0x07 }
    claim: { mode: 16 }
    scrambling:
      - { over: volume, xor: header.accessNumber }
      - over: volume
        row: header.accessNumber % 16
        # Only row 5 is checked against a real frame.
        table:
          - 7A 10 1A 0A
          - 70 13 22 13
          - B9 0B 8E 99
          - 79 07 4A 16
          - 07 9A CB 69
          - 32 A1 39 0E
          - 9C 7E 60 99
          - B4 C4 80 A3
          - 0A CE 19 03
          - F0 05 A5 86
          - 16 98 11 5E
          - 0C C9 7D A2
          - 4A 48 E4 1F
          - 77 2E 8A E8
          - BD 78 57 8C
          - 39 6F 28 05
        check: isBcd(volume)
    fields:
      - { name: unknownHead, type: bytes, size: 2, doc: They seem to be masked too. }
      - { name: volume, type: bcd8, scale: 0.001, unit: m3 }
      - { name: unknown, type: bytes, size: 7 }
      - { name: time, type: bcd12, parts: [second, minute, hour, day, month, year] }
      - name: monthVolumes
        doc: Inferred. The readings at the ends of January to December, whatever the date.
        type: u24
        scale: 0.01
        unit: m3
        repeat: 12
      - { name: unknownTail, type: bytes }
    examples:
      - name: in-march
        hex: >
          46 44 B4 09 78 56 34 12 05 07 7A 25 00 06 10 00 00 41 B0 0E 2B 00 00 00 00 00 00 00 00 30 09 14
          03 26 44 2F 00 DA 2F 00 04 29 00 9A 29 00 30 2A 00 C6 2A 00 5C 2B 00 F2 2B 00 88 2C 00 1E 2D 00
          B4 2D 00 4A 2E 00 00
        values:
          volume: 123.456 m3
          time: 2026-03-14 09:30
          monthVolumes: [121, 122.5, 105, 106.5, 108, 109.5, 111, 112.5, 114, 115.5, 117, 118.5]
      - name: not-bcd
        hex: >
          46 44 B4 09 78 56 34 12 05 07 7A 25 00 06 10 00 00 4D B0 0E 2B 00 00 00 00 00 00 00 00 30 09 14
          03 26 44 2F 00 DA 2F 00 04 29 00 9A 29 00 30 2A 00 C6 2A 00 5C 2B 00 F2 2B 00 88 2C 00 1E 2D 00
          B4 2D 00 4A 2E 00 00
        error: checksum
