namespace: LandisGyr.WzuRf
source: Landis+Gyr WZU-RF functional description, 2011-07-21

telegrams:
  OmsReading:
    doc: Current readings, by OMS (section 9.2).
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: LUG, version: 4 }
    length: 0x3B
    encryption: { modes: [none, oms-5], blocks: 3 }
    records:
      - { filler: 2 }
      - { name: energy, wire: 0C 07, unit: kWh }
      - { name: volume, wire: 0C 15, unit: m3 }
      - { name: power, wire: 0B 2E, unit: kW }
      - { name: flow, wire: 0B 3B, unit: m3/h }
      - { name: flowTemperature, wire: 0A 5A, unit: °C }
      - { name: returnTemperature, wire: 0A 5E, unit: °C }
      - { name: errorCode, wire: 02 FD 17, type: u16 }
      - { name: time, wire: 06 6D }
    examples:
      - name: plain
        hex: >
          3B 44 A7 32 78 56 34 12 04 04 19 B6 7A 03 00 00 00 2F 2F 0C 07 51 09 18 02 0C 15 16 E9 C2 23 09
          03 0B 2E 26 35 00 0B 3B 00 00 05 0A 5A 70 31 75 09 0A 5E 60 03 02 FD 17 00 00 06 6D 07 32 06 7D
          46 3E 18 00 C2 F2
        values:
          energy: 21809510
          volume: 309231.6
          power: 3526
          flow: 50
          flowTemperature: 97
          returnTemperature: 36
          errorCode: 0
          time: 2011-08-29T06:50:07
      - name: encrypted
        hex: >
          3E 44 A7 32 78 56 34 12 04 04 CC 69 7A 07 00 30 05 51 8B C2 46 4C 56 40 51 0B E1 BC D7 8D CB 54
          C4 19 3B 62 F5 BE CB 4D 6A 57 9E C8 1F 13 24 7E 61 94 D5 F2 83 5F 37 AC E6 C4 77 EB 6B A4 38 85
          E6 3E 40 32 9C 4A 31 1C D9
        key: &key 000102030405060708090A0B0C0D0E0F
        values: { energy: 21817730, volume: 309348.3, time: 2011-08-29T06:50:07 }
      - name: other-scales   # real meters choose their VIFs by their size
        hex: >
          3B 44 A7 32 78 56 34 12 04 04 7A 03 00 00 00 2F 2F 0C 06 34 12 00 00 0C 14 78 56 00 00 0B 2D 15
          00 F0 0B 3B 50 02 00 0A 5A 55 06 0A 5E 05 04 02 FD 17 04 00 06 6D 07 32 06 7D 18 00
        values: { energy: 1234, volume: 56.78, power: -1.5, flow: 0.25, flowTemperature: 65.5, errorCode: 4 }
        round-trip: none
      - name: bad-block
        hex: >
          3B 44 A7 32 78 56 34 12 04 04 19 B6 7A 03 00 00 00 2F 2F 0C 07 51 09 18 02 0C 15 16 E9 C2 23 09
          03 0A 2E 26 35 00 0B 3B 00 00 05 0A 5A 70 31 75 09 0A 5E 60 03 02 FD 17 00 00 06 6D 07 32 06 7D
          46 3E 18 00 C2 F2
        error: checksum
      - name: without-key
        hex: >
          3E 44 A7 32 78 56 34 12 04 04 CC 69 7A 07 00 30 05 51 8B C2 46 4C 56 40 51 0B E1 BC D7 8D CB 54
          C4 19 3B 62 F5 BE CB 4D 6A 57 9E C8 1F 13 24 7E 61 94 D5 F2 83 5F 37 AC E6 C4 77 EB 6B A4 38 85
          E6 3E 40 32 9C 4A 31 1C D9
        error: key-needed

  OmsWaterReading:
    doc: Current readings of the water meter W550, by OMS.
    # Assumed: the manual prints only a heat meter's telegram. This is that one without what a water meter cannot know.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: &water { manufacturer: LUG, version: 4, device-type: [0x07, 0x06, 0x15, 0x16] }
    encryption: { modes: [none, oms-5] }
    records:
      - { filler: 2 }
      - { name: volume, wire: 0C 13, unit: m3 }
      - { name: flow, wire: 0B 3B, unit: m3/h, optional: true }
      - { name: flowTemperature, wire: 0A 5A, unit: °C, optional: true }
      - { name: errorCode, wire: 02 FD 17, type: u16, optional: true }
      - { name: time, wire: 06 6D, optional: true }
    examples:
      - name: assumed
        hex: >
          28 44 A7 32 78 56 34 12 04 07 7A 2A 00 00 00 2F 2F 0C 13 56 34 12 00 0B 3B 50 02 00 02 FD 17 00
          00 06 6D 07 32 06 7D 18 00
        values: { volume: 123.456, flow: 0.25, flowTemperature: null, time: 2011-08-29T06:50:07 }

  DsmrReading:
    doc: The hourly readings by DSMR (section 10.2). A dongle serves them on the wire with C field 08 (section 10.1.1.4).
    frame: [wmbus, mbus.long]
    control: [0x48, 0x08]
    ci: 0x72
    match: { manufacturer: LUG, version: 4 }
    length: 0x56
    encryption: { modes: [none, dsmr-4], blocks: 4 }   # assumed: mode 4 is CBC with a zero IV
    records:
      - { name: time, wire: 06 6D }
      - name: features
        wire: 01 FD 67
        bits: &features
          - { at: 0, name: clock }
          - { at: 1, name: valve }
          - { at: 2, name: convertedVolume }
      - { name: equipmentId, wire: 0D 78 11, size: 0..30, doc: It has 17 characters from the factory. }
      - { name: energy, wire: 0C 0F, unit: MJ }
      - { name: hourlyEnergy, wire: 4C 0F, unit: MJ, doc: The energy at the last full hour. }
      - { name: volume, wire: 0C 13, unit: m3 }
      - { name: hourlyVolume, wire: 4C 13, unit: m3, doc: The volume at the last full hour. }
      - { name: hourlyTime, wire: 46 6D, doc: The last full hour. }
    examples:
      - name: as-printed   # DR1 is printed backwards, and DR8 has another date than its text says
        hex: >
          56 48 A7 32 78 56 34 12 04 04 1A 82 72 78 56 34 12 A7 32 04 04 00 00 00 00 06 6D 00 C2 58 1A 52
          10 25 12 01 FD 67 01 0D 78 11 31 31 34 31 41 D0 31 30 30 36 36 36 30 30 37 43 30 30 30 0C 0F 79
          33 3C 10 31 00 4C 0F 59 10 31 00 0C 13 00 58 90 04 4C FD 71 13 90 54 90 04 46 6D 00 00 14 C3 02
          00 9A F0
        values: { time: 2016-05-16T18:26:00, hourlyTime: 2006-02-03T20:00:00 }
        round-trip: values
      - name: corrected
        hex: >
          56 48 A7 32 78 56 34 12 04 04 1A 82 72 78 56 34 12 A7 32 04 04 00 00 00 00 06 6D 12 29 6D 25 10
          52 1A 00 01 FD 67 01 0D 78 11 31 31 34 31 48 D6 31 30 30 36 36 36 30 30 37 43 30 30 30 0C 0F 79
          33 3C 10 31 00 4C 0F 59 10 31 00 0C 13 00 58 90 04 4C FD 71 13 90 54 90 04 46 6D 00 00 10 52 1A
          00 B0 BC
        values: &readings
          time: 2010-10-18T16:37:18
          features: { clock: true }
          equipmentId: 000C7006660011411
          energy: 3110790
          hourlyEnergy: 3110590
          volume: 4905.8
          hourlyVolume: 4905.49
          hourlyTime: 2010-10-18T16:00:00
      - name: encrypted
        hex: >
          56 48 A7 32 78 56 34 12 04 04 1A 82 72 78 56 34 12 A7 32 04 04 07 00 40 04 D2 C1 F9 F9 76 0D 78
          3E BC 7D E7 B7 F7 BB 99 37 8D D5 DF B8 32 82 9A D5 5D 6F 48 BD 63 8A 17 C9 5B 23 F6 0C 9F 2A F4
          52 C5 5C 0E 3E 42 F7 6E 65 E6 34 61 77 8A 5A 10 B2 49 6D A1 F7 32 44 D0 59 78 EA D7 61 9F B9 60
          BB 35 8B
        key: *key
        values: *readings
      - name: wired
        hex: >
          68 4F 4F 68 08 00 72 78 56 34 12 A7 32 04 04 00 00 00 00 06 6D 12 25 10 52 1A 00 01 FD 67 01 0D
          78 11 31 31 34 31 31 30 30 36 36 36 30 30 37 43 30 30 30 0C 0F 79 10 31 00 4C 0F 59 10 31 00 0C
          13 00 58 90 04 4C 13 90 54 90 04 46 6D 00 00 10 52 1A 00 D0 16
        values: *readings
      - name: wired-encrypted
        hex: >
          68 4F 4F 68 08 01 72 78 56 34 12 A7 32 04 04 07 00 40 04 D2 C1 F9 0D 78 3E BC 7D E7 B7 F7 BB 99
          37 8D D5 DF B8 32 D5 5D 6F 48 BD 63 8A 17 C9 5B 23 F6 0C 9F 2A F4 5C 0E 3E 42 F7 6E 65 E6 34 61
          77 8A 5A 10 B2 49 F7 32 44 D0 59 78 EA D7 61 9F B9 60 BB 76 16
        key: *key
        values: *readings
      - name: wrong-key
        hex: >
          56 48 A7 32 78 56 34 12 04 04 1A 82 72 78 56 34 12 A7 32 04 04 07 00 40 04 D2 C1 F9 F9 76 0D 78
          3E BC 7D E7 B7 F7 BB 99 37 8D D5 DF B8 32 82 9A D5 5D 6F 48 BD 63 8A 17 C9 5B 23 F6 0C 9F 2A F4
          52 C5 5C 0E 3E 42 F7 6E 65 E6 34 61 77 8A 5A 10 B2 49 6D A1 F7 32 44 D0 59 78 EA D7 61 9F B9 60
          BB 35 8B
        key: 00112233445566778899AABBCCDDEEFF
        error: wrong-key

  DsmrWaterReading:
    doc: The hourly readings of the water meter W550, by DSMR.
    # Assumed: the heat meter's telegram without its energy.
    frame: [wmbus, mbus.long]
    control: [0x48, 0x08]
    ci: 0x72
    match: *water
    encryption: { modes: [none, dsmr-4] }
    records:
      - { name: time, wire: 06 6D }
      - { name: features, wire: 01 FD 67, optional: true, bits: *features }
      - { name: equipmentId, wire: 0D 78 11, size: 0..30, optional: true }
      - { name: volume, wire: 0C 13, unit: m3 }
      - { name: hourlyVolume, wire: 4C 13, unit: m3, optional: true, doc: The volume at the last full hour. }
      - { name: hourlyTime, wire: 46 6D, optional: true, doc: The last full hour. }
    examples:
      - name: assumed
        hex: >
          36 48 A7 32 78 56 34 12 04 07 72 78 56 34 12 A7 32 04 07 2A 00 00 00 06 6D 12 25 10 52 1A 00 01
          FD 67 01 0C 13 00 58 90 04 4C 13 90 54 90 04 46 6D 00 00 10 52 1A 00
        values: { volume: 4905.8, hourlyVolume: 4905.49, hourlyTime: 2010-10-18T16:00:00 }

  AccessDemand:
    doc: Asks a master to bind the module. It comes each minute, for up to 24 hours (section 10.1.1.10).
    frame: wmbus
    control: 0x48
    ci: 0x8B   # assumed: a long header without data
    match: { manufacturer: LUG, version: 4 }
    examples:
      - name: assumed
        hex: 16 48 A7 32 78 56 34 12 04 04 A7 51 8B 78 56 34 12 A7 32 04 04 01 00 00 00 EF D9

  Confirm:
    doc: The master's answer to an access demand. Its header has the meter's address, and its link layer the master's.
    frame: wmbus
    control: 0x06   # assumed
    ci: 0x80        # assumed: a long header without data
    examples:
      - name: assumed
        hex: 16 06 A7 32 11 00 00 00 01 31 AC CD 80 78 56 34 12 A7 32 04 04 01 00 00 00 ED C2

  KeyTransfer:
    doc: Gives the module a new key, encrypted under its individual one (section 10.3.1). The layout is assumed from DSMR P2 v4.
    frame: [wmbus, mbus.long]
    control: 0x53
    ci: [0x5A, 0x5B, 0x51]
    records:
      - { name: firstHalf, wire: 07 FD 19, type: bytes }
      - { name: secondHalf, wire: { storage1: 47 FD 19, storage0: 07 FD 19 }, form: secondRecord, occurrence: 2, type: bytes }
    examples:
      - name: short-header-storage-0
        hex: >
          24 53 A7 32 78 56 34 12 04 04 F7 9A 5A 01 00 00 00 07 FD 19 03 E0 EE D1 F6 8E 9B 8F 39 C2 07 FD
          19 5E 13 72 75 4A B7 9F 27 E7 80
        values: { firstHalf: 03E0EED1F68E9B8F, secondHalf: 5E1372754AB79F27, secondRecord: storage0 }
      - name: short-header-storage-1
        hex: >
          24 53 A7 32 78 56 34 12 04 04 F7 9A 5A 01 00 00 00 07 FD 19 03 E0 EE D1 F6 8E 9B 8F 39 C2 47 FD
          19 5E 13 72 75 4A B7 9F 27 DF 34
        values: { firstHalf: 03E0EED1F68E9B8F, secondHalf: 5E1372754AB79F27, secondRecord: storage1 }
      - name: long-header-storage-0
        hex: >
          2C 53 A7 32 78 56 34 12 04 04 16 67 5B 78 56 34 12 A7 32 04 04 01 00 00 00 07 FD 19 EC 0E 03 E0
          EE D1 F6 8E 9B 8F 07 FD 19 5E 13 72 75 4A C8 0D B7 9F 27 73 94
      - name: long-header-storage-1
        hex: >
          2C 53 A7 32 78 56 34 12 04 04 16 67 5B 78 56 34 12 A7 32 04 04 01 00 00 00 07 FD 19 EC 0E 03 E0
          EE D1 F6 8E 9B 8F 47 FD 19 5E 13 72 75 4A EC 39 B7 9F 27 73 94
      - name: no-header-storage-0
        hex: >
          20 53 A7 32 78 56 34 12 04 04 19 D6 51 07 FD 19 03 E0 EE D1 F6 8E 9B 8F 07 FD 19 5E 0A 02 13 72
          75 4A B7 9F 27 28 3D
      - name: no-header-storage-1
        hex: >
          20 53 A7 32 78 56 34 12 04 04 19 D6 51 07 FD 19 03 E0 EE D1 F6 8E 9B 8F 47 FD 19 5E 9F 11 13 72
          75 4A B7 9F 27 28 3D

  SetTime:
    doc: Sets the clock of a module that accepts this in plain (section 10.3.2.2).
    frame: [wmbus, mbus.long]
    control: 0x53
    ci: [0x5A, 0x5B, 0x51]
    records:
      - { name: time, wire: 06 6D }   # assumed
    examples:
      - name: short-header
        hex: 16 53 A7 32 78 56 34 12 04 04 BE 78 5A 01 00 00 00 06 6D 12 25 10 52 1A 00 A0 77
        values: { time: 2010-10-18T16:37:18 }
      - name: long-header
        hex: >
          1E 53 A7 32 78 56 34 12 04 04 5F 85 5B 78 56 34 12 A7 32 04 04 01 00 00 00 06 6D 12 C3 65 25 10
          52 1A 00 95 69
      - name: no-header
        hex: 12 53 A7 32 78 56 34 12 04 04 50 34 51 06 6D 12 25 10 52 1A 00 20 FB

  SetTimeEncrypted:
    doc: Sets the clock of a module that has its key (section 10.3.2.1).
    frame: [wmbus, mbus.long]
    control: 0x53
    ci: [0x5A, 0x5B]
    encryption: { modes: dsmr-4, blocks: 1 }
    records:
      - { name: sentAt, wire: 06 6D, doc: The master's time of sending. }   # assumed
      - { name: time, wire: { storage0: 06 6D, storage1: 46 6D }, form: secondRecord, occurrence: 2, doc: The new time. }
    examples:
      - name: short-header-storage-0
        hex: >
          1E 53 A7 32 78 56 34 12 04 04 5F 85 5A 01 00 10 04 BE D8 94 4D 97 DC F1 5A 49 A4 3E E3 04 A3 56
          70 6F 97 08 20
        key: *key
        values: { time: 2010-10-18T16:37:18, secondRecord: storage0 }
      - name: short-header-storage-1
        hex: >
          1E 53 A7 32 78 56 34 12 04 04 5F 85 5A 01 00 10 04 7E 0F DE 44 A8 FE DD 51 03 49 87 E4 3B A4 B9
          F4 9A 98 B5 45
        key: *key
        values: { time: 2010-10-18T16:37:18, secondRecord: storage1 }
      - name: long-header-storage-0
        hex: >
          26 53 A7 32 78 56 34 12 04 04 80 BC 5B 78 56 34 12 A7 32 04 04 01 00 10 04 BE D8 94 A6 C3 4D 97
          DC F1 5A 49 A4 3E A3 56 70 6F 97 0F 00
        key: *key
      - name: long-header-storage-1
        hex: >
          26 53 A7 32 78 56 34 12 04 04 80 BC 5B 78 56 34 12 A7 32 04 04 01 00 10 04 7E 0F DE 6C 1F 44 A8
          FE DD 51 03 49 87 A4 B9 F4 9A 98 4B D8
        key: *key
