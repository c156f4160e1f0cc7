fields:
  - { name: kind, type: u8 }
  - { name: volume, type: u16 }
  - { checksum: sum8, over: volume }
  - { checksum: crc16-modbus }
