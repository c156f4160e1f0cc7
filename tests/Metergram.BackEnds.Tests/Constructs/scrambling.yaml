frame: wmbus
control: 0x44
ci: 0x7A
match: { manufacturer: ACM }
claim: { mode: 16..17, address: [manufacturer, version, device-type, id] }
scrambling:
  - over: marker..
    key-size: 8
    shift-register: { width: 16, taps: [15, 13, 12, 10], seed: "key[0..1] xor counter" }
    check: ["payload[3] == count(plain)", marker == 0x4B]
  - { over: level, xor: ["repeat(header.accessNumber, 2)", 5A] }
fields:
  - { name: counter, type: u16 }
  - { name: marker, const: 0x4B }
  - { name: level, type: u32 }
