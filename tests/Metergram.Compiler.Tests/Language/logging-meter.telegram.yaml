namespace: Language.LoggingMeter
source: After the manual of ABB's A43 and A44, whose records end in a status. The codings of the load profile are assumed

groups:
  Maximum:
    records:
      - { name: power, wire: 14 A9 FF F9 xx status, unit: W }
      - { name: time, wire: 0E ED EB status, type: date-bcd, follows: power }

telegrams:
  Resettable:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ABB, version: [0x02, 0x20], device-type: 2 }
    records:
      - { name: import, wire: 0E 84 FF F2 status, unit: kWh }
      - { name: export, wire: 8E 40 84 FF F2 status, unit: kWh }
      - { name: reactiveImport, wire: 8E 80 40 84 FF F2 status, unit: kvarh }
      - { name: reactiveExport, wire: 8E C0 40 84 FF F2 status, unit: kvarh }
      - wire: 1F
    examples:
      - name: without-reactive-export
        hex: >
          68 41 41 68 08 05 72 21 43 65 87 42 04 20 02 11 00 00 00 0E 84 FF F2 00 50 12 00 00 00 00 8E 40
          84 FF F2 00 20 00 00 00 00 00 8E 80 40 84 FF F2 00 03 00 00 00 00 00 8E C0 40 84 FF F2 15 00 00
          00 00 00 00 1F 8D 16
        values: { import: 12.5, export: 0.2, reactiveImport: 0.03 kvarh, reactiveExport: null }

  Demand:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ABB, version: [0x02, 0x20], device-type: 2 }
    records:
      - { name: interval, wire: 01 FD A5 status, unit: min }
      - { name: subinterval, wire: 01 FF AB status, type: u8, unit: min }
      - { name: first, type: Maximum, vife: 0x51 }
      - { name: second, type: Maximum, vife: 0x52 }
      - { name: third, type: Maximum, vife: 0x53 }
      - { name: minimum, wire: 24 A9 FF F9 D9 status, unit: W }
      - { name: minimumAt, wire: 0E ED EB status, type: date-bcd, follows: minimum }
      - { name: periodEnd, wire: 0E ED EB FF F0 status, type: date-bcd }
      - wire: 1F
    examples:
      - name: no-third-maximum
        hex: >
          68 76 76 68 08 05 72 21 43 65 87 42 04 20 02 11 00 00 00 01 FD A5 00 0F 01 FF AB 00 01 14 A9 FF
          F9 D1 00 50 C3 00 00 0E ED EB 00 00 15 08 01 03 26 14 A9 FF F9 D2 00 10 27 00 00 0E ED EB 00 00
          30 08 01 03 26 14 A9 FF F9 D3 15 00 00 00 00 0E ED EB 15 00 00 00 00 00 00 24 A9 FF F9 D9 00 FA
          00 00 00 0E ED EB 00 00 45 03 01 03 26 0E ED EB FF F0 00 00 00 09 01 03 26 1F 21 16
        values:
          first: { power: 500, time: "2026-03-01T08:15:00" }
          second: { power: 100, time: "2026-03-01T08:30:00" }
          third: { power: null, time: null }
          minimum: 2.5
          minimumAt: 2026-03-01T03:45:00

  LoadProfile:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ABB, version: [0x02, 0x20], device-type: 2 }
    records:
      - { name: interval, wire: 01 FD A5 status, unit: min }
      - name: intervals
        repeat: 1..
        step: 0
        records:
          - { name: end, wire: 4E ED EB status, type: date-bcd }
          - name: energy
            wire: [4E 84 status, 4E 84 FF FE xx status]
            unit: kWh
            vife:
              name: flags
              bits:
                - { at: 0, name: long }
                - { at: 1, name: short }
                - { at: 2, name: powerOutage }
                - { at: 3, name: overflow }
                - { at: 4, name: timeChanged }
      - wire: 1F
    examples:
      - name: with-an-outage
        hex: >
          68 51 51 68 08 05 72 21 43 65 87 42 04 20 02 11 00 00 00 01 FD A5 00 0F 4E ED EB 00 00 30 10 01
          03 26 4E 84 00 00 10 00 00 00 00 4E ED EB 00 00 15 10 01 03 26 4E 84 FF FE 84 00 50 09 00 00 00
          00 4E ED EB 00 00 00 10 01 03 26 4E 84 15 00 00 00 00 00 00 1F F3 16
        values:
          intervals:
            - { end: "2026-03-01T10:30:00", energy: 10, flags: null }
            - { end: "2026-03-01T10:15:00", energy: 9.5, flags: { powerOutage: true } }
            - { end: "2026-03-01T10:00:00", energy: null }

  PreviousValues:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ABB, version: [0x02, 0x20], device-type: 2 }
    records:
      - { name: end, wire: 4E ED 6B, type: date-bcd, storage: period }
      - { name: import, wire: 4E 04, unit: kWh, storage: period }
      - { name: tariffs, wire: CE 10 04, unit: kWh, storage: period, tariff: tariff, repeat: 1..4 }
      - wire: 0F
    examples:
      - name: fifth-period
        hex: >
          68 35 35 68 08 05 72 21 43 65 87 42 04 20 02 11 00 00 00 CE 02 ED 6B 00 00 00 01 10 25 CE 02 04
          00 07 00 00 00 00 CE 12 04 00 04 00 00 00 00 CE 22 04 00 03 00 00 00 00 0F 6F 16
        values: { period: 5, import: 7, tariffs: [{ value: 4, tariff: 1 }, { value: 3, tariff: 2 }] }

  RequestLoadProfile:
    frame: mbus.long
    control: [0x53, 0x73]
    ci: 0x51
    length: 0x0A
    records:
      - name: date
        wire: 02 EC FF F9 xx
        vife: { name: quantity, enum: { activeImport: 0x10, reactiveImport: 0x12, input1: 0x14, activeExport: 0x1C } }
    examples:
      - name: export
        hex: 68 0A 0A 68 53 05 51 02 EC FF F9 1C 41 33 1F 16
        values: { date: 2026-03-01, quantity: activeExport }

  SetDateTime:
    frame: mbus.long
    control: [0x53, 0x73]
    ci: 0x51
    length: 0x0B
    records: [{ name: time, wire: 0E 6D, type: date-bcd }]
    examples:
      - name: made
        hex: 68 0B 0B 68 53 05 51 0E 6D 45 30 12 01 03 26 D5 16
        values: { time: "2026-03-01T12:30:45" }

  ResetPowerOutageTime:
    frame: mbus.long
    control: [0x53, 0x73]
    ci: 0x51
    length: 7
    records: [{ wire: 00 FF EC 07 }]
    examples:
      - name: made
        hex: 68 07 07 68 53 05 51 00 FF EC 07 9B 16
        values: {}
