namespace: Claims

telegrams:
  OwnBytes:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: CLM, version: 1 }
    encryption: { modes: [none, oms-5] }
    claim: true
    fields:
      - { const: 2F 2F }
      - { name: units, type: u24 }

  RecordsBeside:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: CLM, version: 1 }
    records:
      - { name: energy, wire: 04 06, unit: kWh }

  FirstMask:
    frame: wmbus
    control: 0x44
    ci: 0xA0
    match: { manufacturer: CLM }
    scrambling: { xor: 0F, check: marker == 0x11 }
    fields:
      - { name: marker, const: 0x11 }
      - { name: level, type: u8 }

  SecondMask:
    extends: FirstMask
    scrambling: { xor: F0, check: marker == 0x11 }

  Wired:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: CLM }
    scrambling: { xor: "address[2..3]" }
    records:
      - { name: volume, wire: 02 13, unit: l }

  Sappel:
    doc: What a user of release 1.0 could write for frames that the catalogue now claims.
    frame: wmbus
    control: 0x44
    ci: 0xA2
    match: { manufacturer: SAP }
    fields:
      - { name: raw, type: bytes }

  Ecb:
    frame: lorawan
    scrambling: { aes: ecb, check: "reverse(plain[-2..]) == crc16Modbus(plain[0..13])" }
    fields:
      - { name: data, type: bytes, size: 14 }
      - { skip: 2 }

  Ctr:
    frame: lorawan
    scrambling:
      aes: ctr
      iv: F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 FA FB FC FD FE FF
      check: none
    fields:
      - { name: data, type: bytes }

  Padded:
    frame: lorawan
    scrambling: { aes: cbc, iv: "repeat(bytes(0, 1), 16)", check: marker == 0x1234 }
    fields:
      - { name: marker, const: 12 34 }
      - { name: level, type: u8 }
