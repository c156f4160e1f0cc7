fields:
  - { name: isOpen, type: bool }
