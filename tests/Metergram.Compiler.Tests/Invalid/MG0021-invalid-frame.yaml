namespace: Acme
frames:
  Optical:
    fields:
      - { checksum: sum8, over: payload }
#                               ^ MG0021: Optical: a checksum comes after the payload, and after all that it covers
      - payload
      - { name: control }
#       ^ MG0021: Optical.control: the control must come before the payload
