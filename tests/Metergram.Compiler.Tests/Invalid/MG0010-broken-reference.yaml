namespace: Acme
groups:
  Loop:
    fields:
      - include: Loop
#                ^ MG0010: Loop: 'Loop' leads back to itself
telegrams:
  Egg: { extends: Hen }
#                 ^ MG0010: Egg: 'Hen' has errors of its own: mend those first
  Hen: { extends: Egg }
#                 ^ MG0010: Hen: 'Egg' leads back to itself
