namespace: Ei.Ei6500
source: The records of real frames, and the names that wmbusmeters gives them

groups:
  Status:
    doc: The state of the alarm's head. No bit says that there is smoke.
    type: u32
    bits:
      - { at: 4..0, name: dustLevel }
      - { at: 5, name: sounderFault }
      - { at: 6, name: tampered }
      - { at: 7, name: endOfLife }
      - { at: 11..8, name: batteryVoltage, scale: 0.05, offset: 2.25, unit: V }
      - { at: 12, name: lowBattery }
      - { at: 13, name: sensorFault }
      - { at: 14, name: obstacleSensorFault }
      - { at: 15, name: endOfLifeWithinYear }
      - { at: 16, name: surveyDone }
      - { at: 17, name: surroundingsChanged }
      - { at: 18, name: headLinkFault }
      - { at: 19, name: interference }
      - { at: 22..20, name: obstacleDistance, doc: "0 is not surveyed, 1 no obstacle, and then 2 is 45 to 60 cm, down to 7 for 0 to 25 cm." }
      - { at: 24, name: obstacle }

telegrams:
  Reading:
    doc: An Ei6500 smoke alarm. An alarm shows as a rise of alarmCount. A date is null for never, which is sent as 2000-01-01.
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: EIE, version: 0x0C, device-type: 0x1A }
    encryption: { modes: [none, oms-5] }
    records:
      - { name: softwareVersion, wire: 0B FD 0F, optional: true }
      - { name: time, wire: 04 6D, optional: true }
      - { name: errorFlags, wire: 02 FD 17, type: u16, optional: true }
      - { name: installationDate, wire: 82 20 6C, absent: 0x0101 }   # assumed
      - { name: lastSoundCheckDate, wire: 42 6C, absent: 0x0101 }   # assumed
      - { name: status, wire: 84 40 FF 2C, type: Status }
      - { name: alarmCount, wire: 82 50 FD 61, type: u16 }
      - { name: lastAlarmDate, wire: 82 50 6C, absent: 0x0101 }
      - { name: removalCount, wire: 82 60 FD 61, type: u16, optional: true }
      - { name: removalDuration, wire: 83 60 FD 31, unit: min, optional: true }
      - { name: lastRemovalDate, wire: 82 60 6C, absent: 0x0101 }
      - { name: testCount, wire: 82 70 FD 61, type: u16, optional: true, doc: How often the test button was pressed. }
      - { name: lastTestDate, wire: 82 70 6C, absent: 0x0101 }
    examples:
      - name: after-an-alarm
        hex: >
          5E 44 25 15 78 56 34 12 0C 1A 7A 2A 00 50 05 85 F2 D6 FC 15 EB A7 73 02 7A 45 68 37 66 2E 0C 45
          66 FA 7E 14 DF F5 73 5F 8C C5 E5 22 F3 CF 03 59 64 6E 13 7D AF 6D DC 40 0D 91 70 EB F7 98 68 C0
          03 C3 2C 12 3B 99 EB 9B 7C 46 54 8D 1E C2 82 BD 99 24 2A 38 50 E8 48 38 09 C2 BD C5 81 FA 06
        key: 000102030405060708090A0B0C0D0E0F
        values:
          installationDate: 2024-05-02
          status: { dustLevel: 9, batteryVoltage: 2.9, surveyDone: true, obstacleDistance: 4, obstacle: true, tampered: false }
          alarmCount: 2
          lastAlarmDate: 2026-03-13
          removalCount: 0
          lastRemovalDate: null
          testCount: 7
          lastTestDate: 2025-12-01
