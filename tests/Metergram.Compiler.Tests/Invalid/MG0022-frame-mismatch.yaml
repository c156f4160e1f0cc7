namespace: Acme
telegrams:
  Uplink: { frame: lorawan, ci: 0x72 }
#                               ^ MG0022: Uplink: lorawan has no CI field
  Matched: { frame: lorawan, match: { manufacturer: ACM } }
#                                   ^ MG0022: Matched: neither the frame nor the CI field's header has an address to match
  Sealed: { frame: wmbus, control: 0x44, ci: 0x78, encryption: { modes: oms-5 } }
#                                                              ^ MG0022: Sealed: only a CI field with a header, such as 0x72 or 0x7A, can announce this mode
  Ping: { frame: mbus.short, control: 0x40, fields: [{ name: a, type: u8 }] }
#                ^ MG0022: Ping: mbus-short carries 0 bytes, but the telegram needs 1
  Info: { frame: sml, fields: [{ name: a, type: u8 }] }
#                ^ MG0022: Info: an SML frame holds 'entries', or a 'message' with 'elements'
