namespace: Acme
telegrams:
  Short:
    frame: lorawan
    match: any
    fields: [{ name: level, type: u16 }]
  Long:
# ^ MG0032: Long: a frame could be this or Acme.Short (line 3), as some lengths and constants suit both: add what tells them apart
    frame: lorawan
    match: any
    fields: [{ name: level, type: u16 }, { name: battery, type: u8, optional: true }]
