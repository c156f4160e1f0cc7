namespace: Milesight.Em300Di
source: Milesight's public decoder of the EM300-DI pulse counter

enums:
  Level:
    values: { low: 0, high: 1 }
  Mode:
    values: { level: 1, counter: 2 }
  Alarm:
    values: { none: 0, outage: 1, outageEnded: 2, flowTimeout: 3, flowTimeoutEnded: 4, level: 5, levelEnded: 6 }

groups:
  Water:
    fields:
      - { name: waterFactor, type: u16, scale: 0.1 }
      - { name: pulseFactor, type: u16, scale: 0.1 }
      - { name: amount, type: f32, doc: In the unit that the device is configured for. }

  Revision:
    fields:
      - { name: major, type: u8 }
      - { name: minor, type: u8 }

telegrams:
  Reading:
    frame: lorawan
    port: 85
    fields:
      - tagged: u16
        items:
          0x0175: { name: battery, type: u8, unit: "%" }
          0x0367: &temperature { name: temperature, type: s16, scale: 0.1, unit: °C }
          0x0468: &humidity { name: humidity, type: u8, scale: 0.5, unit: "%" }
          0x0500: { name: level, enum: Level }
          0x05C8: { name: pulses, type: u32 }
          0x05E1: { name: water, type: Water }
          0x8500:
            name: levelAlarm
            fields:
              - { name: level, enum: Level }
              - { name: raised, type: bool }
          0x85E1:
            name: waterAlarm
            fields:
              - include: Water
              - { name: alarm, enum: Alarm }
          0x20CE:
            name: history
            many: true
            fields:
              - { name: time, type: u32, since: 1970-01-01Z }
              - *temperature
              - *humidity
              - { name: mode, enum: Mode }
              - { name: level, enum: Level, absent: mode != level }
              - { name: pulses, type: u32, absent: mode != counter }
          0x21CE:
            name: historyV2
            many: true
            fields:
              - { name: time, type: u32, since: 1970-01-01Z }
              - *temperature
              - *humidity
              - { name: alarm, enum: Alarm }
              - { name: mode, enum: Mode }
              - { name: level, enum: Level, absent: mode != level }
              - { name: water, type: Water, absent: mode != counter }
          0xFF01: { name: protocolVersion, type: u8 }
          0xFF09: { name: hardwareVersion, type: Revision }
          0xFF0A: { name: firmwareVersion, type: Revision }
          0xFF0B: { name: deviceStatus, type: u8 }
          0xFF0F: { name: deviceClass, type: u8 }
          0xFF16: { name: serial, type: bytes, size: 8 }
          0xFFFE: { name: resetEvent, type: u8 }
          0xFFFF: { name: modelVersion, type: Revision }
    examples:
      - name: counter
        hex: 01 75 50 03 67 DD FF 04 68 8D 05 C8 71 11 01 00
        values: { battery: 80, temperature: -3.5, humidity: 70.5, level: null, pulses: 70001 }
      - name: any-order
        hex: 85 E1 0A 00 19 00 00 20 4B 44 01 01 75 50
        round-trip: values
        values: { battery: 80, waterAlarm: { waterFactor: 1, pulseFactor: 2.5, amount: 812.5, alarm: outage } }
      - name: log
        hex: >
          20 CE 40 28 B5 69 D7 00 5A 02 00 66 11 01 00 20 CE 98 2A B5 69 D9 00 5B 01 01 00 00 00 00 21 CE
          98 2A B5 69 D9 00 5B 03 02 00 0A 00 0A 00 00 00 44 41
        values:
          history:
            - { time: 2026-03-14T09:20:00Z, temperature: 21.5, humidity: 45, mode: counter, level: null, pulses: 69990 }
            - { time: 2026-03-14T09:30:00Z, mode: level, level: high, pulses: null }
          historyV2:
            - { alarm: flowTimeout, level: null, water: { amount: 12.25 } }
      - name: joined
        hex: FF 01 01 FF 09 02 00 FF 0A 01 07 FF 16 01 23 45 67 89 AB CD EF
        values: { protocolVersion: 1, firmwareVersion: { major: 1, minor: 7 }, serial: 0123456789ABCDEF }
      - { name: unknown-item, hex: 01 75 50 06 00 01, error: malformed }

  Configure:
    doc: Only the settings that are given are sent.
    frame: lorawan
    direction: downlink
    port: 85
    fields:
      - tagged: u16
        items:
          0xFF03: { name: reportInterval, type: u16, unit: s, range: 60..64800 }
          0xFF02: { name: collectionInterval, type: u16, unit: s }
          0xFF92:
            fields:
              - const: 0x01
              - { name: pulses, type: u32, doc: What the counter is set to. }
          0xFF10: { name: reboot, const: 0xFF }
    examples:
      - name: interval-and-counter
        hex: FF 03 B0 04 FF 92 01 88 13 00 00
        values: { reportInterval: 1200, collectionInterval: null, pulses: 5000, reboot: false }
      - { name: reboot, hex: FF 10 FF, values: { reboot: true } }
