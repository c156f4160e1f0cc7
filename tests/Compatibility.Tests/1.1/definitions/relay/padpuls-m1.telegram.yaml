namespace: Relay.PadPulsM1
source: Relay, PadPuls M1 user manual 1.3, chapter 4

telegrams:
  Reading:
    doc: The pulse adapter's counter, in the unit that it was set to.
    frame: mbus.long
    control: 0x08
    ci: 0x72
    match: { manufacturer: REL, version: 0x01..0x0F }
    status: { name: state, bits: [{ at: 7, name: writeProtected }] }
    length: 0x1B
    records:
      - { name: counter, wire: 06 xx, vif: counterVif }
      - name: pulse
        doc: One pulse is numerator / denominator steps of the VIF.
        wire: 0F
        fields:
          - { name: index, const: 0x01 }
          - { name: numerator, type: u8 }
          - { name: denominator, type: u8 }
    examples:
      - name: water
        hex: 68 1B 1B 68 08 01 72 21 43 65 87 AC 48 09 07 01 80 00 00 06 14 39 30 00 00 00 00 0F 01 01 01 E5 16
        values: { counter: 123.45 m3, counterVif: "14", state: { writeProtected: true } }
      - name: electricity
        hex: 68 1B 1B 68 08 02 72 22 43 65 87 AC 48 09 02 01 00 00 00 06 05 D2 04 00 00 00 00 0F 01 05 02 C5 16
        values: { counter: 123400 Wh, counterVif: "05", pulse: { numerator: 5, denominator: 2 } }
