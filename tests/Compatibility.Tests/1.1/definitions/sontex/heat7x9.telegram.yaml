# The source names no port for the uplink, so any is accepted.
namespace: Sontex.Heat7x9
source: A public driver of the Sontex 7x9 compact heat meters

telegrams:
  Reading:
    doc: The records that the meter is set up to send. Each pulse input counts a volume or an energy.
    frame: lorawan
    records:
      - { name: heatEnergy, wire: 04 06, unit: kWh, optional: true }
      - { name: volume, wire: 04 14, unit: m3, optional: true }
      - { name: serial, wire: 0C 78, optional: true }
      - { name: time, wire: 04 6D, optional: true }
      - name: errors
        wire: 02 FF 2C
        optional: true
        bits:
          - { at: 0, name: reference1 }
          - { at: 1, name: sensor1 }
          - { at: 2, name: reference2 }
          - { at: 3, name: sensor2 }
          - { at: 4, name: converterTimeout }
          - { at: 5, name: temperature1OutOfRange }
          - { at: 6, name: temperature2OutOfRange }
          - { at: 7, name: flowSaturated }
          - { at: 8, name: unknownCField }
          - { at: 9, name: unknownCiField }
          - { at: 10, name: unknownRecord }
          - { at: 11, name: accessDenied }
          - { at: 12, name: badRecordSize }
          - { at: 13, name: badRecordValue }
          - { at: 15, name: deviceDisabled }
      - { name: coolingEnergy, wire: 84 10 06, unit: kWh, optional: true }
      - { name: dueDate, wire: 82 0A 6C, type: yearly-g, optional: true }
      - { name: dueHeatEnergy, wire: 84 0A 06, unit: kWh, optional: true }
      - { name: dueVolume, wire: 84 0A 14, unit: m3, optional: true }
      - { name: highTemperature, wire: 02 59, unit: °C, optional: true }
      - { name: lowTemperature, wire: 02 5D, unit: °C, optional: true }
      - { name: flow, wire: 02 3B, unit: m3/h, optional: true }
      - { name: power, wire: 03 2C, unit: kW, optional: true }
      - { name: dueCoolingEnergy, wire: 84 1A 06, unit: kWh, optional: true }
      - { name: counter1Volume, wire: 84 40 14, unit: m3, optional: true }
      - { name: counter1Energy, wire: 84 40 06, unit: kWh, optional: true }
      - { name: counter2Volume, wire: 84 80 40 14, unit: m3, optional: true }
      - { name: counter2Energy, wire: 84 80 40 06, unit: kWh, optional: true }
      - { name: dueCounter1Volume, wire: 84 4A 14, unit: m3, optional: true }
      - { name: dueCounter1Energy, wire: 84 4A 06, unit: kWh, optional: true }
      - { name: dueCounter2Volume, wire: 84 8A 40 14, unit: m3, optional: true }
      - { name: dueCounter2Energy, wire: 84 8A 40 06, unit: kWh, optional: true }
    examples:
      - name: heating
        hex: >
          04 06 4A 47 00 00 04 14 C4 1E 01 00 0C 78 78 56 34 12 04 6D 1E 09 4E 33 02 FF 2C 82 00 82 0A 6C
          FE F6 84 0A 06 80 3E 00 00 02 59 E8 17 02 5D 23 0F 02 3B 36 01 03 2C 25 03 00 84 40 14 E3 03 00
          00
        values:
          heatEnergy: 18250
          volume: 734.12
          serial: 12345678
          time: 2026-03-14T09:30:00
          errors: { sensor1: true, flowSaturated: true }
          coolingEnergy: null
          dueDate: --06-30
          dueHeatEnergy: 16000
          highTemperature: 61.2
          lowTemperature: 38.75
          flow: 0.31
          power: 8.05
          counter1Volume: 9.95
      - { name: other-steps, hex: 04 0F 24 00 00 00 04 13 E2 04 00 00, round-trip: values, values: { heatEnergy: 100, volume: 1.25 } }
