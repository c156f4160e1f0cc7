namespace: Nas.Cm30xx
source: NAS's public codec of the CM30xx water and gas meter modules, firmware 2.3

enums:
  Medium:
    values: { water: 0, warmWater: 1, gas: 2 }
  VolumeUnit:
    values: { m3: 0, gal: 1, ft3: 2 }

groups:
  Alerts:
    bits:
      - { at: 0, name: backflow }
      - { at: 1, name: brokenPipe }
      - { at: 2, name: continuousFlow }
      - { at: 3, name: tamper }
      - { at: 4, name: temperature }
      - { at: 5, name: lowBattery }
      - { at: 6, name: noUsage }
      - { at: 7, name: anyActive }

  Format:
    fields:
      - bits:
          - { at: 2..0, name: exponent }
          - { at: 4..3, name: medium, enum: Medium }
          - { at: 6..5, name: volumeUnit, enum: VolumeUnit }
          - { at: 7, name: privacy }

  UsageMessage:
    fields:
      - { name: type, const: 0x04 }
      - { name: alerts, type: Alerts }
      - name: meterStatus
        enum: { connected: 0, noResponse: 1, protocolError: 2, damaged: 3, protocolError4: 4, busShorted: 5 }
      - include: Format
      - name: age
        doc: The time since the reading.
        type: u8
        unit: min
        table:
          0..59: raw
          60..155: (raw - 60) * 15
          156..199: (raw - 156) * 1440
          200..252: (raw - 200) * 10080
          253: 525600
        absent: 254..255
      - name: volume
        type: u32
        scale: 10 ^ (exponent - 6)
        unit: &volume { volumeUnit: { m3: m3, gal: gal, ft3: ft3 } }
      - name: readoutDate
        doc: Read as M-Bus type G. NAS's codec prints one month later, and which is right is not known.
        when: privacy
        type: u16
        parts: { day: 4..0, month: 11..8, year: [15..12, 7..5] }
      - bits:
          - { at: 0, name: appConnected }
          - { at: 1, name: hasStatus }
      - when: hasStatus
        fields:
          - { name: batteryMonths, type: u8 }
          - { name: batteryVoltage, type: u8, scale: 0.01, offset: 1.5, unit: V }
          - { name: temperature, type: s8, unit: °C }
          - bits:
              - { at: 3..0, name: temperatureMin, scale: -2, offset: temperature, unit: °C }
              - { at: 7..4, name: temperatureMax, scale: 2, offset: temperature, unit: °C }
          - { name: rssi, type: u8, scale: -1, unit: dBm }
          - bits:
              - { at: 3..0, name: snr, scale: 2, offset: -20, unit: dB }
              - { at: 7..4, name: txPower, scale: 2, unit: dBm }
          - { name: serial, type: bcd8, absent: 0xFFFFFFFF }

