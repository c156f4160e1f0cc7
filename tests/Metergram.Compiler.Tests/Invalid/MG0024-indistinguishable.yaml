namespace: Acme
telegrams:
  Reading:
    frame: wmbus
    control: 0x44
    ci: 0x7A
    match: { manufacturer: ACM, version: [1, 2] }
    records:
      - { name: volume, wire: 0C 13, unit: l }
  Newer:
# ^ MG0024: Newer: a frame could be this or Acme.Reading (line 3), as they have the same headers and layout: narrow one's 'match'
    extends: Reading
    match: { manufacturer: ACM, version: [2, 3] }
