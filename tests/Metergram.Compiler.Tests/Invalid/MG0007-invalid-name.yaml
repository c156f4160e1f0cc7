namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: Flow_rate, type: u8 }
#               ^ MG0007: Reading.Flow_rate: 'Flow_rate' must be camelCase, such as flowTemperature: a to z first, then letters and digits
      - { name: "clear\e[2J", const: 0x55 }
#               ^ MG0007: Reading.clear\u001B[2J: 'clear\u001B[2J' must be one line of up to 100 visible characters
  lowerCase: { frame: lorawan }
# ^ MG0007: lowerCase: 'lowerCase' must be PascalCase, such as WaterMeter: A to Z first, then letters and digits
