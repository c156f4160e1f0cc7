namespace: Gwf.Water
source: The records of real frames, and the names that wmbusmeters gives the tail's bits

telegrams:
  Reading:
    doc: A water meter, or the radio module on one.
    frame: wmbus
    control: 0x44
    ci: [0x7A, 0x72]
    match: { manufacturer: GWF, version: [0x3C, 0x01], device-type: [0x07, 0x0E] }
    encryption: { modes: [none, oms-5] }
    records:
      - { filler: 2 }
      - { name: age, wire: 03 74, unit: s, optional: true, doc: How long ago the volume was read. }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: dueDateVolume, wire: 44 13, unit: m3, absent: 0xFFFFFFFF, optional: true }
      - { name: dueDate, wire: 42 6C, optional: true }
      - { name: batteryDays, wire: 02 FD 74, unit: d, optional: true }
      - name: details
        doc: The manufacturer's tail.
        wire: 0F
        optional: true
        fields:
          - { const: 0x01 }
          - name: alarms
            doc: All are unchecked.
            type: u8
            bits:
              - { at: 1, name: continuousFlow }
              - { at: 3, name: burst }
              - { at: 5, name: lowBattery }
              - { at: 6, name: backflow }
          - type: u8
            bits:
              - { at: 0, name: powerSaving }
              - { at: 2..1, name: unknown }
              - { at: 7..3, name: batteryLife, scale: 0.5, unit: years }
    examples:
      - name: continuous-flow
        hex: >
          2E 44 E6 1E 78 56 34 12 3C 07 7A 2A 00 20 05 C0 4C CE 89 CD 64 8A 5A C9 4F F5 2E 09 BC 8B E7 42
          02 5F 0C B3 CD BD C3 C6 2D EC 46 5A 49 65 DB
        key: 000102030405060708090A0B0C0D0E0F
        values:
          volume: 88.412
          dueDateVolume: 80.15
          details: { alarms: { continuousFlow: true, burst: false }, powerSaving: true, batteryLife: 11.5 }
