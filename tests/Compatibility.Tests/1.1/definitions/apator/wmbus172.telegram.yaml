namespace: Apator.Wmbus172
source: Real frames, and the layout that wmbusmeters reads them by

# The module counts thirds of a cubic metre, so its volumes are rounded to the litre.
telegrams:
  ShortReading:
    doc: An AT-WMBUS-17-2 water module, with one stored volume.
    extends: Apator.Wmbus08.ShortReading
    match: { manufacturer: APT, version: 0x04, device-type: 0x11 }
    fields:
      - { name: volume, scale: 1/3, round: 0.001 }
      - { name: storedVolume, scale: 1/3, round: 0.001 }
    examples:
      - name: reading
        hex: 1C 44 14 86 78 56 34 12 04 11 A0 E2 2E 00 00 01 02 03 04 05 06 07 08 09 0A B4 2D 00 00
        values: { volume: 4000.667, storedVolume: 3900 }

  Reading:
    doc: An AT-WMBUS-17-2 water module, with the volumes of twelve months. Only the AT-WMBUS-08 was seen to send this.
    extends: Apator.Wmbus08.Reading
    match: { manufacturer: APT, version: 0x04, device-type: 0x11 }
    fields:
      - { name: volume, scale: 1/3, round: 0.001 }
      - { name: storedVolumes, scale: 1/3, round: 0.001 }
    examples:
      - name: reading
        hex: >
          48 44 14 86 78 56 34 12 04 11 A0 11 0E 00 00 01 02 03 04 05 06 07 08 09 0A E4 0C 00 00 10 0E 00
          00 2C 01 00 00 58 02 00 00 84 03 00 00 B0 04 00 00 DC 05 00 00 08 07 00 00 34 08 00 00 60 09 00
          00 8C 0A 00 00 B8 0B 00 00
        values: { volume: 1200.333, storedVolumes: [1100, 1200, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000] }
