namespace: Holley.Ehz541
source: Holley DTZ541 manual, section 10, with the power scale that logged meters have

telegrams:
  StatusOnly: { extends: Holley.Dtz541.StatusOnly }
  MeterIdentity: { extends: Holley.Dtz541.MeterIdentity }
  MeterControl: { extends: Holley.Dtz541.MeterControl }

  MeterReading:
    extends: Holley.Dtz541.MeterReading
    doc: Data set 2, with power in whole watts.
    fields:
      - { name: power, scale: 1 }
      - { name: powerL1, scale: 1 }
      - { name: powerL2, scale: 1 }
      - { name: powerL3, scale: 1 }
    examples:
      - name: exporting
        hex: >
          11 00 00 06 23 CD 00 00 06 23 CD 00 00 00 00 00 00 00 00 12 34 00 00 00 12 34 00 00 00 00 00 FF
          FF 9F 00 00 00 FF FF 9F 00 00 00 00 08 29 04 00 48 3A 68
        values: { energyExport: 0.466, power: -97, powerL2: -97, status: { exporting: true, exportingL2: true } }
