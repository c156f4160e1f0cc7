# The bytes that are skipped have content that the source does not explain.
namespace: Quandify.CubicMeter
source: A public decoder of the Quandify CubicMeter 1.1, a clamp-on water meter

groups:
  StatusReport:
    fields:
      - skip: 4
      - bits:
          - { at: 14..0, name: errorCode, doc: "0 is none, and 384 is reverse flow." }
          - { at: 15, name: notSensing, doc: No water is sensed. }
      - { name: totalVolume, type: u32, unit: l }
      - skip: 12
      - { name: leakState, type: u8, doc: "3 is a medium leak, and 4 a large one." }
      - { name: batteryActive, type: u8, scale: 0.008, offset: 1.8, unit: V }
      - { name: batteryRecovered, type: u8, scale: 0.008, offset: 1.8, unit: V }
      - { name: waterTemperatureMin, type: u8, scale: 0.5, offset: -20, unit: °C }
      - { name: waterTemperatureMax, type: u8, scale: 0.5, offset: -20, unit: °C }
      - { name: ambientTemperature, type: u8, scale: 0.5, offset: -20, unit: °C }
      - { name: leak, value: leakState >= 3 }
      - { name: batteryLow, value: batteryRecovered <= 3.1 V }

  HardwareReport:
    fields:
      - { name: firmwarePatch, type: u16 }
      - { name: firmwareMinor, type: u8 }
      - { name: firmwareMajor, type: u8 }
      - { name: hardwareVersion, type: u8 }
      - { name: appState, enum: { ready: 3, pipeSelection: 4, metering: 5 } }
      - skip: 22
      - name: pipe
        enum:
          custom: 0
          copper15: 1
          copper18: 2
          copper22: 3
          chrome15: 4
          chrome18: 5
          chrome22: 6
          pal16: 7
          pal20: 8
          pal25: 9
          pex16: 14
          pex20: 15
          pex25: 16
          distance: 17
      - skip: 6

  SettingsReport:
    fields:
      - skip: 5
      - { name: reportInterval, type: u32, unit: s }
      - skip: 29

telegrams:
  Reading:
    frame: lorawan
    port: 1
    length: 28
    fields:
      - include: StatusReport
    examples:
      - name: leak
        hex: 00 00 00 00 80 01 48 BC 00 00 00 00 00 00 00 00 00 00 00 00 00 00 03 96 A0 38 3D 52
        values:
          errorCode: 384
          totalVolume: 48200
          leak: true
          batteryActive: 3
          batteryRecovered: 3.08
          batteryLow: true
          waterTemperatureMin: 8
          waterTemperatureMax: 10.5
          ambientTemperature: 21

  Answer:
    doc: The answer to a downlink.
    frame: lorawan
    port: 6
    fields:
      - { name: requestPort, type: u8 }
      - { name: result, enum: { ok: 0, commandError: 1, payloadError: 2, valueError: 3 } }
      - { name: kind, enum: { none: 0, status: 1, hardware: 2, settings: 4 } }
      - { name: status, type: StatusReport, when: { kind: status } }
      - { name: hardware, type: HardwareReport, when: { kind: hardware } }
      - { name: settings, type: SettingsReport, when: { kind: settings } }
    examples:
      - { name: refused, hex: 13 03 00, values: { requestPort: 19, result: valueError, status: null } }
      - name: status
        hex: 37 00 01 00 00 00 00 00 80 48 BC 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 E1 E1 38 3D 52
        values: { status: { notSensing: true, totalVolume: 48200, leak: false, batteryRecovered: 3.6, batteryLow: false } }
      - name: hardware
        hex: >
          04 00 02 2C 01 02 01 07 05 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 0F
          00 00 00 00 00 00
        values: { hardware: { firmwarePatch: 300, firmwareMinor: 2, firmwareMajor: 1, appState: metering, pipe: pex20 } }
      - name: settings
        hex: >
          13 00 04 00 00 00 00 00 10 0E 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 00 00 00 00 00 00 00 00
        values: { settings: { reportInterval: 3600 } }
