fields:
  - { name: day, type: date-g }
  - { name: minute, type: date-f }
  - { name: second, type: date-i }
  - { name: clock, type: time-j }
