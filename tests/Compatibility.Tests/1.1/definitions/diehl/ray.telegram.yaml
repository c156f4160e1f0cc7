# The meter's version byte is not documented, so no telegram has a `match`. The manual names HYD, which is DME today.
namespace: Diehl.Ray
source: Diehl Metering RAY RADIO, communication over its interfaces, version 0.4

enums:
  Status:
    doc: The header's status byte (section 3.1). It is one code, that of the gravest fault, and no set of flags.
    values:
      ok: 0x00
      ramFault: 0x0A            # C1
      volumeSensorFault: 0x92   # F4
      temperatureFault: 0x32    # F1
      wrongFlowDirection: 0xD2  # F6
      sensorsSwapped: 0x72      # F3
      capacitorExhausted: 0xB2  # F5
      lifetimeEnding: 0x04      # F2: under 400 days are left

frames:
  Irda:
    id: diehl-irda
    doc: The link frame of the optical interface (section 2.2).
    transport: mbus
    fields:
      - { name: sync, const: 0x00 }
      - { const: 0xBF }
      - { name: length, type: u16, length-of: control..payload, copies: 2, range: 1..4095 }
      - name: control
        doc: The C field. The manual's table is shifted by a column, so these places are assumed from its A2, E2, A1 and E1.
        ignore: 0x50
        bits:
          - { at: 7, name: primary, doc: PRM. The frame comes from the station that started the dialogue. }
          - { at: 6, name: frameCount, doc: FCB. It changes with each frame that was acknowledged. }
          - { at: 5, name: frameCountValid, doc: FCV. }
          - { at: 4, name: bufferFull, doc: DFC. A further frame would be lost. }
          - { at: 3..0, name: function, enum: { resetOrSetup: 0, sendNoData: 1, sendData: 2 } }
      - { name: application, const: 0x02, with: payload }
      - payload
      - { checksum: crc16-x25, over: length..payload, suspect: crc16-genibus }   # assumed: the manual allows either
      - { const: 0xEF }

  IrdaLink:
    id: diehl-irda-link
    doc: The same frame with bytes that are for the link layer itself, and so have no application header.
    fields:
      - { name: sync, const: 0x00 }
      - { const: 0xBF }
      - { name: length, type: u16, length-of: control..payload, copies: 2, range: 2..4095 }
      - { name: control, ignore: 0x50 }
      - payload
      - { checksum: crc16-x25, over: length..payload, suspect: crc16-genibus }   # assumed, as above
      - { const: 0xEF }

groups:
  # All DIFs and VIFs are assumed from the meter's relatives. "Second" is a heat and cooling meter's other accumulator.
  Readings:
    records:
      - { name: secondEnergy, wire: 8C 10 06, unit: kWh, optional: true }          # REC1
      - { name: power, wire: 0C 2B, unit: W, optional: true }                      # REC2
      - { name: dueEnergy1, wire: 4C 06, unit: kWh, optional: true }               # REC3
      - { name: dueDate1, wire: 42 6C, optional: true }
      - { name: secondDueEnergy1, wire: CC 10 06, unit: kWh, optional: true }
      - { name: secondDueDate1, wire: C2 10 6C, optional: true }
      - { name: flowTemperature, wire: 0A 5A, unit: °C, optional: true }           # REC4
      - { name: returnTemperature, wire: 0A 5E, unit: °C, optional: true }
      - { name: volume, wire: 0C 13, unit: m3, optional: true }                    # REC5
      - { name: secondVolume, wire: 8C 20 13, unit: m3, optional: true }
      - { name: flow, wire: 0B 3B, unit: m3/h, optional: true }                    # REC6
      - { name: dueEnergy2, wire: 8C 01 06, unit: kWh, optional: true }            # REC7
      - { name: dueDate2, wire: 82 01 6C, optional: true }
      - { name: secondDueEnergy2, wire: 8C 11 06, unit: kWh, optional: true }
      - { name: secondDueDate2, wire: 82 11 6C, optional: true }
      - { name: dueEnergy3, wire: CC 01 06, unit: kWh, optional: true }            # REC8
      - { name: dueDate3, wire: C2 01 6C, optional: true }
      - { name: secondDueEnergy3, wire: CC 11 06, unit: kWh, optional: true }
      - { name: secondDueDate3, wire: C2 11 6C, optional: true }

