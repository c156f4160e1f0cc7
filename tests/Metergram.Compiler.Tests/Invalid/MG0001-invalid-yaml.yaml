namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: volume, type: u8
#     ^ MG0001: the YAML cannot be read from here on: is a bracket or a quote left open?
      - { name: flow, type: u8 }
