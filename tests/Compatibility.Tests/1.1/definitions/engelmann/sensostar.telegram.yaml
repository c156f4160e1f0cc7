namespace: Engelmann.SensoStar
source: The records of real frames, read by EN 13757-3

groups:
  Versions:
    doc: What ends a radio telegram, after its encrypted blocks.
    records:
      - { name: modelVersion, wire: 03 FD 0C, type: u24, optional: true }
      - { name: parameterSet, wire: 02 FD 0B, type: u16, optional: true }

telegrams:
  Reading:
    doc: The heat meter's short radio telegram, with its current values.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: &meter { manufacturer: EFE, version: 0x00, device-type: [0x04, 0x0C, 0x0D] }
    encryption: { modes: &modes [none, oms-5, oms-7], to: temperatureDifference }
    records:
      - { filler: 2 }
      - { name: time, wire: 04 6D }
      - { name: energy, wire: 04 06, unit: kWh }
      - { name: errorFlags, wire: 01 FD 17, type: u8 }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: flow, wire: 04 3B, unit: m3/h }
      - { name: power, wire: 04 2B, unit: W }
      - { name: flowTemperature, wire: 02 5B, unit: °C }
      - { name: returnTemperature, wire: 02 5F, unit: °C }
      - { name: temperatureDifference, wire: 02 61, unit: K }
      - { include: Versions }
    examples:
      - name: encrypted
        hex: >
          49 44 C5 14 78 56 34 12 00 04 B0 AF 7A 2A 00 30 05 F3 84 42 53 70 F6 BA BA 0A 61 B3 A8 8B 8B 79
          77 33 0D BE 02 8F 77 43 11 37 E2 A8 20 A4 3B E1 3F F2 AB D6 BE 9D 11 28 92 13 04 53 E8 14 06 53
          6F 2A 02 87 DB EE FF 03 FD 0C 01 00 00 02 FD 0B 02 00 A4 95
        key: 000102030405060708090A0B0C0D0E0F
        values:
          time: 2026-03-14T09:26:00
          energy: 12045
          errorFlags: 0
          volume: 803.412
          flow: 0.215
          power: 4370
          flowTemperature: 58
          returnTemperature: 40
          temperatureDifference: 17.62
          modelVersion: 1
          parameterSet: 2

  DueDateReading:
    doc: The long radio telegram, with the due date's energy and that of 15 months.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: *meter
    encryption: { modes: *modes, to: monthlyEnergy }
    records:
      - { filler: 2 }
      - { name: time, wire: 04 6D }
      - { name: energy, wire: 04 06, unit: kWh }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: errorFlags, wire: 01 FD 17, type: u8 }
      - { name: dueDate, wire: 42 6C }
      - { name: dueDateEnergy, wire: 44 06, unit: kWh }
      - { name: monthlyEnergy, wire: 84 01 06, unit: kWh, repeat: 15, step: 2, absent: 0xFFFFFFFF, doc: The latest month comes first. }
      - { include: Versions }
    examples:
      - name: mode-7
        hex: >
          BB 44 C5 14 78 56 34 12 00 04 90 0F 00 2C 25 E8 03 00 00 B6 3B 72 F4 D8 C4 97 5A 7A 2A 00 90 07
          10 EC D4 E9 51 E6 17 3E 8A 01 E6 DC 1E 18 31 8C 83 5B 34 BD 3E 9A A3 4C CD B4 95 7C 17 32 98 7E
          7A 47 72 ED 07 05 91 84 96 0E C5 4C 3A 22 B0 7E BC 4D 9C 97 9F 96 D8 F7 A0 90 8D E0 3D 12 60 7A
          DF 0A E4 BB 8D C1 2F C8 C6 40 55 62 90 9C 4A 81 D1 A4 6E E4 EF 4F 98 32 62 58 97 93 3E 2B FF A5
          73 81 39 A6 E8 95 B0 A5 C3 C6 D0 17 07 EA 61 11 53 06 1A 67 42 13 8B BA A9 6D BE F0 9B F9 A0 07
          8A DB 20 96 ED 4C FF 51 60 B8 6C 6C 65 38 68 22 45 03 FD 0C 01 00 00 02 FD 0B 02 00
        key: 000102030405060708090A0B0C0D0E0F
        values:
          time: 2026-03-14T09:26:00
          energy: 4310
          volume: 265.08
          errorFlags: 0
          dueDate: 2025-12-31
          dueDateEnergy: 3200
          monthlyEnergy: [4120, 3700, 3200, 2650, 2300, 2120, 2080, 2070, 2060, 1990, 1750, 1300, 720, 150, 0]
          modelVersion: 1
          parameterSet: 2

  MonthlyReading:
    doc: The long radio telegram of meters that send no due date, whose 15 months start at storage 1.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: *meter
    encryption: { modes: *modes }
    records:
      - { filler: 2 }
      - { name: time, wire: 04 6D }
      - { name: energy, wire: 04 06, unit: kWh }
      - { name: errorFlags, wire: 01 FD 17, type: u8 }
      - { name: volume, wire: 04 15, unit: m3 }
      - { name: monthlyEnergy, wire: 44 06, unit: kWh, repeat: 15, absent: 0xFFFFFFFF, doc: The latest month comes first. }
    examples:
      - name: plain
        hex: >
          8E 44 C5 14 78 56 34 12 00 04 7A 2A 00 00 00 2F 2F 04 6D 1A 09 4E 33 04 06 86 0B 00 00 01 FD 17
          00 04 15 70 07 00 00 44 06 F0 0A 00 00 84 01 06 92 09 00 00 C4 01 06 DA 07 00 00 84 02 06 40 06
          00 00 C4 02 06 1E 05 00 00 84 03 06 B0 04 00 00 C4 03 06 9C 04 00 00 84 04 06 97 04 00 00 C4 04
          06 92 04 00 00 84 05 06 4C 04 00 00 C4 05 06 84 03 00 00 84 06 06 08 02 00 00 C4 06 06 3C 00 00
          00 84 07 06 FF FF FF FF C4 07 06 FF FF FF FF
        values:
          time: 2026-03-14T09:26:00
          energy: 2950
          errorFlags: 0
          volume: 190.4
          monthlyEnergy: [2800, 2450, 2010, 1600, 1310, 1200, 1180, 1175, 1170, 1100, 900, 520, 60, null, null]

  WiredReading:
    doc: The reply on the wire. Its registers and pulse inputs differ between the meter's generations.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: *meter
    records:
      - { name: fabricationNumber, wire: 04 78, type: u32 }
      - { name: energy, wire: 04 06, unit: kWh }
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: power, wire: 04 2B, unit: W }
      - { name: maxPower, wire: 14 2B, unit: W }
      - { name: flow, wire: 04 3B, unit: m3/h }
      - { name: maxFlow, wire: 14 3B, unit: m3/h }
      - { name: flowTemperature, wire: 02 5B, unit: °C }
      - { name: returnTemperature, wire: 02 5F, unit: °C }
      - { name: temperatureDifference, wire: 02 61, unit: K }
      - { name: onTime, wire: 02 23, unit: d, optional: true }
      - { name: time, wire: 04 6D }
      - { name: dueDateEnergy, wire: 44 06, unit: kWh }
      - { name: dueDateVolume, wire: 44 13, unit: m3 }
      - { name: dueDate, wire: 42 6C }
      - { name: errorFlags, wire: 01 FD 17, type: u8 }
      - { name: modelVersion, wire: 03 FD 0C, type: u24, optional: true }
      - { name: energyTariff2, wire: 84 20 06, unit: kWh, optional: true }
      - { name: dueDateEnergyTariff2, wire: C4 20 06, unit: kWh, optional: true }
      - { name: energyTariff3, wire: 84 30 06, unit: kWh, optional: true }
      - { name: dueDateEnergyTariff3, wire: C4 30 06, unit: kWh, optional: true }
      - { name: input1Volume, wire: 84 40 13, unit: m3, optional: true }
      - { name: dueDateInput1Volume, wire: C4 40 13, unit: m3, optional: true }
      - { name: input2Volume, wire: 84 80 40 13, unit: m3, optional: true }
      - { name: dueDateInput2Volume, wire: C4 80 40 13, unit: m3, optional: true }
      - { name: input3Volume, wire: 84 C0 40 13, unit: m3, optional: true }
      - { name: dueDateInput3Volume, wire: C4 C0 40 13, unit: m3, optional: true }
      - { name: volumeStorage2, wire: 84 01 13, unit: m3, optional: true }
      - { name: energyStorage2, wire: 84 01 06, unit: kWh, optional: true }
      - { name: energyTariff1, wire: 84 10 06, unit: kWh, optional: true }
      - { name: dueDateEnergyTariff1, wire: C4 10 06, unit: kWh, optional: true }
      - { name: energyTariff1Storage2, wire: 84 11 06, unit: kWh, optional: true }
      - { name: date, wire: 02 6C, optional: true }
      - { name: volumePerPulse, wire: 04 90 28, unit: ml, optional: true }
    examples:
      - name: pulse-inputs
        hex: >
          68 B3 B3 68 08 01 72 78 56 34 12 C5 14 00 04 2A 00 00 00 04 78 4E 61 BC 00 04 06 93 1C 00 00 04
          13 3C D0 07 00 04 2B 1C 0C 00 00 14 2B 18 2E 00 00 04 3B B4 00 00 00 14 3B E4 02 00 00 02 5B 37
          00 02 5F 28 00 02 61 CD 05 02 23 2C 03 04 6D 1A 09 4E 33 44 06 84 17 00 00 44 13 A4 91 06 00 42
          6C 3F 3C 01 FD 17 00 03 FD 0C 01 00 00 84 20 06 78 00 00 00 C4 20 06 64 00 00 00 84 30 06 1E 00
          00 00 C4 30 06 14 00 00 00 84 40 13 F0 A0 00 00 C4 40 13 74 8B 00 00 84 80 40 13 D4 49 00 00 C4
          80 40 13 E4 3E 00 00 84 C0 40 13 C4 09 00 00 C4 C0 40 13 D0 07 00 00 F3 16
        values:
          fabricationNumber: 12345678
          energy: 7315
          volume: 512.06
          power: 3100
          maxPower: 11800
          flow: 0.18
          maxFlow: 0.74
          flowTemperature: 55
          returnTemperature: 40
          temperatureDifference: 14.85
          onTime: 812
          time: 2026-03-14T09:26:00
          dueDateEnergy: 6020
          dueDateVolume: 430.5
          dueDate: 2025-12-31
          errorFlags: 0
          modelVersion: 1
          energyTariff2: 120
          dueDateEnergyTariff2: 100
          energyTariff3: 30
          dueDateEnergyTariff3: 20
          input1Volume: 41.2
          dueDateInput1Volume: 35.7
          input2Volume: 18.9
          dueDateInput2Volume: 16.1
          input3Volume: 2.5
          dueDateInput3Volume: 2
      - name: second-storage
        hex: >
          68 8D 8D 68 08 01 72 78 56 34 12 C5 14 00 04 2A 00 00 00 04 78 4E 61 BC 00 04 06 93 1C 00 00 04
          13 64 D0 07 00 04 2B 00 00 00 00 14 2B 18 2E 00 00 04 3B 00 00 00 00 14 3B E4 02 00 00 02 5B 16
          00 02 5F 17 00 02 61 D8 FF 04 6D 1A 09 4E 33 44 06 84 17 00 00 44 13 A4 91 06 00 42 6C 3F 3C 01
          FD 17 10 84 01 13 4C A2 07 00 84 01 06 BC 1B 00 00 84 10 06 32 00 00 00 C4 10 06 28 00 00 00 84
          11 06 2D 00 00 00 02 6C 5F 3C 04 90 28 14 00 00 00 0D 16
        values:
          fabricationNumber: 12345678
          energy: 7315
          volume: 512.1
          power: 0
          maxPower: 11800
          flow: 0
          maxFlow: 0.74
          flowTemperature: 22
          returnTemperature: 23
          temperatureDifference: -0.4
          time: 2026-03-14T09:26:00
          dueDateEnergy: 6020
          dueDateVolume: 430.5
          dueDate: 2025-12-31
          errorFlags: 16
          volumeStorage2: 500.3
          energyStorage2: 7100
          energyTariff1: 50
          dueDateEnergyTariff1: 40
          energyTariff1Storage2: 45
          date: 2026-12-31
          volumePerPulse: 20
