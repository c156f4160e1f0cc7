namespace: Acme
telegrams:
  Configure:
    frame: mbus.long
    control: 0x53
    ci: 0x5B
    records:
      - { name: primaryAddress, wire: 01 7A, type: u8 }
#               ^ MG0034: Configure: 'primaryAddress' takes the property PrimaryAddress, so setting that no longer sets the frame's own address on the bus, which stays 0: choose another name
      - { name: address, wire: 07 79, type: address }
#               ^ MG0034: Configure: 'address' takes the property Address, so setting that no longer sets the meter's address in the header: choose another name
      - { name: accessNumber, wire: 01 FD 08 }
#               ^ MG0034: Configure: 'accessNumber' takes the property AccessNumber, so setting that no longer sets the header's access number: choose another name
  WithoutSuchAHeader:
    frame: lorawan
    fields:
      - { name: address, type: u8 }
