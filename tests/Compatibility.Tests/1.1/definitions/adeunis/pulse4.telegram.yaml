namespace: Adeunis.Pulse4
source: Public codecs of the Adeunis Pulse 4, a pulse counter with two channels

groups:
  Status:
    fields:
      - bits:
          - { at: 0, name: configured }
          - { at: 1, name: lowBattery }
          - { at: 2, name: hasTime }
          - { at: 7..5, name: frameCounter }

  Time:
    endian: big
    fields:
      - { name: time, type: u32, since: 2013-01-01, when: hasTime, doc: On the device's own clock. }

telegrams:
  Counters:
    frame: lorawan
    port: 1
    endian: big
    fields:
      - { name: code, const: 0x46 }
      - include: Status
      - { name: counterA, type: u32 }
      - { name: counterB, type: u32 }
      - include: Time
    examples:
      - name: plain
        hex: 46 21 00 01 D6 19 00 00 00 4D
        values: { configured: true, frameCounter: 1, counterA: 120345, counterB: 77, time: null }
      - name: with-time
        hex: 46 45 00 01 D6 19 00 00 00 4D 18 D3 03 98
        values: { counterB: 77, time: 2026-03-14T09:30:00 }

  FlowAlarm:
    frame: lorawan
    port: 1
    endian: big
    fields:
      - { name: code, const: 0x47 }
      - include: Status
      - { name: flowA, type: u16 }
      - { name: flowB, type: u16 }
      - include: Time
    examples:
      - { name: plain, hex: 47 62 05 DC 00 0C, values: { lowBattery: true, flowA: 1500, flowB: 12 } }

  Daily:
    frame: lorawan
    port: 1
    endian: big
    fields:
      - { name: code, const: 0x30 }
      - include: Status
      - name: alarms
        bits:
          - { at: 0, name: flowA }
          - { at: 1, name: flowB }
          - { at: 2, name: tamperA }
          - { at: 3, name: tamperB }
          - { at: 4, name: leakA }
          - { at: 5, name: leakB }
      - { name: maxFlowA, type: u16 }
      - { name: maxFlowB, type: u16 }
      - { name: minFlowA, type: u16 }
      - { name: minFlowB, type: u16 }
      - include: Time
    examples:
      - name: leak
        hex: 30 80 10 03 84 00 28 00 06 00 00
        values: { alarms: { leakA: true, leakB: false }, maxFlowA: 900, maxFlowB: 40, minFlowA: 6, minFlowB: 0 }

  HistoryA:
    doc: The history of channel A. How far its entries lie apart is a setting of the device, and is not sent.
    frame: lorawan
    port: 1
    endian: big
    fields:
      - { name: code, const: 0x5A }
      - include: Status
      - { name: counter, type: u32 }
      - { name: deltas, type: u16, repeat: to-end, doc: Newest first. }
      - include: Time
      - { name: history, from: counter, subtract: deltas, doc: "The counter, and its earlier values from the newest on." }
    examples:
      - name: with-time
        hex: 5A A5 00 00 13 88 00 0A 00 00 01 2C 18 D3 03 98
        values: { deltas: [10, 0, 300], time: 2026-03-14T09:30:00, history: [5000, 4990, 4990, 4690] }
      - { name: half-a-delta, hex: 5A 01 00 00 13 88 00, error: truncated }

  HistoryB:
    doc: The history of channel B.
    extends: HistoryA
    fields:
      - { name: code, const: 0x5B }
    examples:
      - { name: plain, hex: 5B C1 00 00 03 20 00 19 00 4B, values: { time: null, history: [800, 775, 700] } }
