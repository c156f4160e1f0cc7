records:
  - { name: time, wire: { current: 06 6D, stored: 46 6D }, form: timeForm }
