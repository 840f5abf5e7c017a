# Needs MQTT_PASSWORD and INFLUX_PASSWORD in .env. The config is deploy/docker/silowatch.yaml.
services:
  silowatch:
    build: .
    init: true
    restart: unless-stopped
    environment:
      MQTT_PASSWORD: ${MQTT_PASSWORD:?set it in .env}
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?set it in .env}
      SMTP_PASSWORD: ${SMTP_PASSWORD:-}
      SILOWATCH_ADMIN_TOKEN: ${SILOWATCH_ADMIN_TOKEN:-}
    ports:
      - "127.0.0.1:8080:8080" # other machines should come through an HTTPS proxy
      - "1883:1883"
    volumes:
      - ./deploy/docker:/config # the pages edit it, as user 1000; add :ro to forbid that
      - silowatch-data:/data
    # Only started, not healthy: orders must not wait for InfluxDB.
    depends_on: [influxdb]

  influxdb:
    image: influxdb:1.12 # "latest" is InfluxDB 3
    restart: unless-stopped
    environment:
      INFLUXDB_DB: silowatch
      INFLUXDB_HTTP_AUTH_ENABLED: "true"
      INFLUXDB_ADMIN_USER: silowatch
      INFLUXDB_ADMIN_PASSWORD: ${INFLUX_PASSWORD:?set it in .env}
      INFLUXDB_REPORTING_DISABLED: "true"
    volumes:
      - influxdb-data:/var/lib/influxdb
    healthcheck:
      test: ["CMD", "curl", "-fsS", "http://127.0.0.1:8086/ping"]
      interval: 30s
      timeout: 5s

volumes:
  silowatch-data:
  influxdb-data:
