namespace: Apator.Na1
source: Real frames of one module, and a public decoder

groups:
  Alarms:
    doc: None has been seen set among the present alarms, and only minFlow among the past ones.
    bits:
      - { at: 0, name: lowBattery, doc: Among the past alarms it is about the battery's lifetime. }
      - { at: 1, name: magnet }
      - { at: 2, name: removed }
      - { at: 3, name: leak }
      - { at: 4, name: noChange }
      - { at: 5, name: backflow }
      - { at: 6, name: maxFlow }
      - { at: 7, name: minFlow }

telegrams:
  Reading:
    doc: The water module's telegram. It is always encrypted.
    frame: wmbus
    control: 0x44
    ci: [0xA0, 0xA1]
    match: { manufacturer: APA, version: 0x14, device-type: 0x07 }
    scrambling:
      over: marker..pastAlarms
      aes: cbc
      iv: [address, "repeat(accessNumber, 8)"]
      check: marker == 0x2F # inferred
      # One encrypted frame in 256 has 2F here too. So less than 262 m3 must also have run since the stored reading, and the
      # clock be between 2010 and 2050.
      already-plain: plain[13] == 0 and time[3] >= 0x12 and time[3] <= 0x5F
    fields:
      - { name: accessNumber, type: u8 }
      - name: status
        doc: Only summerTime has been seen set.
        bits:
          - { at: 0, name: summerTime }
          - { at: 1, name: storedReading }
          - { at: 2, name: overspeed }
          - { at: 3, name: accessError }
          - { at: 4, name: twoWayBlocked }
          - { at: 5, name: installation }
          - { at: 6, name: temperatureFault }
          - { at: 7, name: serviceEvent }
      - { name: marker, const: 0x2F }
      - type: u32
        bits:
          - { at: [31..8, 3..0], name: volume, scale: 10 ^ (exponent - 3), unit: m3 }
          - { at: 5..4, name: exponent, doc: The volumes count in 10 ^ n litres. Only 0 has been seen. }
          - { at: 7..6, name: unknownBits }
      - { name: time, type: u32, since: 2000-01-01 }
      - type: u40
        bits:
          - { at: [15..10, 7..0], name: storedAge, unit: h, doc: How long ago the stored reading was taken. }
          - { at: [39..16, 9..8], name: volumeSinceStored, scale: 10 ^ (exponent - 3), unit: m3 }
      - { name: storedTime, value: time - storedAge }
      - { name: storedVolume, value: volume - volumeSinceStored, unit: m3 }
      - { name: alarms, type: Alarms }
      - { name: pastAlarms, type: Alarms }
    examples:
      - name: leaking
        hex: 1C 44 01 06 78 56 34 12 14 07 A0 2A 01 C7 16 0D B8 A4 B5 31 87 09 50 C8 B0 8D 9D BD F2
        key: 000102030405060708090A0B0C0D0E0F
        values:
          status: { summerTime: true }
          volume: 123.456 m3
          time: 2026-03-14 09:30
          storedTime: 2026-03-01 00:30
          storedVolume: 119.135 m3
          alarms: { leak: true, magnet: false }
          pastAlarms: { minFlow: true }
      - name: wrong-key
        hex: 1C 44 01 06 78 56 34 12 14 07 A0 2A 01 C7 16 0D B8 A4 B5 31 87 09 50 C8 B0 8D 9D BD F2
        key: F0E0D0C0B0A090807060504030201000
        error: wrong-key
