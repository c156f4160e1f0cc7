fields:
  - tagged: u16
    items:
      0x0175: { name: battery, type: u8, unit: "%" }
      0x20CE: { name: log, many: true, type: u16 }
  - { checksum: crc8 }
