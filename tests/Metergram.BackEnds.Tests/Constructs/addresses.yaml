fields:
  - { name: wired, type: address }
  - { name: radio, type: radio-address }
  - { name: maker, type: manufacturer }
