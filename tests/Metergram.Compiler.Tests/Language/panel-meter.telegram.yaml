namespace: Language.PanelMeter
source: After the manual of Schneider's iEM3000, which sends reactive and apparent power under the VIF for W

groups:
  Phase:
    records:
      - { name: power, wire: 05 AE FF xx, unit: kW }
      - { name: voltage, wire: 05 FD C9 FF xx, unit: V }

telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: 0x4CA3, device-type: 2 }
    records:
      - { name: energyImport, wire: 07 03, unit: Wh }
      - { name: energyExport, wire: 07 83 FF 09, unit: Wh }
      - { name: partialImport, wire: 07 83 FF 0D, unit: Wh }
      - { name: rates, wire: 87 10 03, unit: Wh, repeat: 1..4, tariff: rate }
      - { name: inputMetering, wire: 07 FD 61 }
      - { name: partialResetAt, wire: 04 ED FF 0C }
      - { name: l1, type: Phase, vife: 1 }
      - { name: l2, type: Phase, vife: 2 }
      - { name: l3, type: Phase, vife: 3 }
      - { name: power, wire: 05 2E, unit: kW }
      - { name: reactivePower, wire: 85 40 2E, unit: kvar }
      - { name: apparentPower, wire: 85 80 40 2E, unit: kVA }
      - { name: powerFactor, wire: 05 FF 0A }
      - { name: frequency, wire: 05 FF 0B, unit: Hz }
      - { name: activeTariff, wire: 03 FF 10, type: u24 }
    examples:
      - name: third-phase-dead
        hex: >
          68 B7 B7 68 08 01 72 21 43 65 87 A3 4C 10 02 01 00 00 00 07 03 87 D6 12 00 00 00 00 00 07 83 FF
          09 05 00 00 00 00 00 00 00 07 83 FF 0D 06 00 00 00 00 00 00 00 87 10 03 07 00 00 00 00 00 00 00
          87 80 10 03 08 00 00 00 00 00 00 00 07 FD 61 09 00 00 00 00 00 00 00 04 ED FF 0C 00 01 41 33 05
          AE FF 01 00 00 C0 3F 05 FD C9 FF 01 00 00 66 43 05 AE FF 02 00 00 00 40 05 FD C9 FF 02 00 80 65
          43 05 AE FF 03 00 00 C0 7F 05 FD C9 FF 03 00 00 00 00 05 2E 00 00 60 40 85 40 2E 00 00 00 3F 85
          80 40 2E 00 00 70 40 05 FF 0A 00 00 70 3F 05 FF 0B 00 00 48 42 03 FF 10 01 00 00 7B 16
        values:
          energyImport: 1234567
          rates: [{ value: 7, rate: 1 }, { value: 8, rate: 4 }]
          l1: { power: 1.5, voltage: 230 }
          l2: { power: 2, voltage: 229.5 }
          l3: { power: null, voltage: 0 }
          reactivePower: 0.5 kvar
          apparentPower: 3.75 kVA
          frequency: 50
