namespace: Acme
telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: volume, wire: 04 13, unit: l, absent: 0xFFFF }
#               ^ MG0038: Reading: 0xFFFF is an extreme of 16 bits, but 'volume' has 32 bits: if it is meant, write 'absent: [0xFFFF]'
      - { name: temperature, wire: 02 59, unit: °C, absent: 0x7FFE }
#               ^ MG0038: Reading: 0x7FFE is no extreme of 'temperature', which has 16 bits: if it is meant, write 'absent: [0x7FFE]'
      - { name: meant, wire: 02 5D, unit: °C, absent: [0x7FFE] }
      - { name: extreme, wire: 02 65, unit: °C, absent: 0x7FFF }
      - { name: digits, wire: 0A 3B, unit: l/h, absent: 0x9999 }
  Uplink:
    frame: lorawan
    fields:
      - { name: miscounted, type: u24, absent: 0xFFFF }
#               ^ MG0038: Uplink: 0xFFFF is an extreme of 16 bits, but 'miscounted' has 24 bits: if it is meant, write 'absent: [0xFFFF]'
      - { name: own, type: u16, absent: 0xFFFD }
      - { name: temperature, type: u16, absent: -32768 }
#               ^ MG0038: Uplink: 'absent' is negative, but 'temperature' is read without a sign: if that is meant, write 'absent: 0x8000'
      - { name: signed, type: s16, absent: -32768 }
