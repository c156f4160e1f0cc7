# Each message is a line of ASCII. The CR LF at its end is left out here.
namespace: Sticks
source: The wireless M-Bus commands of the CUL's firmware

enums:
  CulMode:
    values: { c: 0x63, s: 0x73, t: 0x74 }
  CulReportedMode:
    values: { c: 0x43, s: 0x53, t: 0x54 }

telegrams:
  CulSetMode:
    doc: "`brc`, `brt` or `brs`: sets the radio mode until the power is off. Mode C hears T too."
    frame: Sticks.Serial
    fields:
      - { name: br, const: 62 72 }
      - { name: mode, type: u8, enum: CulMode }
    examples:
      - { name: brc, hex: 62 72 63, values: { mode: c } }

  CulSetModeAnswer:
    doc: "`CMODE`, `TMODE` or `SMODE`."
    frame: Sticks.Serial
    fields:
      - { name: mode, type: u8, enum: CulReportedMode }
      - { name: word, const: 4D 4F 44 45 }
    examples:
      - { name: cmode, hex: 43 4D 4F 44 45, values: { mode: c } }

  CulReportSignal:
    doc: "`X21`: makes link quality and RSSI follow each frame. It has no answer."
    frame: Sticks.Serial
    fields:
      - { name: x21, const: 58 32 31 }
    examples:
      - { name: x21, hex: 58 32 31 }

  CulFormatAReception:
    doc: "`b` and a frame of format A."
    frame: Sticks.Serial
    fields:
      - { name: b, const: 0x62 }
      - { name: digits, type: text, doc: "In hex: the frame with its CRCs, then link quality and RSSI if they are on." }
    examples:
      - { name: start-of-a-line, hex: 62 31 30 34 34, values: { digits: "1044" } }

  CulFormatBReception:
    doc: "`bY` and a frame of format B."
    frame: Sticks.Serial
    fields:
      - { name: bY, const: 62 59 }
      - { name: digits, type: text, doc: As for format A. }
    examples:
      - { name: start-of-a-line, hex: 62 59 31 32 34 34, values: { digits: "1244" } }
