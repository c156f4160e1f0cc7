namespace: Diehl.Sharky774
source: The records of real frames, read by EN 13757-3

telegrams:
  Reading:
    doc: The heat meter's radio telegram by OMS. Its set-up chooses the tariffs and the stored values.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: DME, version: 0x41, device-type: [0x04, 0x0C, 0x0D] }
    encryption: { modes: [none, oms-5, oms-7] }
    records:
      - { filler: 2 }
      - { name: energy, wire: 0C 06, unit: kWh }
      - { name: energyTariff1, wire: 8C 10 06, unit: kWh, optional: true, doc: A combined heat and cooling meter sends it. }
      - { name: volume, wire: 0C 13, unit: m3 }
      - { name: volumeTariff2, wire: 8C 20 13, unit: m3, optional: true }
      - { name: flow, wire: 0B 3B, unit: m3/h }
      - { name: power, wire: 0C 2B, unit: W }
      - { name: flowTemperature, wire: 0A 5A, unit: °C }
      - { name: returnTemperature, wire: 0A 5E, unit: °C }
      # The meter also sends 0A A6 18: an operating time that the standard reads as "data error", and so as no value.
      - { name: operatingTime, wire: 0B 26, unit: h, optional: true }
      - { name: dueDateEnergy, wire: 4C 06, unit: kWh, optional: true }
      - { name: dueDateEnergyTariff1, wire: CC 10 06, unit: kWh, optional: true }
      - { name: dueDate, wire: 42 6C, optional: true }
      - { name: logDate, wire: C2 02 6C, optional: true, doc: The day of the values in storage 5. }
      - { name: logEnergy, wire: CC 02 06, unit: kWh, optional: true }
      - { name: logVolume, wire: CC 02 13, unit: m3, optional: true }
      - { name: logMaxFlow, wire: DB 02 3B, unit: m3/h, optional: true }
      - { name: logMaxPower, wire: DC 02 2B, unit: W, optional: true }
    examples:
      - name: heat-and-cooling
        hex: >
          4E 44 A5 11 78 56 34 12 41 0D E1 3C 7A 2A 00 40 05 D1 6F 9E 55 BF BB 8D F9 78 D0 03 6E EA 42 45
          89 CC EE 06 4D 31 1F 00 08 F5 B1 05 A7 FB FC EF 1C C5 5B FF 14 EA BE 04 9A AC 9A C4 D3 CF CF 23
          20 36 0D E0 85 98 57 7B C0 6E 8D 49 67 AF D9 00 1E 7E 2D 98 01 6E 99 7A 3F 7C 00
        key: 000102030405060708090A0B0C0D0E0F
        values:
          energy: 5230
          energyTariff1: 310
          volume: 410.775
          volumeTariff2: 62.3
          flow: 0.142
          power: 2650
          flowTemperature: 48.3
          returnTemperature: 32.1
          dueDateEnergy: 4100
          dueDateEnergyTariff1: 305
          dueDate: 2025-12-31
      - name: with-log
        hex: >
          54 44 A5 11 78 56 34 12 41 04 7A 2A 00 00 00 2F 2F 0C 06 75 18 00 00 0C 13 00 05 12 00 0B 3B 00
          00 00 0C 2B 00 00 00 00 0A 5A 45 02 0A 5E 39 02 0B 26 80 64 00 C2 02 6C 5C 32 CC 02 06 90 17 00
          00 CC 02 13 00 42 11 00 DB 02 3B 10 06 00 DC 02 2B 00 94 00 00
        values:
          energy: 1875
          volume: 120.5
          flow: 0
          power: 0
          flowTemperature: 24.5
          returnTemperature: 23.9
          operatingTime: 6480
          logDate: 2026-02-28
          logEnergy: 1790
          logVolume: 114.2
          logMaxFlow: 0.61
          logMaxPower: 9400
