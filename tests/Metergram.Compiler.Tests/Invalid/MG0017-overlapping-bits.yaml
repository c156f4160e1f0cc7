namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - bits:
          - { at: 7..4, name: kind }
          - { at: 4, name: leak }
#                 ^ MG0017: Reading.leak: bit 4 belongs to 'kind' already
