namespace: Zenner.Water0B
source: One real frame. The alignment of its numbers is inferred

telegrams:
  Reading:
    doc: A water meter of version 0B, which sends a manufacturer's tail and no records.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: ZRI, version: 0x0B, device-type: 0x16 }
    encryption: { modes: [none, oms-5], blocks: 1 }
    fields:
      - { const: 2F 2F 0F }
      - { name: status, type: bytes, size: 5, doc: Its bits are unknown. }
      - { name: storedVolume, type: u32, scale: 0.001, unit: m3, doc: An earlier volume. No date is sent for it. }
      - { name: volume, type: u32, scale: 0.001, unit: m3 }
    examples:
      - name: encrypted
        hex: 1E 44 49 6A 78 56 34 12 0B 16 7A 2A 00 10 05 EE EF 85 23 33 B8 01 EC 49 9C FA 52 11 91 74 86
        key: 000102030405060708090A0B0C0D0E0F
        values: { storedVolume: 16790.25, volume: 16801.377 }
