namespace: Apator.Wmbus08
source: Real frames, and the layout that wmbusmeters reads them by

# The module counts thirds of a litre, so its volumes are rounded to the millilitre.
telegrams:
  ShortReading:
    doc: An AT-WMBUS-08 water module, with one stored volume.
    frame: wmbus
    control: 0x44
    ci: 0xA0
    match: { manufacturer: APT, version: [0x03, 0x0F], device-type: [0x03, 0x0F] }
    fields:
      - { name: volume, type: u32, scale: 1/3000, round: 0.000001, unit: m3 }
      - { name: unknown, type: bytes, size: 10 }
      - { name: storedVolume, type: u32, scale: 1/3000, round: 0.000001, unit: m3, doc: An earlier volume (inferred). }
      - { name: rest, type: bytes, size: 0..43, doc: Its coding is unknown. }
    examples:
      - name: reading
        hex: 1C 44 14 86 78 56 34 12 0F 0F A0 C1 A6 05 00 01 02 03 04 05 06 07 08 09 0A 40 7E 05 00
        values: { volume: 123.456333, storedVolume: 120 }

  Reading:
    doc: An AT-WMBUS-08 water module, with the volumes of twelve months.
    frame: wmbus
    control: 0x44
    ci: 0xA0
    match: { manufacturer: APT, version: [0x03, 0x0F], device-type: [0x03, 0x0F] }
    fields:
      - { name: volume, type: u32, scale: 1/3000, round: 0.000001, unit: m3 }
      - { name: unknown, type: bytes, size: 10 }
      - { name: storedVolumes, type: u32, scale: 1/3000, round: 0.000001, unit: m3, repeat: 12, doc: "Earlier volumes, January to December (inferred)." }
      - { name: rest, type: bytes, doc: Its coding is unknown. }
    examples:
      - name: reading
        hex: >
          4C 44 14 86 78 56 34 12 03 03 A0 C2 A6 05 00 01 02 03 04 05 06 07 08 09 0A A8 43 05 00 40 7E 05
          00 B8 F9 02 00 50 34 03 00 E8 6E 03 00 80 A9 03 00 18 E4 03 00 B0 1E 04 00 48 59 04 00 E0 93 04
          00 78 CE 04 00 10 09 05 00 01 02 03 04
        values: { volume: 123.456667, storedVolumes: [115, 120, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110] }
