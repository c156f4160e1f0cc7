namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: status, type: u8, offset: 0 }
      - { name: volume, type: u32, offset: 1, unit: l }
#               ^ MG0044: Reading: the offsets of 'status' and 'volume' lie as far apart as their bytes, but 'offset' is added to the value
      - { name: battery, type: u8, offset: 5 }
  Meant:
    frame: lorawan
    fields:
      - { name: inside, type: u8, offset: -40, unit: °C }
      - { name: outside, type: u8, offset: -40, unit: °C }
