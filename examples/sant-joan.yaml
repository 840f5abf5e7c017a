# Sant Joan de les Abadesses (Girona): wood chips for the library's boiler.
# The silo's size, the budget, deadlines, prices and moisture rules follow the tender. The supplier,
# address, silo shape, contract dates and the choice of priority origins are invented.
timezone: Europe/Madrid
language: ca
organisation: { name: Ajuntament de Sant Joan de les Abadesses, taxId: P0000000B }

sites:
  - id: biblioteca
    name: Biblioteca de Sant Joan
    address: "Carrer d'Exemple 1, Sant Joan de les Abadesses"
    weather:
      # Girona airport, 2000-2024 (AEMET), less 4 °C for the town's altitude.
      normals: [3.5, 4.5, 7.0, 9.4, 13.0, 17.9, 20.4, 20.4, 16.8, 13.2, 7.7, 4.3]

suppliers:
  - { id: estelles, name: Estelles d'Exemple S.L., taxId: B00000002, language: ca, email: comandes@estelles.example }

contracts:
  - id: sant-joan
    name: Estella forestal (Sant Joan)
    supplier: estelles
    # managedBy: supplier # for a bidder who took the remote-monitoring option
    product: Estella P45S A2
    unit: t
    orderPrefix: COM
    start: 2026-01-01
    end: 2026-12-31
    renewal: { months: 12, times: 1 }
    warrantyMonths: 2
    value: 7713.39
    budget: { amount: 7713.39, vatIncluded: false }
    autonomyDays: 15
    deadlines:
      ordinary: { naturalDays: 2 }
      urgent: { naturalDays: 2 }
      replacement: { hours: 48 }
    unloading: { days: [mon, tue, wed, thu, fri], from: "08:00", to: "14:00" }
    load: { step: 0.1 }
    moisture: { measures: 5, limit: 36, mostOverLimit: 1 }
    price:
      kind: energy
      perMWh: 41.86
      perTonne: 145.54 # used only with method: factor
      table:
        - { moisture: 25, kWhPerTonne: 3771, factor: 1.08 }
        - { moisture: 26, kWhPerTonne: 3712, factor: 1.07 }
        - { moisture: 27, kWhPerTonne: 3653, factor: 1.05 }
        - { moisture: 28, kWhPerTonne: 3594, factor: 1.03 }
        - { moisture: 29, kWhPerTonne: 3536, factor: 1.02 }
        - { moisture: 30, kWhPerTonne: 3477, factor: 1.00 }
        - { moisture: 31, kWhPerTonne: 3418, factor: 0.98 }
        - { moisture: 32, kWhPerTonne: 3359, factor: 0.97 }
        - { moisture: 33, kWhPerTonne: 3301, factor: 0.95 }
        - { moisture: 34, kWhPerTonne: 3242, factor: 0.93 }
        - { moisture: 35, kWhPerTonne: 3183, factor: 0.92 }
    delay:
      - { kind: statutory } # added here; the tender names only the fossil fuel
      - { kind: fossil-fuel }
    origins:
      classes: [forest pública, prevenció d'incendis, gestió conjunta, privada]
      priority: [forest pública, prevenció d'incendis, gestió conjunta]
      promisedPercent: 30
    delivery:
      fields: [sellerReference, carrier, fuelType, woodOwner, origin, originClass, transport, kilometres, incidents]
      optionalFields: [particleSize]
      attachments: [moisture-printout, certificate]
    tender:
      price: 41.86
      per: MWh
      excludeAbovePrice: false # the tender does not say
      criteria:
        - { kind: price-gap, points: 60 }
        - { kind: yes-no, column: telemetry, points: 15, name: Telemetria i reposició sense avís }
        - { kind: yes-no, column: origin, points: 25, name: Origen prioritari }

vessels:
  - id: sitja
    name: Sitja de la biblioteca
    site: biblioteca
    unit: m3
    capacity: 50
    fuel: chips
    density: 250 # a start; weighed deliveries correct it
    contract: sant-joan
    annualUse: 212 # 53 t
    shape: { kind: box, length: 4, width: 4, height: 3.125 }
    # With no level sensor, the stock can follow the boiler's heat meter instead:
    # heatMeter: { efficiencyPercent: 85, unit: kWh }

# A radar on Modbus TCP:
# modbus:
#   - id: radar
#     tcp: { host: radar.example }
#     points:
#       - { vessel: sitja, table: input, address: 2002, type: float32, quantity: distance, unit: m, status: { address: 2000, mask: 1 } }
