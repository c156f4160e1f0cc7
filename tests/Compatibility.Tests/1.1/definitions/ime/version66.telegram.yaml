namespace: Ime.Version66
source: The records of real frames

# Every record has the VIF FF. Its first VIFE names the quantity. Inferred: the second is the code that the standard would have
# for that quantity and scale, so it is kept in a field and gives the scale. A code for anything else gives null.
groups:
  Energy:
    doc: What has passed in both directions.
    records:
      - &energy
        name: activeEnergy
        wire: 04 FF 80 xx 3B
        type: u32
        vife: code
        scale: "code <= 0x07 ? 10 ^ (code - 6) : null"
        unit: kWh
      - { <<: *energy, name: exportedActiveEnergy, wire: 04 FF 80 xx 3C }
      - { <<: *energy, name: reactiveEnergy, wire: 04 FF 81 xx 3B, unit: kvarh }
      - { <<: *energy, name: exportedReactiveEnergy, wire: 04 FF 81 xx 3C, unit: kvarh }

  Power:
    records:
      - &power
        name: activePower
        wire: 04 FF 84 xx
        type: s32   # assumed: no frame has an export
        vife: code
        scale: "code >> 3 == 5 ? 10 ^ ((code & 7) - 6) : null"
        unit: kW
      - { <<: *power, name: reactivePower, wire: 04 FF 85 xx, unit: kvar }
      - { <<: *power, name: apparentPower, wire: 04 FF 86 xx, unit: kVA }

  Phase:
    records:
      - &voltage
        name: phaseVoltage
        wire: 04 FF 87 xx
        type: u32
        vife: voltageCode
        scale: "voltageCode >> 4 == 4 ? 10 ^ ((voltageCode & 15) - 9) : null"
        unit: V
      - { <<: *voltage, name: lineVoltage, wire: 04 FF 88 xx }
      - name: current
        wire: 04 FF 89 xx
        type: u32
        vife: currentCode
        scale: "currentCode >> 4 == 5 ? 10 ^ ((currentCode & 15) - 12) : null"
        unit: A

