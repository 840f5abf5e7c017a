# María (Almería): heating oil for six tanks, and fuel for the town's vehicles.
# Capacities, budgets, deadlines and price rules follow the tender. The suppliers, addresses,
# tank shapes, annual use, holidays, contract dates and the 10% discount are invented.
timezone: Europe/Madrid
language: es
organisation: { name: Ayuntamiento de María, taxId: P0000000A }

# To run it for real, add a user for the sensors and a mail server for the orders:
# mqtt:
#   users: [{ username: gateway, password: "${MQTT_PASSWORD}" }]
# mail: { host: smtp.example.org, username: pedidos, password: "${SMTP_PASSWORD}", from: pedidos@example.org }
# maintenance: [mantenimiento@example.org]

weather:
  # Almería airport, 2000-2024 (AEMET), less 7.5 °C for the town's altitude.
  normals: [5.4, 6.1, 7.7, 9.7, 12.7, 16.3, 19.1, 19.9, 17.1, 13.5, 8.9, 6.5]

calendars:
  - id: school
    closures:
      - { name: Navidad, from: 2025-12-22, to: 2026-01-06 }
      - { name: Semana Santa, from: 2026-03-30, to: 2026-04-05 }
      - { name: Verano, from: 2026-06-24, to: 2026-09-09 }
      - { name: Navidad, from: 2026-12-23, to: 2027-01-06 }

sites:
  - { id: colegio, name: Colegio de primaria, address: "Calle de Ejemplo 1, María", calendar: school }
  - { id: canada, name: Escuela de la Cañada, address: "Calle de Ejemplo 2, María", calendar: school }
  - { id: ayuntamiento, name: Ayuntamiento, address: "Plaza de Ejemplo 3, María" }
  - { id: pozo, name: Pozo de las Cuerdas, address: "Camino de Ejemplo 4, María" }
  - { id: generadores, name: Grupos electrógenos, address: "Camino de Ejemplo 5, María" }
  - { id: guarderia, name: Guardería, address: "Calle de Ejemplo 6, María", calendar: school }

suppliers:
  - id: gasoleos
    name: Gasóleos de Ejemplo S.L.
    taxId: B00000000
    language: es
    email: pedidos@gasoleos.example
    emergencyEmail: guardia@gasoleos.example
  - { id: estacion, name: Estación de Ejemplo S.L., taxId: B00000001, language: es }

contracts:
  - id: maria-heating
    name: Gasóleo de calefacción (María)
    supplier: gasoleos
    product: Gasóleo B
    unit: L
    start: 2026-01-01
    end: 2027-12-31
    renewal: { months: 12, times: 2 }
    value: 24793.38 # two years, without VAT
    budget: { amount: 15000.00, vatIncluded: true }
    deadlines:
      ordinary: { hours: 48 }
      urgent: { hours: 8, sameDay: true }
    load: { step: 10 }
    price: { kind: bulletin, series: heating-oil, discountPercent: 10 }
    # The tender states no penalty, so this is the statutory rate. See docs/manager/penalties.md before imposing it.
    delay: [{ kind: statutory }]
    delivery:
      fields: [depot, meterNumber, meterVerifiedOn]
      attachments: [certificate]

  - id: maria-fleet
    name: Combustible de vehículos (María)
    kind: fleet
    supplier: estacion
    unit: L
    start: 2026-01-01
    end: 2027-12-31
    renewal: { months: 12, times: 2 }
    budget: { amount: 9000.00, vatIncluded: true }
    fuels:
      diesel:
        names: [gasóleo, gasóleo A, gasoil, gasoli]
        price: { kind: bulletin, series: diesel, discountPercent: 10, betterPromotion: true }
      petrol:
        names: [gasolina, benzina, sin plomo, unleaded, SP95]
        price: { kind: bulletin, series: petrol, discountPercent: 10, betterPromotion: true }
      adblue: { names: [ad blue] } # an additive: allowed, and billed as charged
    ticketFields: [station, time]
    # The tender names no amounts for faults, so breaches are flagged but not priced.

vessels:
  - id: colegio
    name: Colegio de primaria
    site: colegio
    unit: L
    capacity: 2000
    contract: maria-heating
    annualUse: 7500
    shape: { kind: horizontal-cylinder, diameter: 1.2, length: 1.77 }
  - {
      id: canada,
      name: Escuela de la Cañada,
      site: canada,
      unit: L,
      capacity: 1000,
      contract: maria-heating,
      annualUse: 3000,
    }
  - {
      id: ayuntamiento,
      name: Ayuntamiento,
      site: ayuntamiento,
      unit: L,
      capacity: 820,
      contract: maria-heating,
      annualUse: 2600,
    }
  - {
      id: pozo,
      name: Pozo de las Cuerdas,
      site: pozo,
      unit: L,
      capacity: 700,
      contract: maria-heating,
      annualUse: 1500,
      usage: steady,
    }
  - id: generadores
    name: Grupos electrógenos
    site: generadores
    unit: L
    capacity: 700
    contract: maria-heating
    annualUse: 300
    usage: standby
    burnPerHour: 18 # an example; take it from the generator's plate
    minimumLevel: 350 # a standby tank is kept half full, whatever it uses
  - {
      id: guarderia,
      name: Guardería,
      site: guarderia,
      unit: L,
      capacity: 620,
      contract: maria-heating,
      annualUse: 2000,
    }
