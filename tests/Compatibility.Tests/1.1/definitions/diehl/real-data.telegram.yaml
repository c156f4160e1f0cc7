namespace: Diehl.RealData
source: Real frames of Hydrus, IZAR RS and Sharky meters, and what public decoders agree on

telegrams:
  VolumeReading:
    doc: Standard records of a Hydrus or an IZAR RS, behind Diehl's key stream. It needs a key of eight bytes.
    frame: wmbus
    control: [0x44, 0x46]
    # Only HYD and CI 7A have been seen.
    ci: [0x7A, 0x71]
    match: &makers { manufacturer: [HYD, DME, SAP, EWT, SPL] }
    claim: &claim
      header: short
      # The configuration word is a length and a checksum whose bit 4 is always set.
      mode: 16..31
      address: [manufacturer, version, device-type, id]
    scrambling: &scrambling
      key-size: 8
      shift-register:
        width: 32
        taps: [31, 11, 2, 1]
        seed: key[0..3] xor key[4..7] xor address[0..3] xor address[4..7] xor payload[0..3]
      check:
        - payload[3] == count(plain) # inferred
        - payload[4] == sum8(plain) | 0x10
    records:
      - { name: volume, wire: 04 13, unit: m3 }
      - { name: dueDate, wire: 42 6C, optional: true }
      - { name: dueDateVolume, wire: 44 13, unit: m3, optional: true }
    examples:
      - name: with-due-date
        hex: 1E 44 24 23 8B 07 78 56 34 12 7A 2A 00 10 5E 3A 4A 0E 4F 4A D3 F6 3F A5 1B 7A 61 4D 93 7C E1
        key: 0123456789ABCDEF
        values: { volume: 47.5 m3, dueDate: 2025-12-31, dueDateVolume: 45.25 m3 }
      - name: without-key
        hex: 1E 44 24 23 8B 07 78 56 34 12 7A 2A 00 10 5E 3A 4A 0E 4F 4A D3 F6 3F A5 1B 7A 61 4D 93 7C E1
        error: key-needed
      - name: descrambled-log
        hex: 1E 44 24 23 8B 07 78 56 34 12 7A 2A 00 10 5E 04 13 8C B9 00 00 42 6C 3F 3C 44 13 C2 B0 00 00
        key: 0123456789ABCDEF
        values: { volume: 47.5 m3 }
        round-trip: values

  HeatReading:
    doc: The same from a Sharky heat meter. Its set-up chooses the records.
    frame: wmbus
    control: [0x44, 0x46]
    ci: [0x7A, 0x71]
    match: *makers
    claim: *claim
    scrambling: *scrambling
    records:
      - { name: energy, wire: 0C 06, unit: kWh }
      - { name: energyTariff1, wire: 8C 10 06, unit: kWh, optional: true }
      - { name: volume, wire: 0C 13, unit: m3, optional: true }
      - { name: volumeTariff2, wire: 8C 20 13, unit: m3, optional: true }
      - { name: input1Volume, wire: 8C 40 13, unit: m3, optional: true, doc: Subunit 1. That it is a pulse input is assumed. }
      - { name: input2Volume, wire: 8C 80 40 13, unit: m3, optional: true, doc: Subunit 2. }
      - { name: errorFlags, wire: 02 FD 17, optional: true }
      - { name: flow, wire: 0B 3B, unit: m3/h, optional: true }
      - { name: power, wire: 0C 2B, unit: W, optional: true }
      - { name: flowTemperature, wire: 0A 5A, unit: °C, optional: true }
      - { name: returnTemperature, wire: 0A 5E, unit: °C, optional: true }
      - { name: temperatureDifference, wire: 0A 62, unit: K, optional: true }
      - { name: dueDate, wire: 42 6C, optional: true, doc: Not seen from a heat meter. }
      - { name: dueDateEnergy, wire: 4C 06, unit: kWh, optional: true, doc: Not seen. }
      - { name: dueDateVolume, wire: 4C 13, unit: m3, optional: true, doc: Not seen from a heat meter. }
    examples:
      - name: heating
        hex: >
          36 44 24 23 20 04 21 43 65 87 7A 2A 00 28 12 B1 1B E2 67 69 26 0C 5C 26 61 23 C1 18 7B A7 9E 48
          7B 04 CD AF EC 46 9A 26 AE 2C 83 11 47 E9 AE 6E 6F 77 D2 72 4B E7 9C
        key: 0123456789ABCDEF
        values:
          energy: 5230 kWh
          volume: 410.775 m3
          flow: 0.142 m3/h
          power: 2650 W
          flowTemperature: 48.3 °C
          returnTemperature: 32.1 °C
          temperatureDifference: 16.2 K
