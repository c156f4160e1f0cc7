namespace: Doubts
telegrams:
  Sentinels: &wired
    frame: mbus.long
    control: 0x08
    ci: 0x78
    records:
      - { name: largest, wire: 02 13, unit: l, absent: 0x7FFF, optional: true }
      - { name: negative, wire: 02 5B, unit: °C, absent: [-100], optional: true }
      - { name: nines, wire: 0A 03, unit: Wh, absent: 0x9999, optional: true }
      - { name: valve, wire: 01 FD 1A, enum: { open: 1 }, absent: 0xFF, optional: true }
      - { name: pin, wire: 02 FF 01, signed: true, secret: true, optional: true }
  State:
    <<: *wired
    records:
      - { name: valve, wire: 01 FD 1A, enum: { open: 1 } }
      - { name: place, wire: 0D FD 10, optional: true }
      - { name: halves, wire: 02 13, optional: true, fields: [{ name: low, type: u8 }, { name: high, type: u8 }] }
  AnyVersion:
    frame: wmbus
    control: 0x44
    ci: 0x78
    match: { manufacturer: ACM }
    records:
      - { name: volume, wire: 01 13, unit: l }
  VersionOne:
    extends: AnyVersion
    match: { manufacturer: ACM, version: 1 }
    records:
      - { name: volume, range: 0..99 }
  Tailed:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    encryption: { modes: [none, oms-5] }
    records:
      - { name: volume, wire: 01 13, unit: l }
      - { name: pulses, wire: 0F, type: u16 }
