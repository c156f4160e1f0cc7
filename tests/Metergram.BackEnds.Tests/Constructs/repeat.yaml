fields:
  - { name: phases, type: u16, repeat: 3 }
  - { name: events, type: u8, repeat: u8 }
  - { name: deltas, type: u16, repeat: to-end }
