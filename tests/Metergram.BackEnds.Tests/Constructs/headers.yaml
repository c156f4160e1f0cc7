frame: wmbus
control: 0x44
ci: 0x7A
match: { manufacturer: ACM, version: 4 }
encryption: { modes: [none, oms-5], to: volume }
status: { name: alarms, bits: [{ at: 5, name: leak }] }
records:
  - { name: volume, wire: 04 13, unit: l }
  - { name: rssi, wire: 01 FD 71, unit: dBm }
