# A waste consortium in Castelló: one machine, ordered once.
# The budget, the deadline and the penalties follow the tender. The supplier is invented.
timezone: Europe/Madrid
language: es
organisation: { name: Consorcio de residuos de Castelló, taxId: P0000000D }

suppliers:
  - { id: maquinaria, name: Maquinaria de Ejemplo S.L., taxId: B00000004, language: es }

contracts:
  - id: castello
    name: Suministro de una máquina (Castelló)
    kind: one-off
    supplier: maquinaria
    value: 20661.00
    budget: { amount: 20661.00, vatIncluded: false }
    price: { kind: fixed, unitPrice: 20661.00 }
    deadlines: { ordinary: { months: 2 } }
    delay: [{ kind: percent, percent: 5, per: week }]
    defect:
      tiers:
        - { days: 15, perDay: 100 }
        - { days: 15, perDay: 200 }
        - { days: 15, perDay: 500 }
    warrantyMonths: 12 # the least that a bid may offer
    tender:
      price: 20661.00
      criteria:
        - { kind: price-cut, points: 70 }
        - { kind: proportional, column: warrantyMonths, above: 12, points: 30, name: Meses de garantía }
      abnormal: { pointsAboveMean: 10, trimFrom: 5 }
