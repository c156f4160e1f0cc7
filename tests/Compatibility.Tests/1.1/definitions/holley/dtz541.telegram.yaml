# The tables of section 10.1 are lost. This layout comes from public decoders and logged uplinks.
# The uplink port is not known, so any is accepted.
namespace: Holley.Dtz541
source: Holley DTZ541 manual, section 10 (LoRaWAN)

groups:
  StatusWord:
    type: u32
    bits:
      - { at: 2, reserved: 1 }
      - { at: 8, name: running, doc: The load is above the start-up load. }
      - { at: 9, name: magneticTamper }
      - { at: 10, name: coverOpened }
      - { at: 11, name: exporting }
      - { at: 12, name: exportingL1 }
      - { at: 13, name: exportingL2 }
      - { at: 14, name: exportingL3 }
      - { at: 15, name: wrongPhaseOrder }
      - { at: 16, name: reverseLock }
      - { at: 17, name: calibrationFault, doc: The readings must not be billed. }
      - { at: 18, name: voltageL1 }
      - { at: 19, name: voltageL2 }
      - { at: 20, name: voltageL3 }

telegrams:
  StatusOnly:
    doc: A Meter Reading Message with its header alone.
    frame: lorawan
    direction: uplink
    length: 1
    fields:
      - bits:
          - &version { at: 7..6, name: version, const: 0 }
          - { at: 5..1, name: qualifier, const: 0 }
          - &healthy { at: 0, name: healthy, doc: The metrology has no fault. }
    examples:
      - { name: healthy, hex: "01", values: { healthy: true } }
      - { name: later-version, hex: "41", error: mismatch }

  MeterIdentity:
    doc: Data set 1. How the versions are coded is not known.
    frame: lorawan
    direction: uplink
    length: 26
    fields:
      - bits: [*version, { at: 5..1, name: qualifier, const: 7 }, *healthy]
      - { name: meterNumber, type: text, size: 14 }
      - { name: firmware, type: bytes, size: 3 }
      - { name: firmwareChecksum, type: bytes, size: 2 }
      - { name: adapterFirmware, type: bytes, size: 4 }
      - { name: radioFirmware, type: bytes, size: 2 }
    examples:
      - name: constructed
        hex: 0F 31 48 4C 59 30 32 30 30 30 30 30 30 30 31 01 02 07 A0 1A 01 00 00 00 01 00
        values: { meterNumber: 1HLY0200000001, firmware: "010207", firmwareChecksum: A01A }

  MeterReading:
    doc: Data set 2. A total may differ from its parts by rounding.
    frame: lorawan
    direction: uplink
    endian: big
    length: 51   # section 10.1 says at most 31
    fields:
      - bits: [*version, { at: 5..1, name: qualifier, const: 8 }, *healthy]
      - { name: energyImport, type: u40, scale: 0.0001, unit: kWh, doc: Register 1.8.0. }
      - { name: energyImportT1, type: u40, scale: 0.0001, unit: kWh, doc: Register 1.8.1. }
      - { name: energyImportT2, type: u40, scale: 0.0001, unit: kWh, doc: Register 1.8.2. }
      - { name: energyExport, type: u40, scale: 0.0001, unit: kWh, doc: Register 2.8.0. }
      - { name: energyExportT1, type: u40, scale: 0.0001, unit: kWh, doc: Register 2.8.1. }
      - { name: energyExportT2, type: u40, scale: 0.0001, unit: kWh, doc: Register 2.8.2. }
      # The manual's example counts 0.1 W, but logged meters count 1 W: see Holley.Ehz541.
      - { name: power, type: s24, scale: 0.1, unit: W }
      - { name: powerL1, type: s24, scale: 0.1, unit: W }
      - { name: powerL2, type: s24, scale: 0.1, unit: W }
      - { name: powerL3, type: s24, scale: 0.1, unit: W }
      - { name: status, type: StatusWord }
      - { name: secondsIndex, type: u32, unit: s }
    examples:
      - name: printed
        hex: >
          11 00 00 06 23 CD 00 00 06 23 CD 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 61 00 00 00 00 00 61 00 00 00 00 08 01 04 00 48 3A 68
        values:
          energyImport: 40.2381
          energyImportT1: 40.2381
          energyImportT2: 0
          energyExport: 0
          power: 9.7
          powerL1: 0
          powerL2: 9.7
          powerL3: 0
          status: { running: true, magneticTamper: false, wrongPhaseOrder: false, voltageL1: false, voltageL2: true, voltageL3: false }
          secondsIndex: 4733544
      - name: cut-off
        hex: >
          11 00 00 06 23 CD 00 00 06 23 CD 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 61 00 00 00 00 00 61
        error: truncated

  MeterControl:
    doc: The Meter Control Message (section 10.2). An interval or a retry count that is null stays as it is. The data set and sendReadings are always sent.
    frame: lorawan
    direction: downlink
    port: 2
    endian: big
    length: 10
    fields:
      - bits:
          - *version
          - { at: 5, name: sendReadings, doc: "The manual's examples leave this clear, and real meters go on sending." }
          - { at: 4, name: sendNow, default: false, doc: Asks for one reading at once. }
          - { at: 3..0, name: dataSet, doc: 7 for data set 1 and 8 for data set 2. The manual's table calls these bits reserved. }
      - { name: unconfirmedInterval, type: u32, unit: min, range: [0, 5..], absent: 0xFFFFFFFF, optional: true, doc: 0 turns unconfirmed messages off. }
      - { name: confirmedInterval, type: u32, scale: 15, unit: min, absent: 0xFFFFFFFF, optional: true, doc: It counts in steps of 15. 0 is once a week. }
      - { name: maxRetries, type: u8, absent: 0xFF, optional: true }
    examples:
      - { name: readings-each-5-minutes, hex: 08 00 00 00 05 00 00 00 00 03, values: { dataSet: 8, unconfirmedInterval: 5, confirmedInterval: 0, maxRetries: 3 } }
      - { name: readings-each-15-minutes, hex: 08 00 00 00 0F 00 00 00 00 03, values: { dataSet: 8, unconfirmedInterval: 15 } }
      - { name: identity-each-5-minutes, hex: 07 00 00 00 05 00 00 00 00 03, values: { dataSet: 7, unconfirmedInterval: 5 } }
      - { name: unchanged, hex: 38 FF FF FF FF FF FF FF FF FF, values: { sendReadings: true, sendNow: true, unconfirmedInterval: null, maxRetries: null } }
      - { name: header-alone, hex: "18", values: { sendNow: true, dataSet: 8, confirmedInterval: null }, round-trip: values }
      - { name: below-minimum, hex: 08 00 00 00 04, error: out-of-range }
