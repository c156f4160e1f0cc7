namespace: Dragino.Sw3l
source: Public codecs of the Dragino SW3L and SW3L-LB flow sensors

enums:
  Mode:
    values: { total: 0, sinceLastUplink: 1 }

groups:
  Head:
    fields:
      - bits:
          - { at: 1, name: alarm }
          - { at: 5..2, name: sensor }

  Count:
    endian: big
    fields:
      - { name: pulses, type: u32 }
      # These are the SW3L-LB codec's. That of the SW3L has 360, 60 and 450 for the sensors 1 to 3.
      - { name: pulsesPerLitre, value: sensor, table: { 0: 450, 1: 390, 2: 64, 3: 12 } }
      - { name: volume, value: pulses / pulsesPerLitre, round: 0.1, unit: l }

telegrams:
  Flow:
    frame: lorawan
    port: 2
    endian: big
    length: 11
    fields:
      - include: Head
      - include: Count
      - { name: mode, enum: Mode }
      - skip: 1
      - { name: time, type: u32, since: 1970-01-01Z }
    examples:
      - name: total
        hex: 06 00 01 86 A0 00 00 69 B5 2A 98
        values: { alarm: true, sensor: 1, pulses: 100000, volume: 256.4, mode: total, time: 2026-03-14T09:30:00Z }
      - { name: unknown-sensor, hex: 10 00 00 03 84 01 00 69 B5 2A 98, values: { pulses: 900, volume: null } }

  Log:
    frame: lorawan
    port: 3
    endian: big
    fields:
      - name: entries
        repeat: 1..
        fields:
          - include: Head
          - bits: [{ at: 5..0, name: mode, enum: Mode }]
          - skip: 1
          - include: Count
          - { name: time, type: u32, since: 1970-01-01Z }
    examples:
      - name: two-entries
        hex: 00 01 00 00 00 02 A3 69 B5 25 E8 08 01 00 00 00 00 64 69 B5 2A 98
        values:
          entries:
            - { mode: sinceLastUplink, volume: 1.5, time: 2026-03-14T09:10:00Z }
            - { sensor: 2, pulses: 100, volume: 1.6 }

  Settings:
    doc: The sources give these values no units.
    frame: lorawan
    port: 4
    endian: big
    length: 7
    fields:
      - { name: interval, type: u24 }
      - skip: 1
      - { name: stopTimer, type: u8 }
      - { name: alarmTimer, type: u16 }
    examples:
      - { name: plain, hex: 00 04 B0 00 0F 01 2C, values: { interval: 1200, stopTimer: 15, alarmTimer: 300 } }

  Device:
    frame: lorawan
    port: 5
    endian: big
    length: 7
    fields:
      - { name: model, enum: { sw3l: 0x11 } }
      - name: firmware
        type: u16
        bits:
          - { at: 11..8, name: major }
          - { at: 7..4, name: minor }
          - { at: 3..0, name: patch }
      - { name: band, enum: { eu868: 1, us915: 2, in865: 3, au915: 4 } }
      - { name: subBand, type: u8, absent: 0xFF }
      - { name: battery, type: u16, scale: 0.001, unit: V }
    examples:
      - name: europe
        hex: 11 01 23 01 FF 0C EE
        values: { model: sw3l, firmware: { major: 1, minor: 2, patch: 3 }, band: eu868, subBand: null, battery: 3.31 }
