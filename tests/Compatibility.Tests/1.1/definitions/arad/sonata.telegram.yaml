# The source gives volumes no unit, so they have none here.
namespace: Arad.Sonata
source: A public driver of the Arad Sonata water meter

groups:
  Alarms:
    endian: big
    bits:
      - { at: 0, name: tamper }
      - { at: 1, name: cutWire }
      - { at: 2, name: backflow }
      - { at: 3, name: leak }
      - { at: 4, name: poorRadio }
      - { at: 5, name: lowBattery }
      - { at: 6, name: fieldProgramming }
      - { at: 7, name: system }
      - { at: 8, name: lowTemperature }
      - { at: 9, name: tilt }
      - { at: 10, name: overQmax }
      - { at: 11, name: burst }
      - { at: 12, name: emptyPipe }
      - { at: 13, name: slaveLowBattery }
      - { at: 14, name: slaveInvalidRead }
      - { at: 15, name: smart }

  ExtendedAlarms:
    endian: big
    bits:
      - { at: 1, name: hardwareReset }
      - { at: 2, name: powerOnReset }
      - { at: 3, name: hardwareFailure }
      - { at: 4, name: boxOpen }
      - { at: 5, name: chargingFailure }
      - { at: 6, name: powerMonitorFailure }
      - { at: 7, name: lowPressure }
      - { at: 8, name: highPressure }

telegrams:
  Reading:
    frame: lorawan
    port: 1
    endian: big
    length: 11
    fields:
      - { name: type, const: 0x9D }
      - &deviceType
        name: deviceType
        doc: 56h is the Sonata 1, 57h the Sonata 2, 59h the Sonata 1 with OMS, 52h and 5Ah the XTR, 54h the Glatt and 5Ch the Interpreter.
        type: u8
      - { name: alarms, type: Alarms }
      - { name: extendedAlarms, type: ExtendedAlarms }
      - { name: volume, type: u32, scale: 10 ^ (exponent - 7) }
      - bits: [{ at: 3..0, name: exponent }]
    examples:
      - name: thousandths
        hex: 9D 57 00 08 00 10 00 12 D6 87 04
        values: { deviceType: 87, alarms: { leak: true }, extendedAlarms: { boxOpen: true }, volume: 1234.567 }

  Alarm:
    doc: A reading that an alarm has caused.
    extends: Reading
    fields:
      - { name: type, const: 0x9B }
    examples:
      - { name: burst, hex: 9B 56 08 00 00 00 00 00 00 2A 08, values: { alarms: { burst: true }, volume: 420 } }

  DataLog:
    frame: lorawan
    port: 1
    endian: big
    fields:
      - { name: type, const: 0x06 }
      - { reserved: 00 00 }
      - *deviceType
      - { name: volume, type: u32, scale: 10 ^ (exponent - 7) }
      - bits: [{ at: 3..0, name: exponent }]
      - { name: age, type: u16, unit: min, doc: From the reading to the transmission. }
      - { name: interval, type: u16, unit: min }
      - { name: alarms, type: Alarms }
      - { name: battery, type: u16, scale: 0.001, unit: V }
      - bits: [{ at: 3..0, name: deltaExponent }]
      - name: deltas
        doc: Newest first. Null stands for the codes of an empty record, an overflow, a read error and a digit error.
        type: u16
        scale: 10 ^ (deltaExponent - 7)
        absent: 0x8000..0x8003
        repeat: 1..96
      - name: history
        doc: The volume, and its earlier values from the newest on. Their times need the time of reception.
        from: volume
        subtract: deltas
        gaps: zero
        start: received - age
        every: interval
    examples:
      - name: hourly
        hex: 06 00 00 57 00 00 C3 50 05 00 1E 00 3C 00 00 0E 10 04 00 FA 80 00 05 DC
        received: 2026-03-14T09:30:00Z
        values:
          volume: 500
          battery: 3.6
          deltas: [0.25, null, 1.5]
          history:
            - { time: 2026-03-14T09:00:00Z, value: 500 }
            - { time: 2026-03-14T08:00:00Z, value: 499.75 }
            - { time: 2026-03-14T07:00:00Z, value: 499.75 }
            - { time: 2026-03-14T06:00:00Z, value: 498.25 }
      - name: read-error
        hex: 06 00 00 57 00 00 03 84 07 00 00 00 0F 00 00 0E 10 07 80 02
        round-trip: values
        values: { deltas: [null], history: [{ time: null, value: 900 }, { time: null, value: 900 }] }
