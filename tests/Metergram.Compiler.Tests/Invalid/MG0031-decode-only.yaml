namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: batch, type: u32, repeat: to-end, decoded-by: DecodeBatch }
#               ^ MG0031: Reading: 'batch' has no method that encodes it, so the telegram must say 'decode-only', with the reason
