namespace: Lansen.Smoke
source: The records of real frames, and the names that wmbusmeters gives their bits

telegrams:
  Reading:
    doc: A smoke detector.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: LAS, version: 0x03, device-type: 0x1A }
    encryption: { modes: [none, oms-5] }
    records:
      - { filler: 2 }
      - { name: status, wire: 02 FD 97 1D, type: u16 }
      - { name: messageCount, wire: 04 FD 08, type: u32, optional: true }
      - { name: minutesSinceTest, wire: 04 FD 3A, type: u32, optional: true }
      - name: alarms
        doc: The bits of the status. All but smoke are unchecked.
        value: status
        type: u16
        bits:
          - { at: 1, name: lowBattery }
          - { at: 2, name: smoke }
          - { at: 3, name: manualTest }
          - { at: 4, name: malfunction }
          - { at: 5, name: headDisconnected }
          - { at: 8, name: endOfLife }
    examples:
      - name: smoke
        hex: >
          2E 44 33 30 78 56 34 12 03 1A 7A 2A 00 20 05 7C F5 FC E7 48 D7 91 5F E5 33 77 CB 5F F5 2A 85 3D
          E6 8E 6B B3 06 3D 18 45 62 66 6A 21 9F 61 05
        key: 000102030405060708090A0B0C0D0E0F
        values: { status: 0x0106, alarms: { smoke: true, lowBattery: true, endOfLife: true, manualTest: false }, messageCount: 1500, minutesSinceTest: 10080 }
