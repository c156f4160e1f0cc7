namespace: Itron.Cyble
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The reply of the Cyble M-Bus module on a water or gas meter. The meter's size gives the step of its volumes.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ACW, version: 0x14, device-type: [0x07, 0x16, 0x06, 0x03] }
    records:
      - { name: fabricationNumber, wire: 0C 78 }
      - { name: customerId, wire: 0D 7C 08 44 49 20 2E 74 73 75 63 }   # the VIF spells "cust. ID"
      - { name: time, wire: 04 6D }
      - { name: batteryTime, wire: 02 7C 09 65 6D 69 74 20 2E 74 61 62, doc: "What the module calls \"bat. time\", without a unit." }
      - { name: volume, wire: 04 14, unit: m3 }
      - { name: backflowVolume, wire: 04 94 7F, unit: m3 }   # assumed: VIFE 7F leaves its meaning to the manufacturer
      - { name: storedVolume, wire: 44 14, unit: m3 }
      - { name: manufacturerData, wire: 0F, optional: true }
    examples:
      - name: water
        hex: >
          68 55 55 68 08 01 72 78 56 34 12 77 04 14 07 2A 00 00 00 0C 78 78 56 34 12 0D 7C 08 44 49 20 2E
          74 73 75 63 09 42 20 32 31 20 54 41 4C 46 04 6D 1A 09 4E 33 02 7C 09 65 6D 69 74 20 2E 74 61 62
          42 0E 04 14 F9 48 01 00 04 94 7F 05 00 00 00 44 14 60 44 01 00 0F 00 01 02 CC 16
        values:
          fabricationNumber: 12345678
          customerId: FLAT 12 B
          time: 2026-03-14T09:26:00
          batteryTime: 3650
          volume: 842.17
          backflowVolume: 0.05
          storedVolume: 830.4
          manufacturerData: 000102
