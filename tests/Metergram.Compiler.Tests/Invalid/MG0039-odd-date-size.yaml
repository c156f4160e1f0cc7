namespace: Acme
telegrams:
  Reading:
    frame: mbus.long
    control: 0x08
    ci: 0x72
    records:
      - { name: dueDate, wire: 04 6C }
#               ^ MG0039: Reading: VIF 6C is a date of two bytes, but DIF 04 gives 'dueDate' 4: a date and time has the VIF 6D
      - { name: time, wire: 02 6D }
#               ^ MG0039: Reading: VIF 6D is a date and time, but DIF 02 gives 'time' two bytes: a date alone has the VIF 6C
      - { name: stored, wire: 42 6C }
