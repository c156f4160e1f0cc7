# The request and the selection are the standard's: MBus.Request and MBus.Select.
# A reply carries the meter's address and not the gateway's, so none has a `match`.
namespace: Relay.RelAir
source: Relay RelAir R2M manual, firmware 1.5.0

groups:
  Reception:
    records:
      - { name: rssi, wire: 01 FD 71, unit: dBm, optional: true, doc: How strong the meter's last telegram was. }
      - { name: age, wire: 02 74, type: u16, unit: s, optional: true, doc: How long ago it came. }

telegrams:
  Empty:
    doc: The meter is on the whitelist, but has not been heard yet.
    frame: mbus.long
    control: 0x08   # printed as SND_UD, but it is RSP_UD
    ci: 0x72
    length: 0x17
    records:
      - include: Reception
    examples:
      - name: printed
        hex: 68 17 17 68 08 00 72 00 11 22 33 AC 48 B8 07 01 00 00 00 01 FD 71 00 02 74 84 03 00 16
        values: { rssi: 0, age: 900 }
      - name: bare
        hex: 68 0F 0F 68 08 00 72 00 11 22 33 AC 48 B8 07 01 00 00 00 94 16
        values: { rssi: null, age: null }

  Container:
    doc: A radio telegram that the gateway could not decrypt.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: telegram, wire: 0D FD 3B, contains: wmbus, doc: The radio frame from its L field on. }
      - include: Reception
    examples:
      - name: with-key   # the printed container is a fragment, so this one holds a whole frame
        hex: &container >
          68 5A 5A 68 08 00 72 00 11 22 33 AC 48 B8 07 01 00 00 00 0D FD 3B 3F 3E 44 A7 32 78 56 34 12 04
          04 7A 07 00 30 05 51 8B C2 46 4C 56 40 51 0B E1 BC CB 54 C4 19 3B 62 F5 BE CB 4D 6A 57 9E C8 1F
          13 61 94 D5 F2 83 5F 37 AC E6 C4 77 EB 6B A4 38 85 40 32 9C 4A 31 01 FD 71 A0 02 74 84 03 AF 16
        key: 000102030405060708090A0B0C0D0E0F
        values: { rssi: -96, age: 900 }
      - name: without-key
        hex: *container
      - name: bare
        hex: >
          68 52 52 68 08 00 72 78 56 34 12 A7 32 04 04 01 00 00 00 0D FD 3B 3F 3E 44 A7 32 78 56 34 12 04
          04 7A 07 00 30 05 51 8B C2 46 4C 56 40 51 0B E1 BC CB 54 C4 19 3B 62 F5 BE CB 4D 6A 57 9E C8 1F
          13 61 94 D5 F2 83 5F 37 AC E6 C4 77 EB 6B A4 38 85 40 32 9C 4A 31 7F 16
        values: { rssi: null, age: null }

  Forwarded:
    doc: The records of a radio telegram that was plain, or that the gateway decrypted.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: records, passthrough: true, doc: "The meter's records, without fillers." }
      - include: Reception
      - { name: manufacturerData, wire: 0F, optional: true, doc: "The meter's own tail, if the gateway put its two records before it." }
    examples:
      - name: printed   # 16 08 00 00 is 816 l, not the printed 815
        hex: >
          68 1D 1D 68 08 00 72 00 11 22 33 AC 48 B8 07 01 00 00 00 0C 13 16 08 00 00 01 FD 71 A0 02 74 84
          03 DD 16
        values: { records: 0C1316080000, rssi: -96, age: 900 }
      - name: bare
        hex: 68 15 15 68 08 00 72 00 11 22 33 AC 48 B8 07 01 00 00 00 0C 13 16 08 00 00 D1 16
        values: { records: 0C1316080000, rssi: null, age: null }
      - name: manufacturer-data-alone
        hex: >
          68 1B 1B 68 08 00 72 00 11 22 33 AC 48 B8 07 01 00 00 00 01 FD 71 A0 02 74 84 03 0F 01 02 03 B5
          16
        values: { records: "", rssi: -96, manufacturerData: "010203" }
      - name: defined-meter
        hex: >
          68 42 42 68 08 00 72 78 56 34 12 A7 32 04 04 03 00 00 00 0C 07 51 09 18 02 0C 15 16 23 09 03 0B
          2E 26 35 00 0B 3B 00 00 05 0A 5A 70 09 0A 5E 60 03 02 FD 17 00 00 06 6D 07 32 06 7D 18 00 01 FD
          71 A0 02 74 84 03 4F 16

  BufferOverflow:
    doc: The radio telegram could not be decrypted, and is longer than the 191 bytes of a container.
    frame: mbus.long
    control: 0x08
    ci: 0x6F
    length: 0x10
    fields:
      - { name: buffer overflow, const: 0x02 }
    examples:
      - name: printed
        hex: 68 10 10 68 08 00 6F 00 11 22 33 AC 48 B8 07 01 00 00 00 02 93 16
