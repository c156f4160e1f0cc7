namespace: Acme
telegrams:
  Wired: { frame: mbus.long, control: 0x08, ci: 0x72, claim: { address: [manufacturer, version, device-type, id] } }
  Twice: { frame: wmbus, control: 0x44, ci: 0x7A, claim: { address: [manufacturer, id, id] } }
  NoHeader: { frame: wmbus, control: 0x44, ci: 0xA0, claim: { mode: 16 } }
  NoCi: { frame: lorawan, claim: { header: short } }
  Both: { frame: wmbus, control: 0x44, ci: 0x7A, encryption: { modes: oms-5 }, scrambling: { xor: 5A } }
