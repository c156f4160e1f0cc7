namespace: Acme
telegrams:
  Wired: { frame: mbus.long, control: 0x08, ci: 0x72, claim: { address: [manufacturer, version, device-type, id] } }
#                                                                       ^ MG0041: Wired: only the address of a radio frame can have another order
  Twice: { frame: wmbus, control: 0x44, ci: 0x7A, claim: { address: [manufacturer, id, id] } }
#                                                                   ^ MG0041: Twice: an address has each of manufacturer, id, version and device-type once
  NoHeader: { frame: wmbus, control: 0x44, ci: 0xA0, claim: { mode: 16 } }
#                                                                   ^ MG0041: NoHeader: a mode stands in the header after the CI field: give 'header: short' or 'header: long'
  NoCi: { frame: lorawan, claim: { header: short } }
#                                          ^ MG0041: NoCi: only a CI field has a header after it
  Both: { frame: wmbus, control: 0x44, ci: 0x7A, encryption: { modes: oms-5 }, scrambling: { xor: 5A } }
#                                                            ^ MG0041: Both: of the standard's modes, only ell-ctr goes with 'scrambling' or a claim's 'mode': make two telegrams
