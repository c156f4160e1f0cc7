# The first byte selects the layout, so any port is accepted.
namespace: Elvaco.Cmi4110
source: A public driver of the Elvaco CMi4110, a module for Landis+Gyr heat meters

telegrams:
  Standard:
    frame: lorawan
    fields:
      - { name: format, const: 0x00 }
    records:
      - &energy { name: energy, wire: 0C 06, unit: kWh }
      - { name: volume, wire: 0C 14, unit: m3 }
      - { name: power, wire: 0B 2D, unit: kW }
      - { name: flow, wire: 0B 3B, unit: m3/h }
      - { name: forwardTemperature, wire: 0A 5A, unit: °C }
      - &returnTemperature { name: returnTemperature, wire: 0A 5E, unit: °C }
      - &meterId { name: meterId, wire: 0C 78 }
      - &errorFlags { name: errorFlags, wire: 02 FD 17 }
    examples:
      - name: heating
        hex: >
          00 0C 06 21 43 05 00 0C 14 50 76 09 00 0B 2D 85 00 00 0B 3B 20 04 00 0A 5A 52 06 0A 5E 78 04 0C
          78 78 56 34 12 02 FD 17 00 00
        values: { energy: 54321, volume: 976.5, power: 8.5, flow: 0.42, forwardTemperature: 65.2, returnTemperature: 47.8, meterId: 12345678 }

  Compact:
    frame: lorawan
    fields:
      - { name: format, const: 0x01 }
    records: [*energy, *meterId, *errorFlags]
    examples:
      - { name: kilowatt-hours, hex: 01 0C 06 21 43 05 00 0C 78 78 56 34 12 02 FD 17 04 00, values: { energy: 54321, errorFlags: 4 } }
      - { name: gigajoules, hex: 01 0C FB 08 60 03 00 00 0C 78 78 56 34 12 02 FD 17 00 00, round-trip: values, values: { energy: 10000 } }

  Json:
    doc: A JSON object with the energy as E, its unit as U, and the meter's id as ID.
    frame: lorawan
    fields:
      - { name: format, const: 0x02 }
      - { name: text, type: text }
    examples:
      - name: plain
        hex: >
          02 7B 22 45 22 3A 22 35 34 33 32 31 22 2C 22 55 22 3A 22 6B 57 68 22 2C 22 49 44 22 3A 31 32 33
          34 35 36 37 38 7D
        values: { text: '{"E":"54321","U":"kWh","ID":12345678}' }

  Daily:
    frame: lorawan
    fields:
      - { name: format, const: 0x03 }
    records:
      - *energy
      - { name: midnightEnergy, wire: 4C 06, unit: kWh, doc: Null until the module has seen a midnight. }
      - *meterId
      - &time { name: time, wire: 04 6D }
      - *errorFlags
    examples:
      - name: plain
        hex: 03 0C 06 21 43 05 00 4C 06 90 42 05 00 0C 78 78 56 34 12 04 6D 1E 09 4E 33 02 FD 17 00 00
        values: { energy: 54321, midnightEnergy: 54290, time: 2026-03-14T09:30:00 }
      - name: first-day
        hex: 03 0C 06 21 43 05 00 7C 06 00 00 00 00 0C 78 78 56 34 12 04 6D 1E 09 4E 33 02 FD 17 00 00
        round-trip: values
        values: { energy: 54321, midnightEnergy: null }

  MaximumFlow:
    frame: lorawan
    fields:
      - { name: format, const: 0x46 }
    records:
      - *energy
      - { name: dueDateEnergy, wire: 8C 01 06, unit: kWh }
      - { name: maxFlow, wire: 9B 01 3B, unit: m3/h }
      - *time
      - *returnTemperature
      - *meterId
      - *errorFlags
    examples:
      - name: plain
        hex: >
          46 0C 06 21 43 05 00 8C 01 06 00 10 05 00 9B 01 3B 50 12 00 04 6D 1E 09 4E 33 0A 5E 78 04 0C 78
          78 56 34 12 02 FD 17 00 00
        values: { energy: 54321, dueDateEnergy: 51000, maxFlow: 1.25, returnTemperature: 47.8 }
