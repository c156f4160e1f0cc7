fields:
  - { name: pin, type: u16, secret: true }
