# The config of docker-compose.yml. Change it on the Settings page, or as docs/installer/config.md describes.
timezone: Europe/Madrid
dataDir: /data
http: { host: 0.0.0.0, port: 8080 }
mqtt:
  host: 0.0.0.0
  port: 1883
  users: [{ username: gateway, password: "${MQTT_PASSWORD}" }]
influx: { url: "http://influxdb:8086", database: silowatch, username: silowatch, password: "${INFLUX_PASSWORD}" }
vessels:
  - { id: school, unit: L, capacity: 2000 }
