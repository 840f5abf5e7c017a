# For `silowatch bridge --config bridge.yaml`, on a small computer beside the sensors.
dataDir: ./bridge-data # readings wait here while the link is down
broker: { url: "mqtt://127.0.0.1:1883", username: gateway, password: "${MQTT_PASSWORD}" }
modbus:
  - id: radar
    tcp: { host: 127.0.0.1, port: 5020 } # `silowatch simulate-modbus` answers here
    # rtu: { path: /dev/ttyUSB0, baudRate: 9600 }
    everySeconds: 300
    points:
      - { vessel: sitja, table: input, address: 2002, type: float32, quantity: distance, unit: m }
