namespace: Diehl.Prios
source: Real frames of IZAR modules, and what public decoders agree on

telegrams:
  Reading:
    doc: An IZAR water module's telegram. It needs a key of eight bytes.
    frame: wmbus
    control: [0x44, 0x46]
    ci: [0xA2, 0xA0, 0xA1, 0xA3, 0xA4, 0xA5, 0xA6, 0xA7]
    match: { manufacturer: [DME, HYD, EWT, SPL] }
    claim:
      address: [manufacturer, version, device-type, id]
    scrambling:
      over: marker..
      key-size: 8
      shift-register:
        width: 32
        taps: [31, 11, 2, 1]
        seed: key[0..3] xor key[4..7] xor address[0..3] xor address[4..7] xor payload[0..3]
      check: marker == 0x4B
      # One scrambled frame in 256 has 4B here too. So both volumes must also be below 2 ^ 24 steps.
      already-plain: volume[3] == 0 and billingVolume[3] == 0
    fields:
      - bits:
          - { at: 3..0, name: intervalCode, doc: What the interval is worked out from. }
          - { at: 6..4, name: unknownBits }
          - { at: 7, name: generalAlarm, doc: Unchecked. }
      - { name: interval, value: 2 ^ (intervalCode + 2), unit: s, doc: The time from one frame to the next. }
      - bits:
          - { at: 4..0, name: batteryLife, scale: 0.5, unit: years, doc: What is left of it. }
          - { at: 5, name: blocked }
          - { at: 6, name: pastLeak }
          - { at: 7, name: leak, doc: Unchecked. }
      - bits:
          - { at: 0, name: pastMechanicalFraud, doc: Unchecked. }
          - { at: 1, name: mechanicalFraud, doc: Unchecked. }
          - { at: 2, name: pastSensorFraud, doc: Unchecked. }
          - { at: 3, name: sensorFraud, doc: Unchecked. }
          - { at: 4, name: submerged, doc: Unchecked. }
          - { at: 5, name: overflow, doc: Unchecked. }
          - { at: 6, name: underflow }
          - { at: 7, name: backflow, doc: Unchecked. }
      - bits:
          - { at: 7..3, name: volumeVif, const: 0b00010 }
          - { at: 2..0, name: volumeExponent, doc: "The volumes count in 10 ^ (n - 6) m3, so 3 means litres." }
      - { name: marker, const: 0x4B }
      - { name: volume, type: u32, scale: 10 ^ (volumeExponent - 6), unit: m3 }
      - { name: billingVolume, type: u32, scale: 10 ^ (volumeExponent - 6), unit: m3, optional: true }
      - { name: billingDate, type: date-g, optional: true }
      - { name: unknown, type: bytes, size: 1.., optional: true, doc: Some modules send further bytes. }
    examples:
      - name: with-billing-date
        hex: 19 44 A5 11 78 07 78 56 34 12 A2 01 98 80 13 BE 9D 28 00 3D E2 2D 51 9C A0 2B
        key: 0123456789ABCDEF
        values:
          interval: 8 s
          batteryLife: 12
          leak: true
          backflow: true
          volume: 123.456 m3
          billingVolume: 120 m3
          billingDate: 2025-12-31
      - name: short
        hex: 13 44 24 23 85 07 21 43 65 87 A1 43 0A 00 15 45 BA 93 98 BF
        key: 0123456789ABCDEF
        values: { interval: 32 s, batteryLife: 5, volume: 5216 m3, billingVolume: null, billingDate: null }
      - name: without-key
        hex: 19 44 A5 11 78 07 78 56 34 12 A2 01 98 80 13 BE 9D 28 00 3D E2 2D 51 9C A0 2B
        error: key-needed
      - name: wrong-key
        hex: 19 44 A5 11 78 07 78 56 34 12 A2 01 98 80 13 BE 9D 28 00 3D E2 2D 51 9C A0 2B
        key: 1122334455667788
        error: wrong-key

  SappelReading:
    doc: The same from a Sappel meter, whose address has no version or device type, but the number on its label.
    extends: Reading
    match: { manufacturer: SAP }
    claim: true
    fields:
      - { name: serialNumber, value: (header.id & 0x3FFFFFF) % 1000000, doc: The label's last six digits. }
      - name: manufactureYear
        value: "floor((header.id & 0x3FFFFFF) / 1000000) + ((header.id & 0x3FFFFFF) < 71000000 ? 2000 : 1900)"
      - name: supplierLetter
        value: (header.deviceType << 1 | header.version >> 7) & 31
        doc: The label's first letter, where 1 is A.
      - { name: typeLetter, value: header.version >> 2 & 31, doc: The label's second letter. }
      - { name: diameterLetter, value: (header.version << 3 | header.id >> 29) & 31, doc: The label's third letter. }
    examples:
      - name: c24ua123456
        hex: 19 44 30 4C 40 18 70 21 D4 01 A2 01 1D 00 13 5F 7B 35 BA 46 E4 8F C8 09 1B 88
        key: 0123456789ABCDEF
        values:
          volume: 7.45 m3
          billingVolume: 7.001 m3
          billingDate: 2026-01-31
          batteryLife: 14.5
          serialNumber: 123456
          manufactureYear: 2024
          supplierLetter: 3
          typeLetter: 21
          diameterLetter: 1
