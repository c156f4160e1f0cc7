namespace: Acme
telegrams:
  Configure:
    frame: mbus.long
    control: 0x53
    ci: 0x5B
    records:
      - { name: primaryAddress, wire: 01 7A, type: u8 }
      - { name: address, wire: 07 79, type: address }
      - { name: accessNumber, wire: 01 FD 08 }
  WithoutSuchAHeader:
    frame: lorawan
    fields:
      - { name: address, type: u8 }
