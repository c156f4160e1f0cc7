namespace: Acme
telegrams:
  Reading:
    doc: One telegram in every security mode and coding.
    frame: wmbus
    control: [0x44, 0x53]
    ci: [0x7A, 0x5B]
    match: { manufacturer: ACM, version: 1 }
    encryption: { modes: [none, oms-5, oms-7, dsmr-4, dsmr-15, ell-ctr] }
    records:
      - { name: volume, wire: 04 13, unit: l }
      - { name: temperature, wire: 02 5A, unit: °C }
  PartlyEncrypted:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    encryption: { modes: oms-5, to: volume }
    records:
      - { name: volume, wire: 04 13, unit: l }
      - { name: temperature, wire: 02 5A, unit: °C }
