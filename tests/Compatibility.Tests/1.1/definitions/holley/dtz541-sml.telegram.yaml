namespace: Holley.Dtz541
source: Holley DTZ541 manual, sections 7 and 8 (SML)

groups:
  TariffSettings:
    doc: The register that prepares the double tariff (section 8.1). The meter refuses a value with any other bit.
    bits:
      - { at: 4, name: importPrepared, doc: Imported energy is to count in 1.8.1 and 1.8.2. }
      - { at: 3, name: exportPrepared, doc: Exported energy is to count in 2.8.1 and 2.8.2. }
      - { at: 1, name: onMeansTariff1, doc: "With the switch on, the registers x.8.1 count, and not x.8.2." }

telegrams:
  Info:
    doc: What the meter pushes each second, as the reduced, the full or the manufacturer's data set (section 7.1).
    frame: sml
    match: { manufacturer: HLY }
    entries:
      - { name: manufacturer, obis: 1-0:96.50.1*1, type: text, optional: true }
      - { name: deviceId, obis: 1-0:96.1.0*255, type: bytes, optional: true }
      - { name: energyImport, obis: 1-0:1.8.0*255, unit: kWh, optional: true }
      - { name: energyImportT1, obis: 1-0:1.8.1*255, unit: kWh, optional: true }
      - { name: energyImportT2, obis: 1-0:1.8.2*255, unit: kWh, optional: true }
      - { name: energyExport, obis: 1-0:2.8.0*255, unit: kWh, optional: true }
      - { name: energyExportT1, obis: 1-0:2.8.1*255, unit: kWh, optional: true }
      - { name: energyExportT2, obis: 1-0:2.8.2*255, unit: kWh, optional: true }
      - { name: power, obis: 1-0:16.7.0*255, unit: W, optional: true }
      - { name: powerL1, obis: 1-0:36.7.0*255, unit: W, optional: true }   # assumed, as are L2 and L3
      - { name: powerL2, obis: 1-0:56.7.0*255, unit: W, optional: true }
      - { name: powerL3, obis: 1-0:76.7.0*255, unit: W, optional: true }
      - { name: voltageL1, obis: 1-0:32.7.0*255, unit: V, optional: true }
      - { name: voltageL2, obis: 1-0:52.7.0*255, unit: V, optional: true }
      - { name: voltageL3, obis: 1-0:72.7.0*255, unit: V, optional: true }
      - { name: currentL1, obis: 1-0:31.7.0*255, unit: A, optional: true }
      - { name: currentL2, obis: 1-0:51.7.0*255, unit: A, optional: true }
      - { name: currentL3, obis: 1-0:71.7.0*255, unit: A, optional: true }
      - { name: voltageAngleL2, obis: 1-0:81.7.1*255, unit: °, optional: true, doc: From L1's voltage to L2's. }
      - { name: voltageAngleL3, obis: 1-0:81.7.2*255, unit: °, optional: true, doc: From L1's voltage to L3's. }
      - { name: currentAngleL1, obis: 1-0:81.7.4*255, unit: °, optional: true, doc: From L1's voltage to its current. }
      - { name: currentAngleL2, obis: 1-0:81.7.15*255, unit: °, optional: true }
      - { name: currentAngleL3, obis: 1-0:81.7.26*255, unit: °, optional: true }
      - { name: frequency, obis: 1-0:14.7.0*255, unit: Hz, optional: true }
      - { name: importLastDay, obis: 1-0:1.8.0*96, unit: kWh, optional: true }
      - { name: importLast7Days, obis: 1-0:1.8.0*97, unit: kWh, optional: true }
      - { name: importLast30Days, obis: 1-0:1.8.0*98, unit: kWh, optional: true }
      - { name: importLast365Days, obis: 1-0:1.8.0*99, unit: kWh, optional: true }
      - { name: importSinceReset, obis: 1-0:1.8.0*100, unit: kWh, optional: true }
      - { name: exportLastDay, obis: 1-0:2.8.0*96, unit: kWh, optional: true }
      - { name: exportLast7Days, obis: 1-0:2.8.0*97, unit: kWh, optional: true }
      - { name: exportLast30Days, obis: 1-0:2.8.0*98, unit: kWh, optional: true }
      - { name: exportLast365Days, obis: 1-0:2.8.0*99, unit: kWh, optional: true }
      - { name: exportSinceReset, obis: 1-0:2.8.0*100, unit: kWh, optional: true }
      - { name: firmware, obis: 1-0:0.2.0*0, type: text, optional: true }
      - { name: firmwareChecksum, obis: 1-0:96.90.2*1, type: text, optional: true }
      - name: status
        doc: Real meters carry it on their energy registers, and not all send an entry for it too.
        obis: 1-0:96.5.0*255
        status-of: [1-0:1.8.0*255, 1-0:1.8.1*255, 1-0:1.8.2*255, 1-0:2.8.0*255, 1-0:2.8.1*255, 1-0:2.8.2*255]
        type: Holley.Dtz541.StatusWord
      # Section 7.1 promises a sign only in the manufacturer's data set. Elsewhere only the status word tells export from import.
      - { name: signedPower, value: "power <= 0 W ? power : status.exporting ? -power : power", unit: W, doc: "The power, negative while the meter exports." }
      - { name: signedPowerL1, value: "powerL1 <= 0 W ? powerL1 : status.exportingL1 ? -powerL1 : powerL1", unit: W }
      - { name: signedPowerL2, value: "powerL2 <= 0 W ? powerL2 : status.exportingL2 ? -powerL2 : powerL2", unit: W }
      - { name: signedPowerL3, value: "powerL3 <= 0 W ? powerL3 : status.exportingL3 ? -powerL3 : powerL3", unit: W }
    examples:
      - name: reduced
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 07 01 77 01 0B
          0A 01 48 4C 59 02 00 00 AB 3B 01 72 62 01 65 00 48 3A 68 76 77 07 01 00 60 32 01 01 01 01 01 01
          04 48 4C 59 01 77 07 01 00 60 01 00 FF 01 01 01 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 77 07 01
          00 01 08 00 FF 01 01 62 1E 52 03 52 28 01 77 07 01 00 00 02 00 00 01 01 01 01 09 31 2E 30 32 2E
          30 30 37 01 77 07 01 00 60 5A 02 01 01 01 01 01 05 41 30 31 41 01 77 07 01 00 60 05 00 FF 01 01
          01 01 65 00 08 01 04 01 01 01 63 FB 98 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 01 71 01 63
          E8 23 00 00 1B 1B 1B 1B 1A 01 BC B0
        values: { manufacturer: HLY, energyImport: 40, power: null, firmware: 1.02.007, status: { running: true, voltageL2: true } }
      - name: full
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 07 01 77 01 0B
          0A 01 48 4C 59 02 00 00 AB 3B 01 72 62 01 65 00 48 3A 68 76 77 07 01 00 60 32 01 01 01 01 01 01
          04 48 4C 59 01 77 07 01 00 60 01 00 FF 01 01 01 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 77 07 01
          00 01 08 01 FF 01 01 62 1E 52 FF 55 00 06 23 CD 01 77 07 01 00 01 08 02 FF 01 01 62 1E 52 FF 52
          00 01 77 07 01 00 02 08 00 FF 01 01 62 1E 52 FF 53 04 D2 01 77 07 01 00 10 07 00 FF 01 01 62 1B
          52 00 52 D7 01 01 01 63 84 0C 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 01 71 01 63 E8 23 00
          1B 1B 1B 1B 1A 00 CB 47
        values: { energyImport: null, energyImportT1: 40.2381, energyImportT2: 0, energyExport: 0.1234, power: -41, secondsIndex: 4733544 }
      - name: manufacturers
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 07 01 77 01 0B
          0A 01 48 4C 59 02 00 00 AB 3B 01 72 62 01 65 00 48 3A 68 F2 01 77 07 01 00 60 32 01 01 01 01 01
          01 04 48 4C 59 01 77 07 01 00 60 01 00 FF 01 01 01 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 77 07
          01 00 01 08 00 FF 01 01 62 1E 52 FF 55 00 06 23 CD 01 77 07 01 00 02 08 00 FF 01 01 62 1E 52 FF
          52 00 01 77 07 01 00 10 07 00 FF 01 01 62 1B 52 00 53 01 CC 01 77 07 01 00 24 07 00 FF 01 01 62
          1B 52 00 52 64 01 77 07 01 00 38 07 00 FF 01 01 62 1B 52 00 53 00 A0 01 77 07 01 00 4C 07 00 FF
          01 01 62 1B 52 00 53 00 C8 01 77 07 01 00 20 07 00 FF 01 01 62 23 52 FF 53 08 FD 01 77 07 01 00
          34 07 00 FF 01 01 62 23 52 FF 53 09 06 01 77 07 01 00 48 07 00 FF 01 01 62 23 52 FF 53 09 0F 01
          77 07 01 00 1F 07 00 FF 01 01 62 21 52 FE 52 2C 01 77 07 01 00 33 07 00 FF 01 01 62 21 52 FE 52
          46 01 77 07 01 00 47 07 00 FF 01 01 62 21 52 FE 52 57 01 77 07 01 00 51 07 01 FF 01 01 62 08 52
          00 52 78 01 77 07 01 00 51 07 02 FF 01 01 62 08 52 00 53 00 F0 01 77 07 01 00 51 07 04 FF 01 01
          62 08 52 00 52 0A 01 77 07 01 00 51 07 0F FF 01 01 62 08 52 00 52 0B 01 77 07 01 00 51 07 1A FF
          01 01 62 08 52 00 52 0C 01 77 07 01 00 0E 07 00 FF 01 01 62 2C 52 FF 53 01 F4 01 77 07 01 00 01
          08 00 60 01 01 62 1E 52 FF 53 03 E8 01 77 07 01 00 01 08 00 61 01 01 62 1E 52 FF 53 07 D0 01 77
          07 01 00 01 08 00 62 01 01 62 1E 52 FF 53 0B B8 01 77 07 01 00 01 08 00 63 01 01 62 1E 52 FF 53
          0F A0 01 77 07 01 00 01 08 00 64 01 01 62 1E 52 FF 53 13 88 01 77 07 01 00 02 08 00 60 01 01 62
          1E 52 FF 52 0A 01 77 07 01 00 02 08 00 61 01 01 62 1E 52 FF 52 14 01 77 07 01 00 02 08 00 62 01
          01 62 1E 52 FF 52 1E 01 77 07 01 00 02 08 00 63 01 01 62 1E 52 FF 52 28 01 77 07 01 00 02 08 00
          64 01 01 62 1E 52 FF 52 32 01 77 07 01 00 00 02 00 00 01 01 01 01 09 31 2E 30 32 2E 30 30 37 01
          77 07 01 00 60 5A 02 01 01 01 01 01 05 41 30 31 41 01 77 07 01 00 60 05 00 FF 01 01 01 01 65 00
          08 01 04 01 01 01 63 B8 FE 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 01 71 01 63 E8 23 00 00
          1B 1B 1B 1B 1A 01 61 5B
        values: { power: 460, powerL3: 200, voltageL1: 230.1, currentL3: 0.87, voltageAngleL3: 240, frequency: 50, importLast7Days: 0.2, exportSinceReset: 0.005 }

  # Assumed for all that follow: a register is named by its OBIS code with 00 01 00, and its value is attribute 00 02.
  SetTariffSettings:
    doc: Prepares the double tariff, and switches it off until the next SetTariffSwitch (section 8.1).
    frame: sml
    message: 0x0600
    elements:
      - server-id
      - any   # user
      - any   # password
      - &settingsPath [&settings { const: 01 00 5E 31 01 0D 00 01 00 }, &attribute { const: 00 02 }]
      - &settingsTree [*settings, any, [[*attribute, [{ const: 1 }, { name: settings, type: TariffSettings }], any]]]
    examples:
      - name: both-directions
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 00 77 01 07 01 02 03 04 05 06
          03 00 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 01 63 14 AB 00 76 04 00 00 02 62 00 62 00 72 65
          00 00 06 00 75 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 72 0A 01 00 5E 31 01 0D 00 01 00 03 00 02
          73 0A 01 00 5E 31 01 0D 00 01 00 01 71 73 03 00 02 72 62 01 62 1A 01 63 23 E5 00 76 04 00 00 03
          62 00 62 00 72 65 00 00 02 00 71 01 63 34 79 00 1B 1B 1B 1B 1A 00 12 9B
        values: { settings: { importPrepared: true, exportPrepared: true, onMeansTariff1: true } }

  GetTariffSettings:
    frame: sml
    message: 0x0500
    elements: [server-id, any, any, *settingsPath, any]
    examples:
      - name: assumed
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 00 77 01 07 01 02 03 04 05 06
          03 00 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 01 63 14 AB 00 76 04 00 00 02 62 00 62 00 72 65
          00 00 05 00 75 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 72 0A 01 00 5E 31 01 0D 00 01 00 03 00 02
          01 63 49 46 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 00 71 01 63 34 79 00 00 00 1B 1B 1B 1B
          1A 02 A2 4F

  TariffSettingsReply:
    frame: sml
    message: 0x0501
    elements: [server-id, *settingsPath, *settingsTree]
    examples:
      - name: import-only
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 05 01 73 0B 0A
          01 48 4C 59 02 00 00 AB 3B 72 0A 01 00 5E 31 01 0D 00 01 00 03 00 02 73 0A 01 00 5E 31 01 0D 00
          01 00 01 71 73 03 00 02 72 62 01 62 10 01 63 A4 F9 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02
          01 71 01 63 E8 23 00 00 1B 1B 1B 1B 1A 01 64 3D
        values: { settings: { importPrepared: true, exportPrepared: false } }

  SetTariffSwitch:
    doc: Switches the tariff, and starts the double tariff. The meter refuses it while none is prepared (section 8.2).
    frame: sml
    message: 0x0600
    elements:
      - server-id
      - any
      - any
      - &switchPath [&switch { const: 01 00 5E 31 01 0C 00 01 00 }, *attribute]
      - &switchTree [*switch, any, [[*attribute, [{ const: 1 }, { name: isOn, type: bool }], any]]]
    examples:
      - name: switch-on
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 00 77 01 07 01 02 03 04 05 06
          03 00 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 01 63 14 AB 00 76 04 00 00 02 62 00 62 00 72 65
          00 00 06 00 75 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 72 0A 01 00 5E 31 01 0C 00 01 00 03 00 02
          73 0A 01 00 5E 31 01 0C 00 01 00 01 71 73 03 00 02 72 62 01 42 01 01 63 C2 39 00 76 04 00 00 03
          62 00 62 00 72 65 00 00 02 00 71 01 63 34 79 00 1B 1B 1B 1B 1A 00 98 D8
        values: { isOn: true }

  GetTariffSwitch:
    frame: sml
    message: 0x0500
    elements: [server-id, any, any, *switchPath, any]
    examples:
      - name: assumed
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 00 77 01 07 01 02 03 04 05 06
          03 00 01 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 01 63 14 AB 00 76 04 00 00 02 62 00 62 00 72 65
          00 00 05 00 75 0B 0A 01 48 4C 59 02 00 00 AB 3B 01 01 72 0A 01 00 5E 31 01 0C 00 01 00 03 00 02
          01 63 F6 C7 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02 00 71 01 63 34 79 00 00 00 1B 1B 1B 1B
          1A 02 4F DF

  TariffSwitchReply:
    frame: sml
    message: 0x0501
    elements: [server-id, *switchPath, *switchTree]
    examples:
      - name: switched-off
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 05 01 73 0B 0A
          01 48 4C 59 02 00 00 AB 3B 72 0A 01 00 5E 31 01 0C 00 01 00 03 00 02 73 0A 01 00 5E 31 01 0C 00
          01 00 01 71 73 03 00 02 72 62 01 42 00 01 63 ED C1 00 76 04 00 00 03 62 00 62 00 72 65 00 00 02
          01 71 01 63 E8 23 00 00 1B 1B 1B 1B 1A 01 47 A9
        values: { isOn: false }

  Accepted:
    doc: The attention reply to a register that was written.
    frame: sml
    message: 0xFF01
    elements: [server-id, { const: 81 81 C7 C7 FD 00 }, any, any]
    examples:
      - name: assumed
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 FF 01 74 0B 0A
          01 48 4C 59 02 00 00 AB 3B 07 81 81 C7 C7 FD 00 01 01 63 C1 B9 00 76 04 00 00 03 62 00 62 00 72
          65 00 00 02 01 71 01 63 E8 23 00 00 1B 1B 1B 1B 1A 01 BE 65

  Refused:
    doc: The attention reply to a value that cannot be written.
    frame: sml
    message: 0xFF01
    elements: [server-id, { const: 81 81 C7 C7 FE 05 }, any, any]
    examples:
      - name: assumed
        hex: >
          1B 1B 1B 1B 01 01 01 01 76 04 00 00 01 62 00 62 00 72 65 00 00 01 01 76 01 01 03 00 01 0B 0A 01
          48 4C 59 02 00 00 AB 3B 01 01 63 57 60 00 76 04 00 00 02 62 00 62 00 72 65 00 00 FF 01 74 0B 0A
          01 48 4C 59 02 00 00 AB 3B 07 81 81 C7 C7 FE 05 01 01 63 B1 A5 00 76 04 00 00 03 62 00 62 00 72
          65 00 00 02 01 71 01 63 E8 23 00 00 1B 1B 1B 1B 1A 01 50 A9
