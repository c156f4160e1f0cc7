namespace: Abb.B23
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The electricity meter's first telegram, on the wire or through a radio converter.
    frame: [mbus.long, wmbus]
    control: [0x08, 0x44]
    ci: [0x72, 0x7A]
    match: { manufacturer: ABB, version: 0x20, device-type: 0x02 }
    encryption: { modes: [none, oms-5] }
    records:
      - { name: energy, wire: 0E 84 00, unit: kWh }
      # The names of the records under VIF FF are assumed: the standard does not give their meaning.
      - { name: errorFlags, wire: 07 FF A6 00, type: u64, optional: true }
      - { name: warningFlags, wire: 07 FF A7 00, type: u64, optional: true }
      - { name: informationFlags, wire: 07 FF A8 00, type: u64, optional: true }
      - { name: alarmFlags, wire: 07 FF A9 00, type: u64, optional: true }
      - { name: firmwareVersion, wire: 0D FD 8E 00, optional: true }
      - { name: typeDesignation, wire: 0D FF AA 00, optional: true }
      - { name: manufacturerData, wire: 1F, optional: true, doc: DIF 1F says that the meter has further telegrams. }
    examples:
      - name: wired
        hex: >
          68 64 64 68 08 01 72 78 56 34 12 42 04 20 02 2A 00 00 00 0E 84 00 27 44 83 01 00 00 07 FF A6 00
          00 00 00 00 00 00 00 00 07 FF A7 00 04 00 00 00 00 00 00 00 07 FF A8 00 00 00 00 00 00 00 00 00
          07 FF A9 00 00 00 00 00 00 00 00 00 0D FD 8E 00 06 33 2E 32 2E 31 42 0D FF AA 00 0B 30 30 30 2D
          30 30 30 20 33 32 42 1F 22 16
        values:
          energy: 18344.27
          errorFlags: 0
          warningFlags: 4
          informationFlags: 0
          alarmFlags: 0
          firmwareVersion: B1.2.3
          typeDesignation: B23 000-000
          manufacturerData: ""
