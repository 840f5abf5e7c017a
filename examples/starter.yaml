# yaml-language-server: $schema=./silowatch.schema.json
#
# `silowatch check` validates this file. A running service reloads it when it is saved.
# The Settings page edits it too, and keeps your remarks.
# ${NAME} is read from the environment, or from a .env file beside this one.
timezone: Europe/Madrid
language: en # of alerts by e-mail: en, es or ca
dataDir: ./data

http: { host: 127.0.0.1, port: 8080 } # publicUrl: the address that suppliers' links should use

mqtt:
  host: 127.0.0.1 # 0.0.0.0 lets sensors on the network in
  port: 1883
  users:
    - { username: gateway, password: "${MQTT_PASSWORD}" }

# influx: { url: "http://127.0.0.1:8086", database: silowatch }
# mail: { host: smtp.example.org, username: orders, password: "${SMTP_PASSWORD}", from: orders@example.org }
# maintenance: [caretaker@example.org] # told of every alert
# weather: { normals: [5, 6, 9, 11, 15, 20, 23, 23, 19, 14, 9, 6] } # mean °C, January to December

vessels:
  # Publish its level on silowatch/school/level. With no contract it is watched, never ordered for.
  - id: school
    name: Primary school
    unit: L
    capacity: 2000
    # annualUse: 6000 # gives a forecast from the first day
    # contract: heating

# suppliers:
#   - { id: oil-company, name: Oil company, email: orders@supplier.example }
# contracts:
#   - id: heating
#     supplier: oil-company
#     product: Heating oil
#     deadlines: { ordinary: { hours: 48 }, urgent: { hours: 8, sameDay: true } }
