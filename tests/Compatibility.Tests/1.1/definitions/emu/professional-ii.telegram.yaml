# Each port has its own list of registers, so any port is accepted.
namespace: Emu.ProfessionalII
source: A public codec of the EMU Professional II LoRa electricity meter

telegrams:
  Reading:
    doc: The registers that are configured for a port. After joining, the meter describes itself so on port 100.
    frame: lorawan
    fields:
      - { name: logTime, type: u32, since: 1970-01-01Z }
      - tagged: u8
        items:
          0x00: { name: logIndex, type: u32 }
          0x01: { name: time, type: u32, since: 1970-01-01Z }
          0x02: { name: previousTime, type: u32, since: 1970-01-01Z }
          0x03: { name: importT1, type: u32, unit: Wh }
          0x04: { name: importT2, type: u32, unit: Wh }
          0x05: { name: exportT1, type: u32, unit: Wh }
          0x06: { name: exportT2, type: u32, unit: Wh }
          0x07: { name: reactiveImportT1, type: u32, unit: varh }
          0x08: { name: reactiveImportT2, type: u32, unit: varh }
          0x09: { name: reactiveExportT1, type: u32, unit: varh }
          0x0A: { name: reactiveExportT2, type: u32, unit: varh }
          0x0B: { name: power, type: s32, unit: W }
          0x0C: { name: powerL1, type: s32, unit: W }
          0x0D: { name: powerL2, type: s32, unit: W }
          0x0E: { name: powerL3, type: s32, unit: W }
          0x0F: { name: current, type: s32, scale: 0.001, unit: A }
          0x10: { name: currentL1, type: s32, scale: 0.001, unit: A }
          0x11: { name: currentL2, type: s32, scale: 0.001, unit: A }
          0x12: { name: currentL3, type: s32, scale: 0.001, unit: A }
          0x13: { name: currentN, type: s32, scale: 0.001, unit: A }
          0x14: { name: voltageL1, type: s32, scale: 0.1, unit: V }
          0x15: { name: voltageL2, type: s32, scale: 0.1, unit: V }
          0x16: { name: voltageL3, type: s32, scale: 0.1, unit: V }
          0x17: { name: powerFactorL1, type: s8, scale: 0.01 }
          0x18: { name: powerFactorL2, type: s8, scale: 0.01 }
          0x19: { name: powerFactorL3, type: s8, scale: 0.01 }
          0x1A: { name: frequency, type: s16, scale: 0.1, unit: Hz }
          0x1B: { name: meanPower, type: s32, unit: W }
          # The energy registers again, sent in kWh and kvarh.
          0x1C: { name: importT1, type: u32, scale: 1000, unit: Wh }
          0x1D: { name: importT2, type: u32, scale: 1000, unit: Wh }
          0x1E: { name: exportT1, type: u32, scale: 1000, unit: Wh }
          0x1F: { name: exportT2, type: u32, scale: 1000, unit: Wh }
          0x20: { name: reactiveImportT1, type: u32, scale: 1000, unit: varh }
          0x21: { name: reactiveImportT2, type: u32, scale: 1000, unit: varh }
          0x22: { name: reactiveExportT1, type: u32, scale: 1000, unit: varh }
          0x23: { name: reactiveExportT2, type: u32, scale: 1000, unit: varh }
          # And in 64 bits. The range keeps them within the digits that a JavaScript codec holds.
          0x24: { name: importT1, type: u64, unit: Wh, range: &held 0..999999999999999 }
          0x25: { name: importT2, type: u64, unit: Wh, range: *held }
          0x26: { name: exportT1, type: u64, unit: Wh, range: *held }
          0x27: { name: exportT2, type: u64, unit: Wh, range: *held }
          0x28: { name: reactiveImportT1, type: u64, unit: varh, range: *held }
          0x29: { name: reactiveImportT2, type: u64, unit: varh, range: *held }
          0x2A: { name: reactiveExportT1, type: u64, unit: varh, range: *held }
          0x2B: { name: reactiveExportT2, type: u64, unit: varh, range: *held }
          0xF0:
            name: events
            bits:
              - { at: 0, name: clockSet }
              - { at: 1, name: ctRatioChanged }
              - { at: 2, name: vtRatioChanged }
              - { at: 3, name: pulseWidthChanged }
              - { at: 4, name: pulseRatioChanged }
              - { at: 5, name: powerFailure }
              - { at: 7, name: logbookFull }
          0xF1: { name: serial, type: bcd8 }
          0xF2: { name: factoryNumber, type: bcd8 }
          0xF3: { name: ctPrimary, type: u16 }
          0xF4: { name: ctSecondary, type: u16 }
          0xF5: { name: vtPrimary, type: u16 }
          0xF6: { name: vtSecondary, type: u16 }
          0xF7: { name: meterType, type: u8 }
          # A year has one digit in each byte.
          0xF8: { endian: big, bits: [{ at: &digits [27..24, 19..16, 11..8, 3..0], name: midYear, type: bcd4 }] }
          0xF9: { endian: big, bits: [{ at: *digits, name: factoryYear, type: bcd4 }] }
          0xFA: { name: firmware, type: text, size: 4, pad: 0x00 }
          0xFB: { name: midVersion, type: text, size: 4, pad: 0x00 }
          0xFC: { name: manufacturer, type: text, size: 4, pad: 0x00 }
          0xFD: { name: hardwareIndex, type: text, size: 4, pad: 0x00 }
          0xFE: { name: systemTime, type: u32, since: 1970-01-01Z }
      - checksum: crc8
    examples:
      - name: registers
        hex: 98 2A B5 69 03 87 D6 12 00 05 7A 03 00 00 0B 24 FA FF FF 14 00 09 00 00 17 9E 1A F4 01 9A
        values: { logTime: 2026-03-14T09:30:00Z, importT1: 1234567, importT2: null, exportT1: 890, power: -1500, voltageL1: 230.4, powerFactorL1: -0.98, frequency: 50 }
      - name: other-widths
        hex: 98 2A B5 69 25 01 F2 05 2A 01 00 00 00 1C D2 04 00 00 CA
        round-trip: values
        values: { importT1: 1234000, importT2: 5000000001 }
      - name: joined
        hex: 98 2A B5 69 F0 21 F1 78 56 34 12 F3 C8 00 F8 02 00 02 05 FC 45 4D 55 00 50
        values: { events: { clockSet: true, powerFailure: true }, serial: 12345678, ctPrimary: 200, midYear: 2025, manufacturer: EMU }
      - { name: unknown-register, hex: 98 2A B5 69 2C 01 00 00 00 3D, error: malformed }
      - { name: damaged, hex: 98 2A B5 69 03 07 00 00 00 00, error: checksum }

  NoReadings:
    doc: A payload of up to two bytes, which carries no readings.
    frame: lorawan
    fields:
      - { name: content, type: bytes, size: 0..2 }
    examples:
      - { name: two-bytes, hex: 00 00, values: { content: "0000" } }

  ConfigurePort:
    doc: Sets what the meter sends on the port that this is sent on.
    frame: lorawan
    direction: downlink
    fields:
      - { name: interval, type: u16, unit: min, range: 1.. }   # the unit is assumed
      - bits:
          - { at: 1, name: confirmed }
          - { at: 2, name: rejoin }
          - { at: 3, name: active }
      - { name: registers, type: u8, repeat: to-end, doc: The tags of the items that a reading is to have. }
      - checksum: crc8
    examples:
      - name: quarter-hourly
        hex: 0F 00 08 03 05 0B ED
        values: { interval: 15, confirmed: false, active: true, registers: [3, 5, 11] }
