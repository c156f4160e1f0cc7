namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - volume
#       ^ MG0005: Reading: a field must be a mapping of keys to values
      - { name: [a, b], type: u8 }
#               ^ MG0005: Reading: 'name' must be a single value
  Other:
    frame: lorawan
    fields: { name: flow, type: u8 }
#           ^ MG0005: Other: 'fields' must be a list
