# Palamós (Girona): vehicle fuel at the pump, in two lots.
# Budgets, the price rule, hours and penalties follow the tender. The supplier, the contract dates and the
# 0.075 € discount are invented, and so is the severity of a wrong fuel, other goods and a passed limit.
timezone: Europe/Madrid
language: ca
organisation: { name: Ajuntament de Palamós, taxId: P0000000C }

suppliers:
  - { id: benzinera, name: Benzinera d'Exemple S.L., taxId: B00000003, language: ca }

contracts:
  - &lot
    id: palamos-diesel
    name: Gasoil de vehicles (Palamós)
    kind: fleet
    supplier: benzinera
    unit: L
    start: 2026-01-01
    end: 2026-12-31
    renewal: { months: 12, times: 1, noticeMonths: 2, bridgeMonths: 9 }
    modificationPercent: 20
    value: 23120.00
    budget: { amount: 27975.20, vatIncluded: true }
    deadlines: { ordinary: { hours: 0 } }
    unloading: { from: "06:00", to: "22:00" }
    price: { kind: reference, series: girona-diesel, factor: 1.1, discount: 0.075, decimals: 3, settle: yearly }
    fuels:
      diesel: { names: [gasoil, gasoli, gasóleo] }
    delay: [{ kind: amount, amount: 100, per: hour }]
    ticketFields: [department, time, signed]
    faults: { minor: 500, serious: 1000, very-serious: 1500 }
    breaches:
      unauthorised: serious
      missing-field: minor
      overcharge: minor
      wrong-fuel: minor
      other-goods: minor
      over-limit: minor

  - <<: *lot
    id: palamos-petrol
    name: Benzina de vehicles (Palamós)
    value: 15400.00
    budget: { amount: 18634.00, vatIncluded: true }
    price: { kind: reference, series: girona-petrol, factor: 1.1, discount: 0.075, decimals: 3, settle: yearly }
    fuels:
      petrol: { names: [benzina, gasolina, sense plom, sin plomo, unleaded, SP95] }
