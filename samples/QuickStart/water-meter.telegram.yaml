namespace: Acme.WaterMeter

telegrams:
  Reading:
    doc: What the meter sends by radio every few minutes.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: ACM, version: 1, device-type: 0x07 }
    encryption: { modes: [none, oms-5], blocks: 2 }
    records:
      - { filler: 2 }
      - { name: volume, wire: 0C 13, unit: m3 }   # DIF and VIF as the manual prints them
      - { name: time, wire: 04 6D }
      - name: alarms
        wire: 01 FD 17
        bits:
          - { at: 0, name: leak }
          - { at: 1, name: lowBattery }
    examples:
      - name: encrypted
        hex: >
          2E 44 6D 04 78 56 34 12 01 07 5B 69 7A 2A 00 20 05 61 9F B3 10 E8 E0 3A 54 05 31 09 86 E2 BC 43
          4A 8C 4A 5C B4 9D D5 01 E9 32 45 38 C6 1A 68 A3 04 0D 66 16 C3 31 77
        key: 000102030405060708090A0B0C0D0E0F
        values: { volume: 123.456, time: 2026-03-01T12:30:00, alarms: { leak: true } }
