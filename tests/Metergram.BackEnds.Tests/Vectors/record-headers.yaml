reactive-and-apparent:
  frame: lorawan
  records:
    - { name: reactive, wire: 82 40 2C, unit: kvar }
    - { name: apparent, wire: 82 80 40 2B, unit: VA }
    - { name: energy, wire: 82 40 06, unit: Mvarh }
    - { name: volume, wire: 01 13, unit: m3, scale: 10 }
  vectors:
    - { bytes: 82402C 7B00 8280402B 0500 824006 D204 0113 07, values: { reactive: 1.23 kvar, apparent: 5 VA, energy: 1.234 Mvarh, volume: 0.07 m3 } }
    - { decode: 0114 07 814007 02 8180402E 01 81402B 05, values: { reactive: 0.005, apparent: 1000, energy: 0.02, volume: 0.7 } }
    - { encode: { reactive: 0, apparent: 0, energy: 0, volume: 0.005 }, refused: volume }

reactive-is-no-volume:
  records: [{ name: volume, wire: 01 13, unit: kvarh }]
  diagnostic: MG0014

vife-as-a-field:
  frame: lorawan
  records:
    - { name: day, wire: 02 EC FF F9 xx, vife: { name: quantity, enum: { import: 0x10, export: 0x1C } } }
    - { name: demand, wire: 02 EC FF F9 18, optional: true }
    - { name: level, wire: 01 AB FF xx status, unit: W, vife: channel, optional: true }
  vectors:
    - { bytes: 02ECFFF91C 1F3C, values: { day: 2024-12-31, quantity: export } }
    - { bytes: 02ECFFF911 1F3C 01ABFF8300 05, values: { day: 2024-12-31, quantity: 17, level: 5, channel: 3 } }
    - { decode: 02ECFFF918 1E3C 02ECFFF910 1F3C 01ABFF8415 00, values: { day: 2024-12-31, quantity: import, demand: 2024-12-30, channel: 4 } }
    - { encode: { day: 2024-12-31 }, refused: quantity }
    - { encode: { day: 2024-12-31, quantity: import, level: 5, channel: 128 }, refused: level }

vife-that-could-scale:
  records: [{ name: volume, wire: 01 93 xx, unit: l, vife: code }]
  diagnostic: MG0013

storage-as-a-field:
  frame: lorawan
  records:
    - { name: now, wire: 01 13, unit: l, optional: true }
    - { name: day, wire: 42 6C, storage: period }
    - { name: volume, wire: 41 13, unit: l, storage: period, tariff: tariff }
  vectors:
    - { bytes: 426C 1F3C 4113 05, values: { day: 2024-12-31, period: 1, volume: 5, tariff: 0 } }
    - { bytes: 0113 09 C284016C 1F3C C1A40113 05, values: { now: 9, day: 2024-12-31, period: 41, volume: 5, tariff: 2 } }
    - { decode: 426C 1F3C 810113 06 4113 05, values: { day: 2024-12-31, period: 1, volume: 5, tariff: 0 } }
    - { decode: 426C 1F3C 810113 06, error: missing-record }
    - { encode: { day: 2024-12-31, period: 0, volume: 5, tariff: 0 }, refused: day }
    - { encode: { day: 2024-12-31, volume: 5, tariff: 0 }, refused: period }

group-for-each-phase:
  frame: lorawan
  groups:
    Phase:
      records:
        - { name: voltage, wire: 01 FD C9 FF xx, unit: V }
        - { name: state, wire: 01 FF xx, enum: { off: 0, on: 1 } }
  records:
    - { name: l1, type: Phase, vife: 1 }
    - { name: l2, type: Phase, vife: 2 }
    - { name: l3, type: Phase, vife: 3, optional: true }
    - { name: total, value: l1.voltage + l2.voltage, unit: V }
  vectors:
    - bytes: 01FDC9FF01 0A 01FF01 01 01FDC9FF02 14 01FF02 00
      values: { l1: { voltage: 10, state: on }, l2: { voltage: 20, state: off }, l3: {}, total: 30 }
    - decode: 01FF03 01 01FF02 00 01FF01 01 31FDC9FF02 14 01FDC9FF01 0A
      values: { l1: { voltage: 10, state: on }, l2: { state: off }, l3: { state: on } }
    - { decode: 01FDC9FF01 0A 01FF01 01 01FDC9FF02 14, error: missing-record }

groups-in-groups:
  frame: lorawan
  records:
    - name: night
      tariff: 2
      records:
        - { name: total, wire: 01 03, unit: Wh }
        - { name: months, wire: 41 03, unit: Wh, repeat: 2 }
        - { name: reactive, subunit: 1, records: [{ name: total, wire: 01 03, unit: varh }] }
  vectors:
    - { bytes: 812003 01 C12003 02 812103 03 816003 04, values: { night: { total: 1, months: [2, 3], reactive: { total: 4 } } } }

counter:
  records:
    - { name: counter, wire: 0C xx, vif: vif }
    - { name: serial, wire: 0C 78, optional: true }
  vectors:
    - { bytes: 0C14 81608702, values: { counter: 28760.81 m3, vif: "14" } }
    - { bytes: 0C06 05000000, values: { counter: 5000 Wh, vif: "06" } }
    - { bytes: 0CFB09 05000000, values: { counter: 5000000000 J, vif: FB09 } }
    - { bytes: 0C6E 05000000, values: { counter: 5, vif: 6E } }
    - { bytes: 0C13 FFFFFFFF, values: { counter: null, vif: "13" } }
    - { decode: 046D 3B171F3C 0C78 01000000 019374 05, values: { counter: 0.00005 m3, vif: "9374", serial: 1 } }
    - { decode: 3C13 00000000, values: { vif: "13" } }
    - { decode: 0C78 01000000, error: missing-record }
    - { encode: { counter: 1 m3 }, refused: vif }
    - { encode: { counter: 1 Wh, vif: "13" }, refused: counter }
    - { encode: { counter: 0.001 m3, vif: "14" }, refused: counter }
    - { encode: { counter: 1, vif: 6D }, refused: counter }

counter-in-a-codec:
  frame: lorawan
  records: [{ name: counter, wire: 01 xx, vif: vif }]
  no-javascript: counter
  vectors:
    - { bytes: 0113 05, values: { counter: 0.005 m3, vif: "13" } }
