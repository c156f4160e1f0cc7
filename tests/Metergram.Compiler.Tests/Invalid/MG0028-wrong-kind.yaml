namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: count, type: u8 }
      - { name: deltas, type: u8, repeat: 2 }
      - { name: local, type: date-f }
      - { name: extra, type: u8, when: count }
#                                      ^ MG0028: Reading.extra: a condition is needed here, but this is a plain number: compare it with something
      - { name: total, value: count + deltas }
#                                   ^ MG0028: Reading.total: a number is needed here, but this is a list
      - { name: age, value: received - local, unit: s }
#                                    ^ MG0028: Reading.age: a UTC time and a local time cannot be subtracted
      - { name: all, value: sum(count) }
#                               ^ MG0028: Reading.all: a list is needed here, but this is a plain number