telegrams:
  Usage:
    frame: lorawan
    port: 25
    fields:
      - include: UsageMessage
    examples:
      - name: short
        hex: 04 00 00 03 05 40 E2 01 00 00
        values: { meterStatus: connected, medium: water, age: 5, volume: 123.456 m3, readoutDate: null, temperature: null }
      - name: with-status
        hex: 04 88 00 D5 44 94 26 00 00 4E 33 02 60 C8 FB 31 5A 7D 78 56 34 12
        values:
          alerts: { tamper: true, anyActive: true }
          medium: gas
          age: 120
          volume: 987.6 ft3
          readoutDate: 2026-03-14
          batteryVoltage: 3.5
          temperature: -5
          temperatureMin: -7
          temperatureMax: 1
          rssi: -90
          snr: 6
          txPower: 14
          serial: 12345678

  Shutdown:
    frame: lorawan
    port: 99
    fields:
      - { name: message, const: 0x01 }
      - name: reason
        enum: { calibrationTimeout: 0x10, magnet: 0x31, firmwareUpdate: 0x32, app: 0x33, switchToWirelessMBus: 0x34 }
      - include: UsageMessage
    examples:
      - { name: magnet, hex: 01 31 04 00 01 26 9E F4 01 00 00 00, values: { reason: magnet, meterStatus: noResponse, age: 2880, volume: 500 gal } }

  DownlinkRefused:
    frame: lorawan
    port: 99
    fields:
      - { name: message, const: 0x13 }
      - { name: downlinkPort, type: u8 }
      - { name: errorCode, type: u8 }
    examples:
      - { name: plain, hex: 13 32 04, values: { downlinkPort: 50, errorCode: 4 } }

  Configuration:
    doc: The settings whose bits the mask has. An amount has no unit unless the format is among them.
    frame: lorawan
    port: 50
    fields:
      - { name: message, const: 0x20 }
      - { name: mask, type: u16 }
      - name: lorawanProfile
        when: mask & 0x0001
        enum: { disabled: 0, dailyWithPrivacy: 1, daily: 2, twiceDaily: 3, hourly: 7, quarterHourly: 8, hourlyDynamic: 0x17, quarterHourlyDynamic: 0x18 }
      - { name: wmbusProfile, when: mask & 0x0002, enum: { disabled: 0, privacy: 1, driveBy: 2, fixedNetwork: 3 } }
      - { name: serial, when: mask & 0x0004, type: bcd8, absent: 0xFFFFFFFF }
      - { include: Format, when: mask & 0x0008 }
      - { name: volume, when: mask & 0x0010, type: u64, scale: 0.001, unit: *volume }
      - { name: volumeOffset, when: mask & 0x0020, type: s32, scale: 0.001, unit: *volume }
      - name: nominalFlow
        when: mask & 0x0040
        type: u16
        scale: 0.1
        unit: &flow { volumeUnit: { m3: m3/h, gal: gal/h, ft3: ft3/h } }
      - { name: backflowThreshold, when: mask & 0x0080, type: u16, scale: 0.001, unit: *volume, doc: 0 is off. }
      - { name: brokenPipeThreshold, when: mask & 0x0100, type: u32, scale: 0.001, unit: *flow, doc: 0 is off. }
      - { name: continuousFlowAlert, when: mask & 0x0200, type: u8, doc: 0 is off. }
      - { name: noUsageInterval, when: mask & 0x0400, type: u16, unit: d, doc: 0 is off. }
      - { name: tamperAlert, when: mask & 0x0800, type: u8, doc: 0 is off. }
      - when: mask & 0x1000
        fields:
          - { name: temperatureLow, type: s8, unit: °C, absent: -128, doc: Null is off. }
          - { name: temperatureHigh, type: s8, unit: °C, absent: -128, doc: Null is off. }
    examples:
      - name: some-settings
        hex: 20 79 14 07 04 44 D6 12 00 00 00 00 00 06 FF FF FF 28 00 1E 00 80 3C
        values:
          lorawanProfile: hourly
          serial: null
          volume: 1234.5 m3
          volumeOffset: -0.25 m3
          nominalFlow: 4 m3/h
          noUsageInterval: 30
          temperatureLow: null
          temperatureHigh: 60

  Location:
    frame: lorawan
    port: 50
    fields:
      - { name: message, const: 0x21 }
      - { name: mask, type: u8 }
      - when: mask & 0x01
        fields:
          - { name: latitude, type: s32, scale: 0.0000001, unit: ° }
          - { name: longitude, type: s32, scale: 0.0000001, unit: ° }
      - { name: timeZone, when: mask & 0x02, type: s8, scale: 0.25, unit: h }
      - { name: street, when: mask & 0x04, type: text, encoding: utf-8, size: u8 }
      - { name: customerId, when: mask & 0x08, type: text, encoding: utf-8, size: u8 }
      - { name: locationId, when: mask & 0x10, type: text, encoding: utf-8, size: u8 }
    examples:
      - name: street
        hex: 21 17 60 27 B1 1C 40 1E 1B FF 16 0B 4D C3 BC 68 6C 77 65 67 20 31 32 02 42 37
        values: { latitude: 48.1372, longitude: -1.5, timeZone: 5.5, street: Mühlweg 12, customerId: null, locationId: B7 }

  Clock:
    frame: lorawan
    port: 60
    fields:
      - { name: message, const: 0x03 }
      - { name: time, type: u32, since: 1970-01-01Z }
    examples:
      - { name: plain, hex: 03 98 2A B5 69, values: { time: 2026-03-14T09:30:00Z } }