telegrams:
  Reset:
    doc: Restarts the dialogue, as a wake-up does.
    frame: Irda
    control: 0x80
    examples:
      - { name: assumed, hex: 00 BF 01 00 01 00 80 E7 1A EF }

  Setup:
    doc: The meter's optional answer to a wake-up or a reset.
    frame: Irda
    control: 0x20
    examples:
      - { name: assumed, hex: 00 BF 01 00 01 00 20 ED BF EF }

  SetupWithParameters:
    doc: The answer of a meter that wants to change its baud rate after the wake-up (section 2.2.1.1).
    frame: IrdaLink
    control: 0x20
    fields:
      - { name: parameters, type: bytes, doc: The manual does not describe them. }
    examples:
      - name: assumed
        hex: 00 BF 03 00 03 00 20 60 09 7D C2 EF
        values: { parameters: "6009" }
      - name: like-an-application-header
        hex: 00 BF 03 00 03 00 60 02 05 82 58 EF
        values: { parameters: "0205" }

  SendNoData:
    doc: Acknowledges or refuses a frame by its frame count bit. The master's C field is A1 or E1, the meter's 21 or 61.
    frame: Irda
    control: [0xA1, 0x21]
    examples:
      - { name: from-master, hex: 00 BF 01 00 01 00 E1 68 68 EF }
      - { name: from-meter, hex: 00 BF 01 00 01 00 21 64 AE EF }

  Readout:
    doc: The standard records, in answer to ReadVariables. History values that follow them are not documented.
    frame: Irda
    control: 0x22   # assumed
    ci: 0x72
    made-by: [HYD, DME]
    status: { name: status, enum: Status }
    records:
      - { name: energy, wire: 0C 06, unit: kWh, optional: true }   # its coding is assumed, so another must not cost the rest
      - include: Readings
    examples:
      - name: assumed
        hex: >
          00 BF 38 00 38 00 22 02 72 78 56 34 12 24 23 01 04 05 32 00 00 0C 06 45 23 01 00 0C 2B 00 15 00
          00 4C 06 00 10 01 00 42 6C 1F 1C 0A 5A 55 06 0A 5E 05 04 0C 13 00 00 50 00 0B 3B 50 02 00 39 DA
          EF
        values: { status: temperatureFault, energy: 12345, power: 1500, flowTemperature: 65.5, returnTemperature: 40.5, volume: 500, flow: 0.25 }
      - name: energy-in-another-coding
        hex: >
          00 BF 1C 00 1C 00 22 02 72 78 56 34 12 24 23 01 04 05 00 00 00 0C 86 3B 45 23 01 00 0C 13 00 00
          50 00 CF CE EF
        values: { energy: null, volume: 500 }
        round-trip: values

  RamDump:
    doc: The meter's memory, in answer to ReadVariables. Its layout is not documented.
    frame: Irda
    control: 0x22
    ci: 0x72
    made-by: [HYD, DME]
    status: { name: status, enum: Status }
    fields:
      - { name: memory, type: bytes }
    examples:
      - name: assumed
        hex: >
          00 BF 1F 00 1F 00 62 02 72 78 56 34 12 24 23 01 04 06 00 00 00 FF EE DD CC BB AA 99 88 77 66 55
          44 33 22 11 00 8C 89 EF
        values: { memory: FFEEDDCCBBAA99887766554433221100 }
      - name: zeros
        hex: >
          00 BF 1F 00 1F 00 22 02 72 78 56 34 12 24 23 01 04 06 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 00 00 00 00 47 E5 EF
        values: { memory: "00000000000000000000000000000000" }

  RadioReading:
    doc: The OMS telegram with the chosen ones of REC1 to REC8 (section 3.3.1). In installation mode its C field is 46.
    frame: wmbus
    control: [0x44, 0x46]
    ci: 0x7A
    encryption: { modes: [none, oms-5] }
    made-by: [HYD, DME]
    status: { name: status, enum: Status }
    records:
      - { name: energy, wire: 0C 06, unit: kWh, optional: true }   # REC1
      - include: Readings
    examples:
      - name: standard-records
        hex: >
          37 44 24 23 78 56 34 12 01 04 20 B8 7A 05 00 00 00 0C 06 45 23 01 00 0C 2B 00 15 00 34 65 00 4C
          06 00 10 01 00 42 6C 1F 1C 0A 5A 55 06 0A F3 A7 5E 05 04 0C 13 00 00 50 00 0B 3B 50 02 00 37 5D
        values: &standard { energy: 12345, power: 1500, dueEnergy1: 11000, dueDate1: 2008-12-31, volume: 500, flow: 0.25, dueEnergy2: null }
      - name: encrypted
        hex: >
          3E 44 24 23 78 56 34 12 01 04 FA D6 7A 05 00 30 05 86 DE 48 EF 58 FE 8F 4C 00 0E FF 60 84 14 45
          61 49 3A 81 AB E4 23 79 25 3F 8D 35 91 B4 6C 90 34 A5 D0 F1 B0 26 D4 14 D2 AB 58 BE E4 02 D7 1A
          BA CF EB A4 E5 8D B7 C3 9A
        key: 000102030405060708090A0B0C0D0E0F
        values: *standard
      - name: installation
        hex: 14 46 24 23 78 56 34 12 01 04 B0 93 7A 06 04 00 00 0C 06 45 23 01 00 4D 52
        values: { status: lifetimeEnding, energy: 12345, power: null }
      - name: all-heat-records
        hex: >
          4F 44 24 23 78 56 34 12 01 04 42 52 7A 07 00 00 00 0C 06 45 23 01 00 0C 2B 00 15 00 09 95 00 4C
          06 00 10 01 00 42 6C 1F 1C 0A 5A 55 06 0A F3 A7 5E 05 04 0C 13 00 00 50 00 0B 3B 50 02 00 8C 01
          EF B0 06 00 05 01 00 82 01 6C FF 0C CC 01 06 00 00 01 AC 22 00 C2 01 6C DF 0C F1 B8
        values: { dueEnergy2: 10500, dueDate2: 2007-12-31, dueEnergy3: 10000, dueDate3: 2006-12-31 }
      - name: heat-and-cooling
        hex: >
          81 44 24 23 78 56 34 12 01 0D 2A FD 7A 08 00 00 00 0C 06 45 23 01 00 8C 10 06 78 06 67 E8 00 00
          0C 2B 00 15 00 00 4C 06 00 10 01 00 42 6C 5D 32 1F 1C CC 10 06 00 06 00 00 C2 10 6C 1E 16 0A 5A
          BA D6 55 06 0A 5E 05 04 0C 13 00 00 50 00 8C 20 13 00 7E D1 00 02 00 0B 3B 50 02 00 8C 01 06 00
          05 01 00 82 03 4F 01 6C FF 0C 8C 11 06 00 05 00 00 82 11 6C FE 06 7F 36 CC 01 06 00 00 01 00 C2
          01 6C DF 0C CC 11 06 00 FE F5 04 00 00 C2 11 6C DE 06 10 52
        values: { energy: 12345, secondEnergy: 678, secondVolume: 20, secondDueEnergy1: 600, secondDueDate1: 2008-06-30, secondDueEnergy3: 400 }
      - name: real-data   # the meter's other radio protocol is not documented
        hex: >
          1E 44 24 23 78 56 34 12 01 04 3A 8D 7A 05 00 10 1A 01 02 03 04 05 06 07 08 09 0A 0B 41 BA 0C 0D
          0E 0F 10 B6 3C
        error: proprietary

  StartEnergyCalibration:
    doc: Command 02. Simulates 8 times 125 litres at 1 Hz. The other commands extend this one.
    frame: Irda
    control: 0xA2
    ci: 0x51
    fields:
      - { name: manufacturer data, const: 0x0F }
      - { name: command, const: 0x02 }
      - { name: password, type: bytes, size: 8, secret: true }
    examples:
      - name: assumed
        hex: 00 BF 0D 00 0D 00 A2 02 51 0F 02 01 02 03 04 05 06 07 08 05 62 EF
        values: { password: "0102030405060708" }

  PressButton:
    doc: Command 01. A short press is state 0 and timer 2, a medium one state 2 and timer 10.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x01 }
      - { name: timer, type: u8 }
      - { name: state, type: u8 }
    examples:
      - name: medium
        hex: 00 BF 0F 00 0F 00 A2 02 51 0F 01 01 02 03 04 05 06 07 08 0A 02 A7 1F EF
        values: { timer: 10, state: 2 }

  StartVolumeCalibration:
    doc: Command 03.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x03 }
    examples:
      - { name: assumed, hex: 00 BF 0D 00 0D 00 A2 02 51 0F 03 01 02 03 04 05 06 07 08 F8 2F EF }

  StopVolumeCalibration:
    doc: Command 04.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x04 }
    examples:
      - { name: assumed, hex: 00 BF 0D 00 0D 00 A2 02 51 0F 04 01 02 03 04 05 06 07 08 1A C6 EF }

  ReadVariables:
    doc: Command 06. Asks for a RamDump or a Readout.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x06 }
      - { name: content, enum: { ramDump: 0, standardRecords: 1 } }
    examples:
      - name: standard-records
        hex: 00 BF 0E 00 0E 00 A2 02 51 0F 06 01 02 03 04 05 06 07 08 01 BB 9D EF
        values: { content: standardRecords }
      - name: ram-dump   # with the other frame count bit
        hex: 00 BF 0E 00 0E 00 E2 02 51 0F 06 01 02 03 04 05 06 07 08 00 5D CF EF
        values: { content: ramDump }

  SetRadioEnabled:
    doc: Command 08. Turns the radio on or off.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x08 }
      - &parameters { name: parameters, type: bytes, doc: The manual's table of these is lost. }
    examples:
      - name: assumed
        hex: 00 BF 0E 00 0E 00 A2 02 51 0F 08 01 02 03 04 05 06 07 08 01 40 1C EF
        values: { parameters: "01" }

  ConfigureRadio:
    doc: Command 09. Chooses the radio's records and its interval.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x09 }
      - *parameters
    examples:
      - { name: assumed, hex: 00 BF 10 00 10 00 A2 02 51 0F 09 01 02 03 04 05 06 07 08 3F 40 00 47 49 EF }

  SetDueDate:
    doc: Command 0A. Sets the due dates of both accumulators.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x0A }
      - *parameters
    examples:
      - { name: assumed, hex: 00 BF 11 00 11 00 A2 02 51 0F 0A 01 02 03 04 05 06 07 08 00 00 1F 0C 10 48 EF }

  SetInstallMode:
    doc: Command 0B. Until midnight, radio telegrams have the C field 46.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x0B }
    examples:
      - { name: assumed, hex: 00 BF 0D 00 0D 00 A2 02 51 0F 0B 01 02 03 04 05 06 07 08 32 50 EF }

  SetPassword:
    doc: Command 0C.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x0C }
      - { name: newPassword, type: bytes, size: 8, secret: true, doc: "In wire order, low byte first." }
    examples:
      - name: assumed
        hex: 00 BF 15 00 15 00 A2 02 51 0F 0C 01 02 03 04 05 06 07 08 11 12 13 14 15 16 17 18 C8 84 EF
        values: { newPassword: "1112131415161718" }

  SetAesKey:
    doc: Command 0D. Sets the radio's OMS key.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x0D }
      - { name: key, type: bytes, size: 16, secret: true }
    examples:
      - name: assumed
        hex: >
          00 BF 1D 00 1D 00 A2 02 51 0F 0D 01 02 03 04 05 06 07 08 00 01 02 03 04 05 06 07 08 09 0A 0B 0C
          0D 0E 0F E5 D8 EF
        values: { key: 000102030405060708090A0B0C0D0E0F }

  SetLifetime:
    doc: Command 13. Sets the days that the battery has left.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x13 }
      - { name: lifetime, type: u16, unit: d }
    examples:
      - name: thirteen-years
        hex: 00 BF 0F 00 0F 00 A2 02 51 0F 13 01 02 03 04 05 06 07 08 89 12 E5 73 EF
        values: { lifetime: 4745 }

  SetTemperatureThreshold:
    doc: Command 14.
    extends: StartEnergyCalibration
    fields:
      - { name: command, const: 0x14 }
      - { name: threshold, type: bcd4, unit: °C, range: 10..49 }
    examples:
      - name: assumed
        hex: 00 BF 0F 00 0F 00 A2 02 51 0F 14 01 02 03 04 05 06 07 08 25 00 CF E6 EF
        values: { threshold: 25 }
      - name: out-of-range
        hex: 00 BF 0F 00 0F 00 A2 02 51 0F 14 01 02 03 04 05 06 07 08 50 00 B3 68 EF
        error: out-of-range
      - name: bad-fcs
        hex: 00 BF 0F 00 0F 00 A2 02 51 0F 14 01 03 03 04 05 06 07 08 25 00 CF E6 EF
        error: checksum
      - name: other-fcs
        hex: 00 BF 0F 00 0F 00 A2 02 51 0F 14 01 02 03 04 05 06 07 08 25 00 08 50 EF
        error: checksum