telegrams:
  Energies:
    doc: The readout's first telegram.
    <<: &reply
      frame: mbus.long
      control: 0x08
      ci: 0x72
      match: { manufacturer: IME, version: 0x66, device-type: 0x02 }
    records:
      - { name: total, type: Energy, tariff: 5 }
      - { name: tariff1, type: Energy, tariff: 1 }
      - { name: tariff2, type: Energy, tariff: 2 }
      - { name: partial, type: Energy, tariff: 6 }
      - { name: pulseInput, wire: 04 FF 90 29, type: u32, scale: 0.01, optional: true }
      - { name: pulseUnit, wire: 02 FF 91 2B, type: u16, optional: true, doc: A code whose meaning is unknown. }
      - &more { name: manufacturerData, wire: 1F, optional: true }
    examples:
      - name: made-up
        hex: >
          68 CB CB 68 08 01 72 78 56 34 12 A5 25 66 02 00 00 00 00 84 90 10 FF 80 85 3B 40 E2 01 00 84 90
          10 FF 80 85 3C 46 00 00 00 84 90 10 FF 81 85 3B E1 10 00 00 84 90 10 FF 81 85 3C 09 00 00 00 84
          10 FF 80 85 3B A0 86 01 00 84 10 FF 80 85 3C 32 00 00 00 84 10 FF 81 85 3B A0 0F 00 00 84 10 FF
          81 85 3C 05 00 00 00 84 20 FF 80 85 3B A0 5B 00 00 84 20 FF 80 85 3C 14 00 00 00 84 20 FF 81 85
          3B 41 01 00 00 84 20 FF 81 85 3C 04 00 00 00 84 A0 10 FF 80 84 3B DC 05 00 00 84 A0 10 FF 80 84
          3C 00 00 00 00 84 A0 10 FF 81 84 3B 14 00 00 00 84 A0 10 FF 81 84 3C 00 00 00 00 04 FF 90 29 FA
          00 00 00 02 FF 91 2B 01 00 1F 00 00 00 00 00 4A 16
        values:
          total: { activeEnergy: 12345.6, exportedActiveEnergy: 7, reactiveEnergy: 432.1, code: 5 }
          tariff1: { activeEnergy: 10000 }
          tariff2: { activeEnergy: 2345.6 }
          partial: { activeEnergy: 15, code: 4 }
          pulseInput: 2.5

  Powers:
    doc: The readout's second telegram.
    <<: *reply
    records:
      - { name: total, type: Power, tariff: 7 }
      - { name: l1, type: Power, tariff: 8 }
      - { name: l2, type: Power, tariff: 9 }
      - { name: l3, type: Power, tariff: 10 }
      - *more
    examples:
      - name: made-up
        hex: >
          68 8D 8D 68 08 01 72 78 56 34 12 A5 25 66 02 01 00 00 00 84 B0 10 FF 84 2B 94 11 00 00 84 B0 10
          FF 85 2B D4 FE FF FF 84 B0 10 FF 86 2B 9E 11 00 00 84 80 20 FF 84 2B E8 03 00 00 84 80 20 FF 85
          2B 9C FF FF FF 84 80 20 FF 86 2B ED 03 00 00 84 90 20 FF 84 2B DC 05 00 00 84 90 20 FF 85 2B 9C
          FF FF FF 84 90 20 FF 86 2B DF 05 00 00 84 A0 20 FF 84 2B D0 07 00 00 84 A0 20 FF 85 2B 9C FF FF
          FF 84 A0 20 FF 86 2B D2 07 00 00 1F 00 00 00 00 00 F4 16
        values:
          total: { activePower: 4.5, reactivePower: -0.3, apparentPower: 4.51 }
          l3: { activePower: 2 }

  Phases:
    doc: The readout's third telegram.
    <<: *reply
    records:
      - { name: l1, type: Phase, tariff: 8 }
      - { name: l2, type: Phase, tariff: 9 }
      - { name: l3, type: Phase, tariff: 10 }
      - { name: frequency, wire: 02 FF 8A 48, type: u16, scale: 0.1, unit: Hz, optional: true }
      - *more
    examples:
      - name: made-up
        hex: >
          68 75 75 68 08 01 72 78 56 34 12 A5 25 66 02 02 00 00 00 84 80 20 FF 87 48 FD 08 00 00 84 80 20
          FF 88 48 96 0F 00 00 84 80 20 FF 89 59 10 11 00 00 84 90 20 FF 87 48 F7 08 00 00 84 90 20 FF 88
          48 8D 0F 00 00 84 90 20 FF 89 59 95 19 00 00 84 A0 20 FF 87 48 06 09 00 00 84 A0 20 FF 88 48 A2
          0F 00 00 84 A0 20 FF 89 59 DB 21 00 00 02 FF 8A 48 F3 01 1F 00 00 00 00 00 C7 16
        values:
          l1: { phaseVoltage: 230.1, lineVoltage: 399, current: 4.368 }
          frequency: 49.9

  Demand:
    doc: The readout's last telegram.
    <<: *reply
    records:
      - { name: powerFactor, wire: 82 B0 10 FF 8B 28, type: s16, scale: 0.001 }
      - { name: powerFactorSector, wire: 82 B0 10 FF 8C 2B, enum: { resistive: 0, inductive: 1, capacitive: 2 } }
      - { <<: *power, name: demand, wire: 84 10 FF 8D xx }
      - { <<: *power, name: maxDemandTariff1, wire: 84 10 FF 8E xx }
      - { <<: *power, name: maxDemandTariff2, wire: 84 20 FF 8E xx }
      - { name: runTime, wire: 84 B0 10 FF 8F 21, type: u32, unit: min }
      - { name: runTimeTariff1, wire: 84 10 FF 8F 21, type: u32, unit: min }
      - { name: runTimeTariff2, wire: 84 20 FF 8F 21, type: u32, unit: min }
      # Unchecked: no frame has these two.
      - { name: currentRatio, wire: 02 FF 92 2B, type: u16, optional: true }
      - { name: voltageRatio, wire: 02 FF 93 29, type: u16, scale: 0.01, optional: true }
      - { name: manufacturerData, wire: 0F, optional: true }
    examples:
      - name: made-up
        hex: >
          68 5C 5C 68 08 01 72 78 56 34 12 A5 25 66 02 03 00 00 00 82 B0 10 FF 8B 28 E6 03 82 B0 10 FF 8C
          2B 02 00 84 10 FF 8D 2C 9C 01 00 00 84 10 FF 8E 2C D4 03 00 00 84 20 FF 8E 2C 03 02 00 00 84 B0
          10 FF 8F 21 60 EA 00 00 84 10 FF 8F 21 C8 AF 00 00 84 20 FF 8F 21 98 3A 00 00 0F 00 00 00 00 00
          35 16
        values:
          powerFactor: 0.998
          powerFactorSector: capacitive
          demand: 4.12
          maxDemandTariff1: 9.8
          runTime: 60000
