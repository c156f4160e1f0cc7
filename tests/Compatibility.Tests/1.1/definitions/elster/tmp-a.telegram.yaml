namespace: Elster.TmpA
source: Elster TMP-A installation and operating manual, ID 0793337, 05.07

groups:
  Options:
    doc: The PBITS byte.
    bits:
      - { at: 7, name: longTelegram, doc: The module sends its month values too. }
      - { at: 6, name: eightDigits, doc: "The volume rolls over after eight digits, and not seven." }

  Status:
    doc: The header's status byte.
    bits:
      - { at: 3, name: eepromFault, doc: The stored settings cannot be read. Configure the module again. }

  Readings:
    records:
      - { name: volume, wire: 0C 13, unit: l }
      - { name: time, wire: 04 6D }
      - { name: lastDueDate, wire: 42 6C, doc: "The last yearly due date, or the day of the last freeze." }
      - { name: dueDateVolume, wire: 4C 13, unit: l, doc: The volume on the last due date. }
      - { name: nextDueDate, wire: 42 EC 7E }

telegrams:
  ShortReadout:
    doc: The reply without month values (section 4). Generation 1 sends only this.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ELS, version: [1, 2], device-type: [0x07, 0x06, 0x16, 0x17] }   # printed without their "h"
    length: 0x2C
    status: { name: status, type: Status }
    records:
      - include: Readings
      - { name: options, wire: 0F, type: Options }
    examples:
      - name: printed
        hex: >
          68 2C 2C 68 08 01 72 45 23 11 70 93 15 02 07 02 00 00 00 0C 13 67 45 23 01 04 6D 3A 0D E6 02 42
          6C E1 01 4C 13 51 69 45 00 42 EC 7E 01 11 0F 00 61 16
        values:
          volume: 1234567
          time: 2007-02-06T13:58:00
          lastDueDate: 2007-01-01
          dueDateVolume: 456951
          nextDueDate: 2008-01-01
          options: { longTelegram: false, eightDigits: false }
      - name: eeprom-fault
        hex: >
          68 2C 2C 68 08 01 72 45 23 11 70 93 15 02 07 03 08 00 00 0C 13 06 03 00 00 04 6D 36 08 01 15 42
          6C 01 11 4C 13 41 02 00 00 42 EC 7E 21 11 0F 40 9C 16
        values: { status: { eepromFault: true }, volume: 306, time: 2008-05-01T08:54:00, options: { eightDigits: true } }
      - name: generation-1-cold-water
        hex: >
          68 2C 2C 68 08 01 72 45 23 11 70 93 15 01 16 02 00 00 00 0C 13 67 45 23 01 04 6D 3A 0D E6 02 42
          6C E1 01 4C 13 51 69 45 00 42 EC 7E 01 11 0F 00 6F 16
        values: { volume: 1234567 }
      - name: bad-checksum
        hex: >
          68 2C 2C 68 08 01 72 45 23 11 70 93 15 02 07 02 00 00 00 0C 13 67 44 23 01 04 6D 3A 0D E6 02 42
          6C E1 01 4C 13 51 69 45 00 42 EC 7E 01 11 0F 00 61 16
        error: checksum
      - name: cut-off
        hex: 68 2C 2C 68 08 01 72 45 23 11 70 93 15 02 07 02 00 00 00 0C 13 67 45 23 01 04 6D 3A 0D E6
        error: truncated

  LongReadout:
    doc: The reply with the last 15 month values (section 4).
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: ELS, version: 2, device-type: [0x07, 0x06, 0x16, 0x17] }
    length: 0xE0   # 230 bytes in all, not the 50 of section 5
    status: { name: status, type: Status }
    records:
      - include: Readings
      - name: months
        doc: The volume at the start of each month, newest first. An erased month has no date.
        repeat: 15
        records:
          - { name: date, wire: 82 01 6C }
          - { name: volume, wire: 8C 01 13, unit: l }
      - { name: options, wire: 0F, type: Options }
    examples:
      - name: printed   # the table leaves out rows 71 to 202, which the sample readout fills in
        hex: >
          68 E0 E0 68 08 01 72 45 23 11 70 93 15 02 07 02 00 00 00 0C 13 67 45 23 01 04 6D 35 07 01 14 42
          6C 01 11 4C 13 51 69 45 00 42 EC 7E 21 11 82 01 6C 01 14 8C 01 13 79 02 00 00 C2 01 6C 01 13 CC
          01 13 67 02 00 00 82 02 6C 01 12 8C 02 13 54 02 00 00 C2 02 6C 01 11 CC 02 13 41 02 00 00 82 03
          6C E1 0C 8C 03 13 28 02 00 00 C2 03 6C E1 0B CC 03 13 15 02 00 00 82 04 6C E1 0A 8C 04 13 02 02
          00 00 C2 04 6C E1 09 CC 04 13 89 01 00 00 82 05 6C E1 08 8C 05 13 76 01 00 00 C2 05 6C E1 07 CC
          05 13 63 01 00 00 82 06 6C E1 06 8C 06 13 51 01 00 00 C2 06 6C E1 05 CC 06 13 38 01 00 00 82 07
          6C E1 04 8C 07 13 25 01 00 00 C2 07 6C E1 03 CC 07 13 12 01 00 00 82 08 6C E1 02 8C 08 13 99 00
          00 00 0F 80 60 16
        values:
          volume: 1234567
          time: 2008-04-01T07:53:00
          nextDueDate: 2009-01-01
          months:
            - { date: 2008-04-01, volume: 279 }
            - { date: 2008-03-01, volume: 267 }
            - { date: 2008-02-01, volume: 254 }
            - { date: 2008-01-01, volume: 241 }
            - { date: 2007-12-01, volume: 228 }
            - { date: 2007-11-01, volume: 215 }
            - { date: 2007-10-01, volume: 202 }
            - { date: 2007-09-01, volume: 189 }
            - { date: 2007-08-01, volume: 176 }
            - { date: 2007-07-01, volume: 163 }
            - { date: 2007-06-01, volume: 151 }
            - { date: 2007-05-01, volume: 138 }
            - { date: 2007-04-01, volume: 125 }
            - { date: 2007-03-01, volume: 112 }
            - { date: 2007-02-01, volume: 99 }
          options: { longTelegram: true }
      - name: erased
        hex: >
          68 E0 E0 68 08 01 72 45 23 11 70 93 15 02 07 02 00 00 00 0C 13 67 45 23 01 04 6D 35 07 01 14 42
          6C 01 11 4C 13 51 69 45 00 42 EC 7E 21 11 82 01 6C 00 00 8C 01 13 00 00 00 00 C2 01 6C 00 00 CC
          01 13 00 00 00 00 82 02 6C 00 00 8C 02 13 00 00 00 00 C2 02 6C 00 00 CC 02 13 00 00 00 00 82 03
          6C 00 00 8C 03 13 00 00 00 00 C2 03 6C 00 00 CC 03 13 00 00 00 00 82 04 6C 00 00 8C 04 13 00 00
          00 00 C2 04 6C 00 00 CC 04 13 00 00 00 00 82 05 6C 00 00 8C 05 13 00 00 00 00 C2 05 6C 00 00 CC
          05 13 00 00 00 00 82 06 6C 00 00 8C 06 13 00 00 00 00 C2 06 6C 00 00 CC 06 13 00 00 00 00 82 07
          6C 00 00 8C 07 13 00 00 00 00 C2 07 6C 00 00 CC 07 13 00 00 00 00 82 08 6C 00 00 8C 08 13 00 00
          00 00 0F 80 96 16
        values: { months: [{ date: null, volume: 0 }] }

  Configure:
    doc: Sets any of the module's values. The manual heads this table "RSP_UD", but it is the master's SND_UD.
    frame: mbus.long
    control: 0x53
    ci: 0x51
    length: 0x22
    records:
      - { name: newPrimaryAddress, wire: 01 7A, type: u8, range: 0..250, optional: true }
      - { name: newAddress, wire: 07 79, type: address, optional: true, doc: The secondary address. }   # misprinted as "volume in liter"
      - { name: volume, wire: 0C 13, unit: l, range: 0.., optional: true }
      - { name: time, wire: 04 6D, optional: true }
      - { name: nextDueDate, wire: 42 6C, optional: true }   # without the 7E that it has in the readout
      - { name: options, wire: 0F, type: Options, optional: true }
    examples:
      - name: printed
        hex: >
          68 22 22 68 53 01 51 01 7A 02 07 79 45 23 11 70 93 15 02 07 0C 13 67 45 23 01 04 6D 3A 0D E6 02
          42 6C E1 01 0F C0 2A 16
        values:
          newPrimaryAddress: 2
          newAddress: { id: "70112345", manufacturer: ELS, version: 2, deviceType: 7 }
          volume: 1234567
          time: 2007-02-06T13:58:00
          nextDueDate: 2007-01-01
          options: { longTelegram: true, eightDigits: true }
      - name: partial-and-reordered
        hex: 68 0C 0C 68 53 01 51 04 6D 3A 0D E6 02 01 7A 09 C9 16
        values: { newPrimaryAddress: 9, time: 2007-02-06T13:58:00, volume: null }
        round-trip: values

  Freeze:
    doc: Keeps the current volume and date as those of the last due date.
    frame: mbus.long
    control: 0x53
    ci: 0x54
    length: 0x03
    examples:
      - { name: printed, hex: 68 03 03 68 53 01 54 A8 16 }

  EraseMonths:
    doc: Erases all month values.
    frame: mbus.long
    control: 0x53
    ci: 0x50
    length: 0x06
    fields:
      - { name: subcode, const: 0x08 }
      - { name: safeguard, const: AA 55 }
    examples:
      - { name: printed, hex: 68 06 06 68 53 01 50 08 AA 55 AB 16 }

  SetBaudRate:
    doc: Changes the module's speed. It still acknowledges at the old one.
    frame: mbus.long
    control: 0x53
    ci:
      name: rate
      enum: { baud2400: 0xBB, baud300: 0xB8, baud9600: 0xBD }   # the table prints B8 beside "2400"
    length: 0x03
    examples:
      - { name: to-300, hex: 68 03 03 68 53 01 B8 0C 16, values: { rate: baud300 } }
      - { name: to-2400, hex: 68 03 03 68 53 01 BB 0F 16, values: { rate: baud2400 } }
      - { name: to-9600, hex: 68 03 03 68 53 01 BD 11 16, values: { rate: baud9600 } }

  SelectShortReadout:
    doc: Makes the module reply without its month values.
    frame: mbus.long
    control: 0x53
    ci: 0x50
    length: 0x04
    fields:
      - { name: subcode, const: 0x02 }
    examples:
      - { name: printed, hex: 68 04 04 68 53 01 50 02 A6 16 }

  SelectLongReadout:
    doc: Makes the module reply with its month values.
    frame: mbus.long
    control: 0x53
    ci: 0x50
    length: 0x04
    fields:
      - { name: subcode, const: 0x03 }
    examples:
      - { name: printed, hex: 68 04 04 68 53 01 50 03 A7 16 }
