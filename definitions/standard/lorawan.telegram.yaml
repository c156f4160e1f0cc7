namespace: LoRaWan

frames:
  Payload:
    id: lorawan
    doc: An application payload as a network server gives it, checked and decrypted.
    fields:
      - payload
