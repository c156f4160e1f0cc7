namespace: Acme
enums:
  Crc: { values: { a: 1 } }
# ^ MG0008: Crc: the generated code needs the name Crc itself: choose another
  Twins: { values: { low battery: 1, low-battery: 2 } }
#                                    ^ MG0008: Twins: 'low-battery' and 'low battery' would both be LowBattery: rename one
  OtherMode: { values: { a: 1 } }
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: volume, type: u8, unit: l }
      - { name: volumeLitres, type: u8 }
#               ^ MG0008: Reading: 'volumeLitres' and 'volume' would both be the property VolumeLitres: choose another name
      - { name: header, type: u8 }
#               ^ MG0008: Reading: 'header' would be the property Header, a name that the generated code needs: choose another name
      - { name: reading, type: u8 }
#               ^ MG0008: Reading: 'reading' would be a property with the name of its own type: choose another name
  Other:
    frame: lorawan
    fields:
      - { name: mode, enum: { on: 1 } }
#                           ^ MG0008: the type Acme.OtherMode is also made at line 5: rename one
