namespace: BMeters.Hydroclima
source: Real frames, and the layouts that wmbusmeters reads them by

groups:
  Details:
    doc: The manufacturer's tail. Its dates are inferred.
    fields:
      - { name: layout, type: u8, doc: "0x10 or 0x11. Of any other, only the bytes are given." }
      - when: { layout: [0x10, 0x11] }
        fields:
          - { name: status, type: u16, doc: Its bits are unknown. }
          - { name: timeOfDay, type: u16, doc: Perhaps in steps of 2 s (unchecked). }
          - &date { name: date, type: u16, parts: { day-of-year: 8..0, year: 15..9 } }
      - when: { layout: 0x10 }
        fields:
          - &temperature { name: meanRoomTemperature, type: s16, scale: 0.01, unit: °C, absent: 0x8000 }
          - { <<: *temperature, name: maxTemperature }
          - { <<: *date, name: maxTemperatureDate }
          - { name: measurementCount, type: u16 }
          - { <<: *temperature, name: previousMeanRoomTemperature }
          - { <<: *temperature, name: previousMeanRadiatorTemperature }
          - { name: periodUnits, type: u16, doc: "As sent: it is not known whether these are units or tenths." }
          - &total { name: totalUnits, type: u24, doc: "As sent: it is not known whether these are units or tenths." }
      - when: { layout: 0x11 }
        fields:
          - { <<: *date, name: openedDate, doc: Null if the case was never opened. }
          - { <<: *temperature, name: meanRadiatorTemperature }
          - { <<: *temperature, name: meanRoomTemperature }
          - { <<: *temperature, name: maxTemperature }
          - { <<: *date, name: maxTemperatureDate }
          - { <<: *temperature, name: previousMeanRadiatorTemperature }
          - { <<: *temperature, name: previousMeanRoomTemperature }
          - { name: pastUnits, type: u16, repeat: 4, doc: The latest comes first. }
          - { <<: *temperature, name: pastRoomTemperatures, repeat: 3 }
          - { name: temperatureCounters, type: u24, repeat: 3 }
          - *total
      - { name: rest, type: bytes, doc: "Whatever follows, with the padding of cipher blocks." }

telegrams:
  Reading:
    doc: A Hydroclima heat cost allocator. Only version 85 sends the due date.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: BMP, version: [0x53, 0x85], device-type: 0x08 }
    encryption: { modes: [none, oms-5] }
    records:
      - { filler: 2 }
      - { name: units, wire: 03 6E }
      - { name: dueDateUnits, wire: 43 6E, optional: true }
      - { name: dueDate, wire: 42 6C, optional: true }
      - { name: details, wire: 0F, type: Details, optional: true }
    examples:
      - name: layout-10
        hex: >
          2E 44 B0 09 78 56 34 12 53 08 7A 2A 00 00 00 2F 2F 03 6E D6 00 00 0F 10 00 00 54 42 49 34 02 08
          95 15 09 34 04 10 B7 07 00 80 D6 00 64 05 00
        values:
          units: 214
          dueDate: null
          details:
            date: 2026-03-14
            meanRoomTemperature: 20.5
            maxTemperature: 55.25
            maxTemperatureDate: 2026-01-09
            measurementCount: 4100
            previousMeanRoomTemperature: 19.75
            previousMeanRadiatorTemperature: null
            periodUnits: 214
            totalUnits: 1380
      - name: layout-11
        hex: >
          4E 44 B0 09 78 56 34 12 85 08 7A 2A 00 40 05 1B BA 68 EB 0B 82 B0 7B D8 1B F6 87 D0 99 C9 81 DC
          20 CD 51 F2 38 F3 4C 0F C2 09 8A 27 F6 02 AC E2 BF 7F 63 D8 A0 23 89 0C EE CD 05 3C 57 47 43 81
          58 BA 48 37 F8 98 32 74 58 14 F4 56 20 72 93
        key: 000102030405060708090A0B0C0D0E0F
        values:
          units: 431
          dueDateUnits: 1207
          dueDate: 2025-12-31
          details:
            openedDate: null
            meanRadiatorTemperature: 38.4
            meanRoomTemperature: 21.1
            maxTemperature: 60.05
            maxTemperatureDate: 2024-12-31
            previousMeanRadiatorTemperature: 33.2
            previousMeanRoomTemperature: -0.5
            pastUnits: [1207, 1150, 990, 0]
            pastRoomTemperatures: [20.8, 20.35, null]
            temperatureCounters: [10, 20, 30]
            totalUnits: 3778
      - name: unknown-layout
        hex: 1A 44 B0 09 78 56 34 12 53 08 7A 2A 00 00 00 2F 2F 03 6E 07 00 00 0F 12 0A 0B 0C
        values: { units: 7, details: { layout: 0x12, date: null, rest: 0A0B0C } }
