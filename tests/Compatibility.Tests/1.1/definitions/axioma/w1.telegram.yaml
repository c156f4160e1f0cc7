namespace: Axioma.W1
source: Public codecs of the Axioma Qalcosonic W1 water meter

groups:
  Status:
    bits:
      - { at: 2, name: lowBattery }
      - { at: 3, name: permanentError }
      - { at: 4, name: temporaryError, doc: "Without an alarm, this means a dry pipe." }
      - { at: 7..5, name: alarm, enum: { none: 0, leakage: 1, backflow: 3, freezing: 4, burst: 5 } }

telegrams:
  Reading:
    doc: The current volume, with a log of the hours before it.
    frame: lorawan
    port: 100
    fields:
      - { name: time, type: u32, since: 1970-01-01Z }
      - { name: status, type: Status }
      - { name: volume, type: u32, unit: l }
      - { name: logTime, type: u32, since: 1970-01-01Z, doc: The time of the oldest log entry. }
      - { name: logVolume, type: u32, unit: l }
      - { name: deltas, type: u16, unit: l, repeat: to-end, doc: "The consumption in each hour, oldest first." }
      - { name: padding, type: bytes, size: 0..1 }
      - { name: history, from: logVolume, add: deltas, start: logTime, every: 1 h }
    examples:
      - name: three-hours
        hex: 98 2A B5 69 30 12 D1 03 00 60 F9 B4 69 90 D0 03 00 28 00 00 00 55 00
        values:
          time: 2026-03-14T09:30:00Z
          status: { temporaryError: true, alarm: leakage }
          volume: 250130
          history:
            - { time: 2026-03-14T06:00:00Z, value: 250000 }
            - { time: 2026-03-14T07:00:00Z, value: 250040 }
            - { time: 2026-03-14T08:00:00Z, value: 250040 }
            - { time: 2026-03-14T09:00:00Z, value: 250125 }
      - name: padded
        hex: 98 2A B5 69 00 12 D1 03 00 80 15 B5 69 B8 D0 03 00 55 00 2F
        values: { deltas: [85], padding: 2F }

  EnhancedReading:
    doc: A log of 23 hours in deltas of 14 bits.
    frame: lorawan
    port: 100
    length: 51
    fields:
      - { name: version, const: 0x01 }
      - { name: time, type: u32, since: 1970-01-01Z }
      - { name: status, type: Status }
      - { name: logVolume, type: u32, unit: l, doc: The volume at the start of the log. }
      - packed: low-bit-first
        fields:
          - { name: deltas, type: u14, unit: l, repeat: 23, doc: "The consumption in each hour, oldest first." }
          - { name: multiplier, type: u6, range: 0, doc: "What any other value does to the deltas is not known, so it is refused." }
      - { name: currentVolume, value: logVolume + sum(deltas), unit: l }
      - { name: history, from: logVolume, add: deltas, doc: The volume hour by hour. The log's time is not sent. }
    examples:
      - name: one-day
        hex: >
          01 98 2A B5 69 00 70 11 01 00 05 C0 FF 0F 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 07 00
        values: { logVolume: 70000, deltas: [5, 16383, 0], currentVolume: 86500, history: [70000, 70005, 86388] }
      - name: other-multiplier
        hex: >
          01 98 2A B5 69 00 70 11 01 00 05 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
          00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 04
        error: out-of-range

  Alarm:
    frame: lorawan
    port: 103
    length: 5
    fields:
      - { name: time, type: u32, since: 1970-01-01Z }
      - { name: status, type: Status }
    examples:
      - { name: burst, hex: 98 2A B5 69 A4, values: { time: 2026-03-14T09:30:00Z, status: { lowBattery: true, alarm: burst } } }
