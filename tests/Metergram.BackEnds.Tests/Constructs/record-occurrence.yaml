records:
  - { name: first, wire: 01 FD 3A }
  - { name: second, wire: 01 FD 3A, occurrence: 2 }
