# The source does not confirm the counter's unit, so volumes are plain counts.
namespace: Innotas.Water
source: A public driver of the Innotas LoRa water meter module

telegrams:
  Reading:
    frame: lorawan
    port: 1
    endian: big
    length: 4
    fields:
      - { name: volume, type: u32 }
    examples:
      - { name: plain, hex: 00 01 3D 52, values: { volume: 81234 } }

  DueDateReading:
    extends: Reading
    port: 2
    length: 11
    fields:
      - { name: dueDateVolume, type: u32 }
      - name: status
        type: u16
        bits:
          - { at: 13, name: resetError }
          - { at: 12, name: radioError }
          - { at: 11, name: checksumError }
          - { at: 10, name: batteryLow }
          - { at: 9, name: tamper }
          - { at: 8, name: measurementError }
          - { at: 7, name: leak }
          - { at: 3, name: dueDateType }
          - { at: 2, name: twoMinuteMode, doc: It overrides the interval. }
          - { at: 1..0, name: interval, enum: { normal: 0, daily: 1, weekly: 2, fortnightly: 3 } }
      - { name: dueDateMonth, type: u8 }
    examples:
      - name: leak
        hex: 00 01 3D 52 00 01 34 98 04 81 06
        values: { volume: 81234, dueDateVolume: 79000, status: { batteryLow: true, leak: true, interval: daily }, dueDateMonth: 6 }

  DailyStatistics:
    extends: Reading
    port: 3
    length: 11
    fields:
      - { name: maxFlow, type: u16, unit: l/h }
      - { name: standstill, type: u8, scale: 0.5, unit: "%", doc: The share of the day without flow. }
      - { name: starts, type: u16, doc: How often the flow started in the day. }
      - { name: minFlow, type: u16, doc: "Probably in l/h, which the source does not confirm." }
    examples:
      - name: plain
        hex: 00 01 3D 52 02 80 AB 00 26 00 0C
        values: { maxFlow: 640, standstill: 85.5, starts: 38, minFlow: 12 }

  HourlyFlows:
    extends: Reading
    port: 4
    length: 12
    fields:
      - { name: flows, type: u16, unit: l/h, repeat: 4 }
    examples:
      - { name: plain, hex: 00 01 3D 52 00 00 00 0F 01 2C 00 07, values: { flows: [0, 15, 300, 7] } }

  RadioStatistics:
    frame: lorawan
    port: 9
    endian: big
    length: 24
    fields:
      - { name: perSpreadingFactor, type: u32, repeat: 6, doc: A counter for each of SF7 to SF12. }
    examples:
      - name: plain
        hex: 00 00 23 28 00 00 01 36 00 00 00 00 00 00 00 00 00 00 00 02 00 00 00 33
        values: { perSpreadingFactor: [9000, 310, 0, 0, 2, 51] }
