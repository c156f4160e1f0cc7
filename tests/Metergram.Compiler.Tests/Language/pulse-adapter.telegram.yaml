namespace: Language.PulseAdapter
source: After the manuals of Relay's PadPuls M1, M2 and M2C, whose counters have the VIF that the user sets

groups:
  Pulse:
    fields:
      - { name: numerator, type: bcd2, range: 1..99 }
      - { name: denominator, type: u8, range: 1..255 }

telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: REL, version: 0x40..0x4F }
    records:
      - { name: counter, wire: 0C xx, vif: counterVif }
      - { name: time, wire: 04 6D }
      - { name: lastDueDate, wire: 42 6C }
      - { name: dueDateCounter, wire: 4C xx, vif: dueDateVif }
      - { name: nextDueDate, wire: 42 EC 7E }
      - name: tail
        wire: 0F
        fields:
          - bits: [{ at: 0, name: port }, { at: 4, name: tariffA }, { at: 6, name: longSampling }]
          - include: Pulse
          - { name: portStatus, type: u8 }
    examples:
      - name: gas
        hex: >
          68 2F 2F 68 08 16 72 21 43 65 87 AC 48 41 03 01 00 00 00 0C 14 50 34 12 00 04 6D 1E 0C 41 33 42
          6C 3F 3C 4C 14 00 00 12 00 42 EC 7E 5F 3C 0F 40 01 01 00 11 16
        values: { counter: 1234.5 m3, dueDateCounter: 1200 m3, lastDueDate: 2025-12-31, nextDueDate: 2026-12-31 }

  LongReading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: REL, version: 0x40..0x4F }
    records:
      - { name: counter, wire: 0C xx, vif: counterVif }
      - { name: fabricationNumber, wire: 0C 78 }
      - { wire: 89 04 FD 28, const: 1, doc: The values are a month apart. }
      - { name: months, wire: 8C 04 xx, vif: vif, repeat: 1..15 }
      - { name: firmware, wire: 0D FD 0F }
      - wire: 0F
    examples:
      - name: heat-cost-units
        hex: >
          68 36 36 68 08 16 72 21 43 65 87 AC 48 42 08 01 00 00 00 0C 6E 50 03 00 00 0C 78 01 00 00 00 89
          04 FD 28 01 8C 04 6E 00 01 00 00 CC 04 6E 20 02 00 00 0D FD 0F 03 30 2E 31 0F 3D 16
        values: { counter: 350, counterVif: 6E, months: [{ value: 100 }, { value: 220 }], firmware: "1.0" }

  Configure:
    doc: Any record may be left out, but for the tail.
    frame: mbus.long
    control: 0x53
    ci: 0x51
    records:
      - { name: port, wire: 01 7F, optional: true, enum: { port1: 0, port2: 1 } }
      - { name: newAddress, wire: 01 7A, optional: true, range: 0..250 }
      - { name: identity, wire: 07 79, type: address, optional: true }
      - { name: counter, wire: 0C xx, vif: counterVif, optional: true }
      - { name: time, wire: 04 6D, optional: true }
      - { name: dueDate, wire: 42 6C, type: yearly-g, optional: true }
      - name: tail
        wire: 0F
        fields: [{ name: options, type: u8 }, { include: Pulse }]
    examples:
      - name: tens-of-kwh
        hex: 68 14 14 68 53 16 51 01 7F 01 0C 07 25 00 00 00 42 6C FF FC 0F 00 01 0A 36 16
        values: { port: port2, counter: 250000 Wh, counterVif: "07", dueDate: --12-31 }

  Protect:
    frame: mbus.long
    control: 0x53
    ci: 0x51
    length: 5
    records: [{ wire: 0F, const: 0x55 }]
    examples:
      - name: made
        hex: 68 05 05 68 53 01 51 0F 55 09 16
        values: {}
