# The batch has a file of its own, so that these telegrams can be exported as a JavaScript codec.
namespace: Watteco.PulseSenso
source: Public codecs of the Watteco Pulse Sens'O, a pulse counter with three inputs

enums:
  Command:
    values: { answer: 0x01, report: 0x0A, alarm: 0x8A }

telegrams:
  Counter:
    frame: lorawan
    port: 125
    endian: big
    fields:
      - &input
        bits:
          - { at: 7..5, name: input, offset: 1, range: 1..3 }
          - { at: 4..0, name: standard report, const: 0x11 }
      - &command { name: command, enum: Command }
      - { name: attribute, const: 00 0F 04 02 }
      - &status { name: status, type: u8, when: { command: answer } }
      - { name: type, const: 0x23 }
      - { name: pulses, type: u32 }
    examples:
      - { name: report, hex: 31 0A 00 0F 04 02 23 00 01 60 62, values: { input: 2, command: report, status: null, pulses: 90210 } }
      - { name: answer, hex: 51 01 00 0F 04 02 00 23 00 00 00 11, values: { input: 3, command: answer, status: 0, pulses: 17 } }

  Level:
    frame: lorawan
    port: 125
    fields:
      - *input
      - *command
      - { name: attribute, const: 00 0F 00 55 }
      - *status
      - { name: type, const: 0x10 }
      - { name: high, type: bool }
    examples:
      - { name: alarm, hex: 11 8A 00 0F 00 55 10 01, values: { input: 1, command: alarm, high: true } }

  Levels:
    frame: lorawan
    port: 125
    endian: big
    fields:
      - *input
      - *command
      - { name: attribute, const: 80 05 00 00 }
      - *status
      - { name: type, const: 0x19 }
      - name: high
        type: u16
        bits:
          - { at: 0, name: input1 }
          - { at: 1, name: input2 }
          - { at: 2, name: input3 }
    examples:
      - { name: report, hex: 11 0A 80 05 00 00 19 00 05, values: { high: { input1: true, input2: false, input3: true } } }

  Firmware:
    frame: lorawan
    port: 125
    endian: big
    fields:
      - *input
      - *command
      - { name: attribute, const: 00 00 00 02 }
      - *status
      - { name: type, const: 0x0D }
      - { name: major, type: u8 }
      - { name: minor, type: u8 }
      - { name: revision, type: u8 }
      - { name: build, type: u24 }
    examples:
      - { name: answer, hex: 11 01 00 00 00 02 00 0D 04 01 07 01 11 70, values: { major: 4, minor: 1, revision: 7, build: 70000 } }

  PowerSupply:
    frame: lorawan
    port: 125
    endian: big
    fields:
      - *input
      - *command
      - { name: attribute, const: 00 50 00 06 }
      - *status
      - { name: type, const: 0x41 }
      - size: u8
        fields:
          - { name: mode, type: u8 }
          - { name: mask, type: u8 }
          - { name: external, when: mask & 0x01, type: u16, scale: 0.001, unit: V }
          - { name: rechargeableBattery, when: mask & 0x02, type: u16, scale: 0.001, unit: V }
          - { name: disposableBattery, when: mask & 0x04, type: u16, scale: 0.001, unit: V }
          - { name: solar, when: mask & 0x08, type: u16, scale: 0.001, unit: V }
          - { name: tic, when: mask & 0x10, type: u16, scale: 0.001, unit: V }
          - { name: sourceInUse, type: u8 }
    examples:
      - name: two-sources
        hex: 11 0A 00 50 00 06 41 07 01 05 2F 44 0D FC 01
        values: { external: 12.1, rechargeableBattery: null, disposableBattery: 3.58, sourceInUse: 1 }

  SetRetries:
    frame: lorawan
    direction: downlink
    port: 125
    fields:
      - const: 11 05 80 04 00 01 20
      - { name: retries, type: u8 }
    examples:
      - { name: three, hex: 11 05 80 04 00 01 20 03, values: { retries: 3 } }

  Reboot:
    frame: lorawan
    direction: downlink
    port: 125
    fields:
      - const: 11 50 00 50 00
    examples:
      - { name: plain, hex: 11 50 00 50 00 }
