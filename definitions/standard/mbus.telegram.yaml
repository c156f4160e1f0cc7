namespace: MBus
source: EN 13757-2 and EN 13757-3

frames:
  Acknowledge:
    id: mbus-ack
    doc: The single character with which a wired meter confirms a command.
    fields:
      - { name: acknowledge, const: 0xE5 }

  Short:
    id: mbus-short
    doc: A master's request without data.
    fields:
      - { const: 0x10 }
      - { name: control, ignore: 0x30 }
      - { name: address }
      - { checksum: sum8, over: control..address }
      - { const: 0x16 }

  Long:
    id: mbus-long
    doc: A wired frame with data.
    transport: mbus
    fields:
      - { const: 0x68 }
      - { name: length, type: u8, length-of: control..payload, copies: 2, range: 3..255 }
      - { const: 0x68 }
      - { name: control, ignore: 0x30 }   # FCB and FCV from the master, ACD and DFC from the meter
      - { name: address }
      - payload
      - { checksum: sum8, over: control..payload }
      - { const: 0x16 }

telegrams:
  Acknowledge:
    doc: A meter confirms a command.
    frame: mbus.ack
    match: any
    examples:
      - { name: acknowledge, hex: E5 }

  Reset:
    doc: SND_NKE. Restarts the frame count or, sent to address 253, ends a selection.
    frame: mbus.short
    control: 0x40
    match: any
    examples:
      - { name: deselect, hex: 10 40 FD 3D 16 }

  Request:
    doc: REQ_UD2. Asks a meter for its readings.
    frame: mbus.short
    control: 0x7B
    match: any
    examples:
      - { name: primary, hex: 10 7B 05 80 16 }
      - { name: selected, hex: 10 7B FD 78 16 }

  RequestAlarms:
    doc: REQ_UD1. Asks a meter for its alarms.
    frame: mbus.short
    control: 0x7A
    match: any
    examples:
      - { name: primary, hex: 10 7A 05 7F 16 }

  Select:
    doc: Sent to address 253, makes the meters with this secondary address answer there. F digits and FF bytes match any.
    frame: mbus.long
    control: 0x53
    ci: 0x52
    match: any
    length: 0x0B
    fields:
      - { name: meter, type: address }
    examples:
      - name: one-meter
        hex: 68 0B 0B 68 53 FD 52 00 11 22 33 AC 48 B8 07 BB 16
        values: { meter: { id: "33221100", manufacturer: REL, version: 184, deviceType: 7 } }

  SetPrimaryAddress:
    doc: Gives a meter another primary address.
    frame: mbus.long
    control: 0x53
    ci: 0x51
    records:
      - { name: newAddress, wire: 01 7A, type: u8, range: 0..250 }
    examples:
      - { name: from-0-to-5, hex: 68 06 06 68 53 00 51 01 7A 05 24 16, values: { newAddress: 5 } }

  SetBaudRate:
    doc: Changes a meter's speed. It still acknowledges at the old one.
    frame: mbus.long
    control: 0x53
    ci:
      name: rate
      enum: { baud300: 0xB8, baud600: 0xB9, baud1200: 0xBA, baud2400: 0xBB, baud4800: 0xBC, baud9600: 0xBD, baud19200: 0xBE, baud38400: 0xBF }
    match: any
    examples:
      - { name: to-9600, hex: 68 03 03 68 53 01 BD 11 16, values: { rate: baud9600 } }

  ResetApplication:
    doc: Takes a meter back to its first telegram or, with a subcode, chooses what it sends.
    frame: mbus.long
    control: 0x53
    ci: 0x50
    fields:
      - { name: subcode, type: u8, optional: true }
    examples:
      - { name: bare, hex: 68 03 03 68 53 01 50 A4 16, values: { subcode: null } }
