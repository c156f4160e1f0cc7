namespace: Sontex.Supercom587
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The radio module's long telegram, from a water meter.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: SON, version: 0x3C, device-type: [0x07, 0x06] }
    encryption: { modes: [none, oms-5] }
    records:
      - { name: volume, wire: 0C 13, unit: m3 }
      - name: dueDate
        doc: It comes each year, so the meter sends it without one.
        wire: 42 6C
        bits:
          - { at: 15..12, reserved: 0xF }
          - { at: 11..8, name: month }
          - { at: 7..5, reserved: 7 }
          - { at: 4..0, name: day }
      - { name: dueDateVolume, wire: 4C 13, unit: m3 }
      - { name: historyDate, wire: 82 04 6C, doc: The day on which the profile starts. }
      - { name: historyVolume, wire: 8C 04 13, unit: m3, doc: The volume on that day. }
      - { name: historyProfile, wire: 8D 04 93 1E, doc: "The later months as a compact profile of EN 13757-3: two bytes of spacing, then the values." }
      - { name: time, wire: 04 6D }
      - { name: batteryOperatingTime, wire: 03 FD 6C, unit: h }
      - { name: dateTariff2, wire: 82 20 6C }
      - { name: softwareVersion, wire: 0B FD 0F }
      - { name: identification, wire: 8C 40 79 }
      - { name: durationTariff1, wire: 83 10 FD 31, unit: min }
      - { name: dateTariff1, wire: 82 10 6C }
      - { name: cumulationCounterTariff1, wire: 81 10 FD 61, type: u8 }
      - { name: parameterActivation, wire: 02 FD 66, type: u16 }
      - { name: errorFlags, wire: 02 FD 17, type: u16 }
    examples:
      - name: plain
        hex: >
          72 44 EE 4D 78 56 34 12 3C 07 7A 2A 00 00 00 0C 13 08 42 06 00 42 6C E1 F1 4C 13 00 59 05 00 82
          04 6C 41 31 8C 04 13 00 59 05 00 8D 04 93 1E 0A 3C FE 00 94 05 00 50 27 06 00 04 6D 1A 09 4E 33
          03 FD 6C 2C 33 00 82 20 6C 0F 39 0B FD 0F 03 02 01 8C 40 79 21 43 65 87 83 10 FD 31 00 00 00 82
          10 6C 0F 39 81 10 FD 61 00 02 FD 66 02 00 02 FD 17 00 00
        values:
          volume: 64.208
          dueDate: { month: 1, day: 1 }
          dueDateVolume: 55.9
          historyDate: 2026-01-01
          historyVolume: 55.9
          historyProfile: 3CFE0094050050270600
          time: 2026-03-14T09:26:00
          batteryOperatingTime: 13100
          dateTariff2: 2024-09-15
          softwareVersion: 10203
          identification: 87654321
          durationTariff1: 0
          dateTariff1: 2024-09-15
          cumulationCounterTariff1: 0
          parameterActivation: 2
          errorFlags: 0
