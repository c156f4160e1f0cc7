namespace: Kamstrup.Multical
source: The records of real frames, read by EN 13757-3

# Each meter counts in the unit and the step that it was ordered with. Decoding converts them all.
# The names of the records under VIF FF are assumed: the standard does not give their meaning.
telegrams:
  Reading:
    doc: The heat and cooling meters Multical 303, 403, 603 and 803, by radio or wire. Their set-up chooses the records.
    frame: [wmbus, mbus.long]
    control: [0x44, 0x08]
    ci: [0x78, 0x7A, 0x72]
    match: { manufacturer: KAM, version: [0x35, 0x34, 0x39, 0x40], device-type: [0x04, 0x0A, 0x0B, 0x0C, 0x0D] }
    encryption: { modes: [none, ell-ctr, oms-5] }
    records:
      - { name: energy, wire: 04 06, unit: kWh }
      - { name: coolingEnergy, wire: 04 86 3C, unit: kWh, optional: true, doc: The second register of a combined heat and cooling meter. }
      - { name: registerE8, wire: 04 FF 07, signed: true, optional: true, doc: "The sum of volume times flow temperature, in the meter's own steps." }
      - { name: registerE9, wire: 04 FF 08, signed: true, optional: true, doc: "The sum of volume times return temperature, in the meter's own steps." }
      - { name: volume, wire: 04 14, unit: m3, optional: true }
      - { name: inputAVolume, wire: 84 40 14, unit: m3, optional: true, doc: The first pulse input. }
      - { name: inputBVolume, wire: 84 80 40 14, unit: m3, optional: true, doc: The second pulse input. }
      - { name: onTime, wire: 04 22, unit: h, optional: true }
      - { name: errorTime, wire: 34 22, unit: h, optional: true }
      - { name: flow, wire: 04 3B, unit: m3/h, optional: true }
      - { name: maxFlow, wire: 14 3B, unit: m3/h, optional: true }
      - { name: flowTemperature, wire: 02 59, unit: °C, optional: true }
      - { name: returnTemperature, wire: 02 5D, unit: °C, optional: true }
      - { name: temperatureDifference, wire: 02 61, unit: K, optional: true }
      - { name: power, wire: 04 2D, unit: kW, optional: true }
      - { name: maxPower, wire: 14 2D, unit: kW, optional: true }
      - { name: energyTariff1, wire: 84 10 06, unit: kWh, optional: true }
      - { name: energyTariff2, wire: 84 20 06, unit: kWh, optional: true }
      - { name: infoCode, wire: 04 FF 22, type: u32, optional: true }
      - { name: date, wire: 02 6C, optional: true }
      - { name: time, wire: 04 6D, optional: true }
      - { name: targetEnergy, wire: 44 06, unit: kWh, optional: true }
      - { name: targetCoolingEnergy, wire: 44 86 3C, unit: kWh, optional: true }
      - { name: targetRegisterE8, wire: 44 FF 07, signed: true, optional: true }
      - { name: targetRegisterE9, wire: 44 FF 08, signed: true, optional: true }
      - { name: targetVolume, wire: 44 14, unit: m3, optional: true }
      - { name: targetInputAVolume, wire: C4 40 14, unit: m3, optional: true }
      - { name: targetInputBVolume, wire: C4 80 40 14, unit: m3, optional: true }
      - { name: targetMaxPower, wire: 54 2D, unit: kW, optional: true }
      - { name: targetMaxFlow, wire: 54 3B, unit: m3/h, optional: true }
      - { name: targetDate, wire: 42 6C, optional: true, doc: The day on which the target values were stored. }
      - { name: fabricationNumber, wire: 0C 78, optional: true }
    examples:
      - name: radio
        hex: >
          44 44 2D 2C 78 56 34 12 35 04 8D 20 2A E0 10 00 20 C2 57 7D 6D 7E F7 0E FB C1 B8 0F C3 42 7A 80
          A1 90 D4 26 A2 69 1C FF 43 D7 8D 59 D5 85 89 F9 2A 08 48 0B A9 1B 64 F0 C1 19 C5 D9 AF 65 50 BC
          5A 21 F7 2E BE
        key: 000102030405060708090A0B0C0D0E0F
        values:
          energy: 15230
          registerE8: 48211
          registerE9: 27940
          volume: 702.15
          flow: 0.318
          flowTemperature: 68.42
          returnTemperature: 39.07
          infoCode: 0
      - name: wired
        hex: >
          68 D4 D4 68 08 01 72 78 56 34 12 2D 2C 40 0D 2A 00 00 00 04 06 B8 1F 00 00 04 86 3C 9F 01 00 00
          04 FF 07 C6 75 00 00 04 FF 08 64 46 00 00 04 14 DA B1 00 00 84 40 14 E2 04 00 00 84 80 40 14 D5
          02 00 00 04 22 70 44 00 00 34 22 03 00 00 00 04 3B FA 00 00 00 14 3B 8E 03 00 00 02 59 06 18 02
          5D 81 10 02 61 85 07 04 2D 37 00 00 00 14 2D 8E 00 00 00 84 10 06 88 13 00 00 84 20 06 30 0C 00
          00 04 FF 22 00 01 00 00 02 6C 4E 33 04 6D 1A 09 4E 33 44 06 DC 1E 00 00 44 86 3C 9A 01 00 00 44
          FF 07 D8 72 00 00 44 FF 08 C0 44 00 00 44 14 94 AC 00 00 C4 40 14 B0 04 00 00 C4 80 40 14 BC 02
          00 00 54 2D 97 00 00 00 54 3B CA 03 00 00 42 6C 41 33 0C 78 78 56 34 12 00 16
        values:
          energy: 8120
          coolingEnergy: 415
          registerE8: 30150
          registerE9: 18020
          volume: 455.3
          inputAVolume: 12.5
          inputBVolume: 7.25
          onTime: 17520
          errorTime: 3
          flow: 0.25
          maxFlow: 0.91
          flowTemperature: 61.5
          returnTemperature: 42.25
          temperatureDifference: 19.25
          power: 5.5
          maxPower: 14.2
          energyTariff1: 5000
          energyTariff2: 3120
          infoCode: 256
          date: 2026-03-14
          time: 2026-03-14T09:26:00
          targetEnergy: 7900
          targetCoolingEnergy: 410
          targetRegisterE8: 29400
          targetRegisterE9: 17600
          targetVolume: 441.8
          targetInputAVolume: 12
          targetInputBVolume: 7
          targetMaxPower: 15.1
          targetMaxFlow: 0.97
          targetDate: 2026-03-01
          fabricationNumber: 12345678
      - name: gigajoules
        hex: >
          21 44 2D 2C 78 56 34 12 34 0A 8D 20 2A 00 11 00 20 74 DE 81 7E DA 75 A0 72 94 C6 C8 55 51 9B B0
          92 F3
        key: 000102030405060708090A0B0C0D0E0F
        values: { energy: 1333.3333333333333333333333333, volume: 46.956 }
        round-trip: none   # 4.8 GJ is no whole number of kWh

  Reading302:
    doc: The Multical 302, as a full or a compact frame.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: KAM, version: 0x30, device-type: [0x04, 0x0A, 0x0B, 0x0C, 0x0D] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: energy, wire: 03 06, unit: kWh }
      - { name: targetEnergy, wire: 43 06, unit: kWh, optional: true }
      - { name: volume, wire: 03 14, unit: m3, optional: true }
      - { name: targetDate, wire: 42 6C, optional: true, doc: The day on which the target energy was stored. }
      - { name: power, wire: 02 2D, unit: kW, optional: true }
      - { name: infoCode, wire: 01 FF 21, type: u8, optional: true }
    examples:
      - name: encrypted
        hex: >
          30 44 2D 2C 78 56 34 12 30 04 8D 20 2A 10 11 00 20 CF 4F 28 58 0F 55 16 2A EE 93 C8 A1 5D DC 74
          56 9E C1 7E DB 1A 06 D7 EE CE 95 65 9C 31 BF C7 A9
        key: 000102030405060708090A0B0C0D0E0F
        values: { energy: 6421, targetEnergy: 6100, volume: 281.37, targetDate: 2026-02-28, power: 2.3, infoCode: 0 }
      - name: compact
        hex: >
          27 44 2D 2C 78 56 34 12 30 0C 8D 20 2A 20 11 00 20 73 22 E6 05 98 21 9E 68 B7 8D BA FB DD BB F2
          D9 B9 E6 D7 49 5B 57 F5
        key: 000102030405060708090A0B0C0D0E0F
        values: { energy: 6422, targetEnergy: 6100, volume: 281.41, targetDate: 2026-02-28, power: 2.1, infoCode: 4 }

  Reading602:
    doc: The Multical 602, as a full or a compact frame.
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: KAM, version: 0x1C, device-type: [0x04, 0x0A, 0x0B, 0x0C, 0x0D] }
    encryption: { modes: [none, ell-ctr] }
    records:
      - { name: vendorIdentification, wire: 02 F9 FF 15, type: u16, optional: true }
      - { name: energy, wire: 04 06, unit: kWh }
      - { name: registerE8, wire: 04 EE FF 07, optional: true }
      - { name: registerE9, wire: 04 EE FF 08, optional: true }
      - { name: volume, wire: 04 14, unit: m3, optional: true }
      - { name: inputAVolume, wire: 84 40 14, unit: m3, optional: true }
      - { name: inputBVolume, wire: 84 80 40 14, unit: m3, optional: true }
      - { name: errorFlags, wire: 02 FD 17, type: u16, optional: true }
      - { name: date, wire: 02 6C, optional: true }
      - { name: targetDate, wire: 42 6C, optional: true, doc: The day on which the target values were stored. }
      - { name: targetEnergy, wire: 44 06, unit: kWh, optional: true }
      - { name: targetVolume, wire: 44 14, unit: m3, optional: true }
      - { name: targetInputAVolume, wire: C4 40 14, unit: m3, optional: true }
      - { name: targetInputBVolume, wire: C4 80 40 14, unit: m3, optional: true }
      - { name: flow, wire: 04 3B, unit: m3/h, optional: true }
      - { name: flowTemperature, wire: 02 59, unit: °C, optional: true }
      - { name: returnTemperature, wire: 02 5D, unit: °C, optional: true }
    examples:
      - name: compact
        hex: >
          51 44 2D 2C 78 56 34 12 1C 04 8D 20 2A 30 11 00 20 F5 6F C6 83 7F 53 6F 94 0C 97 20 22 EA C7 AD
          98 F0 37 5B DC D2 9F 17 A3 51 B5 93 BA 65 98 8C 0E C9 8C C7 42 1B 0D 2A 8B CF 20 9F 33 43 C7 33
          73 1B 95 BC A2 29 CB 57 08 2D 9D F3 A3 2E 50 23 F3 0A
        key: 000102030405060708090A0B0C0D0E0F
        values:
          vendorIdentification: 1
          energy: 90412
          registerE8: 251300
          registerE9: 160200
          volume: 3410.55
          inputAVolume: 20.1
          inputBVolume: 0
          errorFlags: 0
          date: 2026-03-14
          targetDate: 2026-02-28
          targetEnergy: 89650
          targetVolume: 3381.2
          targetInputAVolume: 19.4
          targetInputBVolume: 0
          flow: 0.12
          flowTemperature: 72.1
          returnTemperature: 44.8
