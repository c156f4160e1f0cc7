namespace: SaiaBurgess.Ale3
source: Saia-Burgess, datasheet of the energy meters ALE3 with M-Bus, pages 5 and 8

groups:
  Tariff:
    records:
      - { name: total, wire: 0C 04, unit: kWh }
      - { name: partial, wire: 8C 01 04, unit: kWh, doc: Since it was last reset. }

  Phase:
    records:
      - { name: voltage, wire: 02 FD C9 FF xx, unit: V }
      - { name: current, wire: 02 FD DB FF xx, unit: A }
      - { name: power, wire: 02 AC FF xx, unit: kW }
      - { name: reactivePower, wire: 82 40 AC FF xx, unit: kvar }

telegrams:
  Reading:
    doc: All values of the three-phase meter.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: SBC, device-type: 0x02 }
    length: 0x92
    records:
      - { name: t1, type: Tariff, tariff: 1 }
      - { name: t2, type: Tariff, tariff: 2 }
      - { name: l1, type: Phase, vife: 1 }
      - { name: l2, type: Phase, vife: 2 }
      - { name: l3, type: Phase, vife: 3 }
      - { name: transformerRatio, wire: 02 FF 68, type: u16, doc: 0 for the ALE3. }
      - { name: power, wire: 02 AC FF 00, unit: kW }
      - { name: reactivePower, wire: 82 40 AC FF 00, unit: kvar }
      - { name: currentTariff, wire: 01 FF 13, type: u8 }
    examples:
      - name: loaded
        hex: >
          68 92 92 68 08 28 72 21 43 65 87 43 4C 16 02 07 00 00 00 8C 10 04 50 12 03 00 8C 11 04 75 04 00
          00 8C 20 04 08 91 01 00 8C 21 04 12 00 00 00 02 FD C9 FF 01 E7 00 02 FD DB FF 01 34 00 02 AC FF
          01 78 00 82 40 AC FF 01 F6 FF 02 FD C9 FF 02 E5 00 02 FD DB FF 02 15 00 02 AC FF 02 30 00 82 40
          AC FF 02 05 00 02 FD C9 FF 03 E6 00 02 FD DB FF 03 00 00 02 AC FF 03 00 00 82 40 AC FF 03 00 00
          02 FF 68 00 00 02 AC FF 00 A8 00 82 40 AC FF 00 FB FF 01 FF 13 04 EB 16
        values:
          t1: { total: 312.5, partial: 4.75 }
          t2: { total: 191.08, partial: 0.12 }
          l1: { voltage: 231, current: 5.2, power: 1.2, reactivePower: -0.1 }
          l2: { voltage: 229, current: 2.1, power: 0.48, reactivePower: 0.05 }
          l3: { voltage: 230, current: 0, power: 0, reactivePower: 0 }
          power: 1.68
          reactivePower: -0.05

  SetPrimaryAddress:
    frame: mbus.long
    control: 0x53
    ci: 0x51
    length: 6
    records:
      - { name: newAddress, wire: 01 7A, range: 0..250 }
    examples:
      - name: to-200
        hex: 68 06 06 68 53 01 51 01 7A C8 E8 16
        values: { newAddress: 200 }

  ResetAccessNumber:
    frame: mbus.long
    control: 0x53
    ci: 0x50
    length: 3
    examples:
      - name: made
        hex: 68 03 03 68 53 01 50 A4 16
        values: {}

  ResetPartial:
    doc: Sets one tariff's partial counter to 0.
    frame: mbus.long
    control: 0x53
    ci: 0x50
    length: 4
    fields:
      - { name: counter, type: u8, enum: { t1: 1, t2: 2 } }
    examples:
      - name: t2
        hex: 68 04 04 68 53 01 50 02 A6 16
        values: { counter: t2 }
