# No table describes a Huffman-coded batch, so a method in Batch.cs decodes it.
namespace: Watteco.PulseSenso
source: Public codecs of the Watteco Pulse Sens'O, a pulse counter with three inputs

groups:
  CountSample:
    fields:
      - &time { name: time, type: u32, since: 1970-01-01Z, doc: It needs the time of reception. }
      - &clock { name: clock, type: u32, unit: s, doc: The time on the device's own clock. }
      - { name: value, type: u32 }

  LevelSample:
    fields: [*time, *clock, { name: high, type: bool }]

  VoltageSample:
    fields: [*time, *clock, { name: value, type: u16, scale: 0.001, unit: V }]

telegrams:
  Batch:
    doc: Compressed series of samples.
    frame: lorawan
    port: 125
    decode-only: how a batch is compressed is the device's choice
    fields:
      - bits:
          - { at: 0, name: batch, const: 0 }
          - { at: 1, name: commonTimes }
          - { at: 2, name: noSamples }
          - { at: 3, name: requested }
          - { at: 7..4, name: seriesCount }
      - name: series
        decoded-by: TryReadSeries(commonTimes, noSamples, seriesCount)
        fields:
          - { name: batchCounter, type: u8 }
          - { name: sentAt, type: u32, unit: s, doc: The time of sending on the device's own clock. }
          - { name: index1, type: CountSample, repeat: to-end }
          - { name: index2, type: CountSample, repeat: to-end }
          - { name: index3, type: CountSample, repeat: to-end }
          - { name: level1, type: LevelSample, repeat: to-end }
          - { name: level2, type: LevelSample, repeat: to-end }
          - { name: level3, type: LevelSample, repeat: to-end }
          - { name: battery, type: VoltageSample, repeat: to-end }
          - { name: levels, type: CountSample, repeat: to-end, doc: Bits 0 to 2 are the inputs. }
    examples:
      - name: own-times
        hex: 20 05 00 01 86 A0 00 00 1B 58 61 2F 07 08 83 01 03 90 D5 06 20 8B 00 64 05 1C 20 E0 0B D2 02 08 60 FA F2 07
        received: 2026-03-14T09:30:00Z
        values:
          series:
            batchCounter: 5
            sentAt: 101830
            index1:
              - { time: 2026-03-14T08:59:30Z, clock: 100000, value: 7000 }
              - { time: 2026-03-14T09:09:30Z, clock: 100600, value: 7012 }
              - { time: 2026-03-14T09:19:30Z, clock: 101200, value: 7012 }
              - { time: 2026-03-14T09:29:30Z, clock: 101800, value: 90000 }
            battery:
              - { clock: 100020, value: 3.6 }
              - { clock: 101020, value: 3.5 }
      - name: common-times
        hex: 22 10 00 00 13 88 00 00 00 FA 38 F5 30 D0 BE 5E 8F F9 9C 23 B5 07
        values:
          series:
            sentAt: 5120
            index2: [{ time: null, clock: 5000, value: 250 }, { clock: 5060, value: 259 }, { clock: 5120, value: 259 }]
            level1: [{ clock: 5060, high: true }, { clock: 5120, high: false }]
      - name: first-values-only
        hex: 1C 71 00 01 51 80 00 05 2B
        values: { requested: true, series: { sentAt: 86402, levels: [{ clock: 86400, value: 5 }] } }
      - { name: cut-off, hex: 1C 71 00 01 51 80, error: malformed }
