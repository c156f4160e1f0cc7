records:
  - { name: forwarded, passthrough: true }
  - { name: rssi, wire: 01 FD 71, unit: dBm }
