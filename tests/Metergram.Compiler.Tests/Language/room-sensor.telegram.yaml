namespace: Language.RoomSensor
source: After the manual of Elvaco's CMa20w, which sends what it has not measured yet in the error state

telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: ELV, version: 1..9, device-type: 0x1B }
    encryption: { modes: [none, oms-5] }
    records:
      - { filler: 2 }
      - { name: temperature, wire: 02 65, unit: °C }
      - { name: average1h, wire: 42 65, unit: °C }
      - { name: average24h, wire: 82 01 65, unit: °C }
      - { name: minimum1h, wire: 22 65, unit: °C }
      - { name: maximum1h, wire: 12 65, unit: °C }
    examples:
      - name: good
        hex: >
          25 44 96 15 21 43 65 87 01 1B 7A 01 00 00 20 2F 2F 02 65 66 08 42 65 34 08 82 01 65 D0 07 22 65
          02 08 12 65 98 08
        values: { temperature: 21.5, average1h: 21, average24h: 20, minimum1h: 20.5, maximum1h: 22 }
      - name: first-hour
        hex: >
          25 44 96 15 21 43 65 87 01 1B 7A 01 00 00 20 2F 2F 02 65 66 08 72 65 00 00 B2 01 65 00 00 32 65
          00 00 32 65 00 00
        values: { temperature: 21.5, average1h: null, average24h: null, minimum1h: null, maximum1h: null }
        round-trip: values
