fields:
  - { name: logTime, type: u32, since: 1970-01-01Z }
  - { name: logVolume, type: u32, unit: l }
  - { name: deltas, type: u16, unit: l, repeat: to-end, absent: 0x8000..0x8003 }
  - { name: history, from: logVolume, add: deltas, start: logTime, every: 1 h }
