records:
  - { name: radio, wire: 0D FD 3B, contains: wmbus }
