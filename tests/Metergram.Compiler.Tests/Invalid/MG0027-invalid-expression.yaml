namespace: Acme
telegrams:
  Reading:
    frame: lorawan
    fields:
      - { name: a, type: u8 }
      - { name: unfinished, value: a + }
#                                     ^ MG0027: Reading.unfinished: expected a number, a name or '(', but the expression ends; inside braces, one with a comma needs quotes
      - { name: unclosed, value: (a + 1 }
#                                      ^ MG0027: Reading.unclosed: expected ')', but the expression ends; inside braces, one with a comma needs quotes
      - { name: twoValues, value: a a }
#                                   ^ MG0027: Reading.twoValues: expected an operator, but found 'a'
      - { name: tooMany, value: "abs(a, a)" }
#                                ^ MG0027: Reading.tooMany: abs takes 1 value, but has 2
      - { name: comma, type: u8, scale: "0,1" }
#                                         ^ MG0027: Reading.comma: expected an operator, but found ','
