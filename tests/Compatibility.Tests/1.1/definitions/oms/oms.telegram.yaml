# Any meter that keeps to the standard, by its device type. Each telegram needs only its main reading.
# They are used when asked for, so that a meter's own definition comes first, and an unknown one is not mistaken for known.
# Storage 1 is the due date, as OMS has it. Decoding takes any width and scale, and encoding writes the ones given here.
namespace: Oms
source: EN 13757-3, and the data points of OMS volume 2

groups:
  Common:
    records:
      - { name: time, wire: 04 6D, optional: true, doc: The meter's clock. }
      - { name: date, wire: 02 6C, optional: true, doc: "Today, from a meter that sends no time." }
      - { name: dueDate, wire: 42 6C, optional: true, doc: The day on which the due date's values were stored. }
      - { name: dueTime, wire: 44 6D, optional: true, doc: "The same, from a meter that stores the time too." }
      - { name: errorFlags, wire: 04 FD 17, optional: true, doc: Their meaning is the manufacturer's. }

  HeatFlow:
    records:
      - { name: volume, wire: 04 13, unit: m3, optional: true }
      - { name: dueDateVolume, wire: 44 13, unit: m3, optional: true }
      - { name: power, wire: 04 2B, unit: kW, optional: true }
      - { name: flow, wire: 04 3B, unit: m3/h, optional: true }
      - { name: flowTemperature, wire: 02 59, unit: °C, optional: true }
      - { name: returnTemperature, wire: 02 5D, unit: °C, optional: true }
      - { name: temperatureDifference, wire: 02 61, unit: K, optional: true }

  GasFlow:
    records:
      - { name: flow, wire: 04 3B, unit: m3/h, optional: true }
      - { name: temperature, wire: 02 59, unit: °C, optional: true }

  ElectricityFlow:
    records:
      - { name: energyTariff2, wire: [86 20 03, 86 20 83 3B], unit: kWh, optional: true }
      - { name: energyTariff3, wire: [86 30 03, 86 30 83 3B], unit: kWh, optional: true }
      - { name: energyTariff4, wire: [86 80 10 03, 86 80 10 83 3B], unit: kWh, optional: true }
      - { name: exportEnergy, wire: 06 83 3C, unit: kWh, optional: true }
      - { name: exportEnergyTariff1, wire: 86 10 83 3C, unit: kWh, optional: true }
      - { name: exportEnergyTariff2, wire: 86 20 83 3C, unit: kWh, optional: true }
      - { name: power, wire: [04 2B, 04 AB 3B], unit: kW, optional: true }
      - { name: exportPower, wire: 04 AB 3C, unit: kW, optional: true }
      - { name: voltageL1, wire: 02 FD C8 FC 01, unit: V, optional: true }
      - { name: voltageL2, wire: 02 FD C8 FC 02, unit: V, optional: true }
      - { name: voltageL3, wire: 02 FD C8 FC 03, unit: V, optional: true }
      - { name: currentL1, wire: 04 FD D9 FC 01, unit: A, optional: true }
      - { name: currentL2, wire: 04 FD D9 FC 02, unit: A, optional: true }
      - { name: currentL3, wire: 04 FD D9 FC 03, unit: A, optional: true }

telegrams:
  Water:
    doc: Any meter of cold, warm, irrigation or waste water.
    <<: &standard
      frame: [wmbus, mbus.long]
      control: [0x44, 0x08, 0x46, 0x47, 0x48]
      ci: [0x72, 0x7A, 0x78]
      encryption: { modes: [none, oms-5, oms-7, ell-ctr, dsmr-4, dsmr-15] }
    match: &water { device-type: [0x07, 0x06, 0x10, 0x11, 0x15, 0x16, 0x17, 0x28], only-when-asked: true }
    records:
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: forwardVolume, wire: 04 93 3B, unit: m3, optional: true }
      - { name: reverseVolume, wire: 04 93 3C, unit: m3, optional: true }
      - { name: dueDateVolume, wire: 44 13, unit: m3, optional: true }
      - { name: flow, wire: 04 3B, unit: m3/h, optional: true }
      - { name: waterTemperature, wire: 02 59, unit: °C, optional: true }
      - { name: ambientTemperature, wire: 02 65, unit: °C, optional: true }
      - include: Common
    examples:
      - name: radio
        hex: >
          24 44 6D 04 78 56 34 12 01 07 7A 2A 00 00 00 04 13 40 E2 01 00 44 13 44 D8 01 00 04 6D 1A 09 4E
          33 42 6C 3F 3C
        values: { volume: 123.456, dueDateVolume: 120.9, dueDate: 2025-12-31, flow: null }
      - name: wired-in-other-codings
        hex: >
          68 20 20 68 08 01 72 78 56 34 12 6D 04 01 16 2A 00 00 00 0C 78 78 56 34 12 0C 14 45 23 01 00 0B
          3B 50 02 00 FA 16
        values: { volume: 123.45, flow: 0.25 }
        round-trip: values
      - name: without-its-volume
        hex: 14 44 6D 04 78 56 34 12 01 07 7A 2A 00 00 00 44 13 44 D8 01 00
        error: missing-record
      - name: gas-is-no-water
        hex: 14 44 6D 04 78 56 34 12 01 03 7A 2A 00 00 00 04 13 01 00 00 00
        error: mismatch

  ForwardWater:
    doc: A water meter that counts each direction apart, and sends no balance of the two.
    <<: *standard
    match: *water
    records:
      - { name: volume, wire: 04 93 3B, unit: m3, doc: What has flowed forward. }
      - { name: reverseVolume, wire: 04 93 3C, unit: m3, optional: true }
      - { name: dueDateVolume, wire: 44 93 3B, unit: m3, optional: true }
      - { name: flow, wire: 04 3B, unit: m3/h, optional: true }
      - include: Common
    examples:
      - name: radio
        hex: 1C 44 6D 04 78 56 34 12 01 07 7A 2A 00 00 00 04 93 3B 40 E2 01 00 04 93 3C 0C 00 00 00
        values: { volume: 123.456, reverseVolume: 0.012 }

  Heat:
    doc: Any heat meter, and any that counts both heat and cooling.
    <<: *standard
    match: { device-type: [0x04, 0x0C, 0x0D], only-when-asked: true }
    records:
      - { name: energy, wire: [04 06, 04 86 3B], unit: kWh }
      - { name: coolingEnergy, wire: 04 86 3C, unit: kWh, optional: true, doc: The energy that flowed the other way. }
      - { name: energyTariff1, wire: 84 10 06, unit: kWh, optional: true, doc: Many combined meters count their cooling here. }
      - { name: energyTariff2, wire: 84 20 06, unit: kWh, optional: true }
      - { name: dueDateEnergy, wire: [44 06, 44 86 3B], unit: kWh, optional: true }
      - { name: dueDateCoolingEnergy, wire: 44 86 3C, unit: kWh, optional: true }
      - { name: dueDateEnergyTariff1, wire: C4 10 06, unit: kWh, optional: true }
      - include: HeatFlow
      - include: Common
    examples:
      - name: combined
        hex: >
          68 2A 2A 68 08 01 72 78 56 34 12 6D 04 01 0D 2A 00 00 00 04 06 B8 1F 00 00 04 86 3C 9F 01 00 00
          04 13 84 F2 06 00 02 59 06 18 02 5D 81 10 7B 16
        values: { energy: 8120, coolingEnergy: 415, volume: 455.3, flowTemperature: 61.5, returnTemperature: 42.25 }

  Cooling:
    doc: Any meter of cooling alone.
    <<: *standard
    match: { device-type: [0x0A, 0x0B], only-when-asked: true }
    records:
      - { name: energy, wire: [04 06, 04 86 3C], unit: kWh }
      - { name: dueDateEnergy, wire: [44 06, 44 86 3C], unit: kWh, optional: true }
      - include: HeatFlow
      - include: Common
    examples:
      - name: radio
        hex: 1A 44 6D 04 78 56 34 12 01 0A 7A 2A 00 00 00 04 06 9F 01 00 00 04 2B FC 08 00 00
        values: { energy: 415, power: 2.3 }

  # The three volumes of gas differ by several per cent, so none stands in for another.
  Gas:
    doc: Any gas meter whose volume has no further qualifier. In OMS, that volume is converted by temperature.
    <<: *standard
    match: &gas { device-type: [0x03, 0x12, 0x13], only-when-asked: true }
    records:
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: unconvertedVolume, wire: 04 93 3A, unit: m3, optional: true, doc: At the conditions of measuring. }
      - { name: baseVolume, wire: 04 93 3E, unit: m3, optional: true, doc: Converted to base conditions. }
      - { name: dueDateVolume, wire: 44 13, unit: m3, optional: true }
      - { name: dueDateUnconvertedVolume, wire: 44 93 3A, unit: m3, optional: true }
      - include: GasFlow
      - include: Common
    examples:
      - name: with-both-volumes
        hex: 1B 44 6D 04 78 56 34 12 01 03 7A 2A 00 00 00 04 13 FE 8D 01 00 04 93 3A 3A 97 01 00
        values: { volume: 101.886, unconvertedVolume: 104.25 }

  UnconvertedGas:
    doc: A gas meter that gives its volume only at the conditions of measuring.
    <<: *standard
    match: *gas
    records:
      - { name: volume, wire: 04 93 3A, unit: m3 }
      - { name: baseVolume, wire: 04 93 3E, unit: m3, optional: true, doc: Converted to base conditions. }
      - { name: dueDateVolume, wire: 44 93 3A, unit: m3, optional: true }
      - include: GasFlow
      - include: Common
    examples:
      - name: radio
        hex: 15 44 6D 04 78 56 34 12 01 03 7A 2A 00 00 00 04 93 3A 3A 97 01 00
        values: { volume: 104.25 }

  BaseGas:
    doc: A gas meter that gives its volume only converted to base conditions.
    <<: *standard
    match: *gas
    records:
      - { name: volume, wire: 04 93 3E, unit: m3 }
      - { name: dueDateVolume, wire: 44 93 3E, unit: m3, optional: true }
      - include: GasFlow
      - include: Common
    examples:
      - name: radio
        hex: 15 44 6D 04 78 56 34 12 01 03 7A 2A 00 00 00 04 93 3E 3A 97 01 00
        values: { volume: 104.25 }

  Electricity:
    doc: Any electricity meter with a total of the energy that was drawn.
    <<: *standard
    match: &electricity { device-type: 0x02, only-when-asked: true }
    records:
      - { name: energy, wire: [06 03, 06 83 3B], unit: kWh }
      - { name: energyTariff1, wire: [86 10 03, 86 10 83 3B], unit: kWh, optional: true }
      - include: ElectricityFlow
      - { name: dueDateEnergy, wire: [46 03, 46 83 3B], unit: kWh, optional: true }
      - include: Common
    examples:
      - name: both-directions
        hex: >
          2C 44 6D 04 78 56 34 12 01 02 7A 2A 00 00 00 06 03 92 18 50 00 00 00 06 83 3C 1C 1F 01 00 00 00
          04 2B CC 01 00 00 02 FD C8 FC 01 FD 08
        values: { energy: 5249.17, exportEnergy: 73.5, power: 0.46, voltageL1: 230.1 }

  TariffElectricity:
    doc: An electricity meter that sends its tariffs, and no total.
    <<: *standard
    match: *electricity
    records:
      - { name: energyTariff1, wire: [86 10 03, 86 10 83 3B], unit: kWh }
      - include: ElectricityFlow
      - include: Common
    examples:
      - name: wired
        hex: >
          68 21 21 68 08 01 72 78 56 34 12 6D 04 01 02 2A 00 00 00 86 10 03 12 92 01 00 00 00 86 20 03 DC
          86 01 00 00 00 77 16
        values: { energyTariff1: 102.93, energyTariff2: 100.06 }

  HeatCostAllocator:
    doc: Any heat cost allocator. Its units have no physical meaning.
    <<: *standard
    match: { device-type: 0x08, only-when-asked: true }
    records:
      - { name: consumption, wire: 03 6E, scale: 1, doc: The units since the last due date. }
      - { name: dueDateConsumption, wire: 43 6E, scale: 1, optional: true }
      - { name: radiatorTemperature, wire: 02 59, unit: °C, optional: true }
      - { name: roomTemperature, wire: 02 65, unit: °C, optional: true }
      - include: Common
    examples:
      - name: radio
        hex: 1C 44 6D 04 78 56 34 12 01 08 7A 2A 00 00 00 03 6E F2 00 00 43 6E 5B 03 00 42 6C 3F 3C
        values: { consumption: 242, dueDateConsumption: 859, dueDate: 2025-12-31 }

  RoomSensor:
    doc: Any sensor of a room's temperature, with or without its humidity.
    <<: *standard
    match: { device-type: 0x1B, only-when-asked: true }
    records:
      - { name: temperature, wire: 02 65, unit: °C }
      - { name: humidity, wire: 02 FB 1A, unit: "%", optional: true }
      - { name: time, wire: 04 6D, optional: true, doc: The sensor's clock. }
      - { name: errorFlags, wire: 04 FD 17, optional: true, doc: Their meaning is the manufacturer's. }
    examples:
      - name: radio
        hex: 17 44 6D 04 78 56 34 12 01 1B 7A 2A 00 00 00 02 65 61 08 02 FB 1A 1D 02
        values: { temperature: 21.45, humidity: 54.1 }
