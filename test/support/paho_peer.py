"""A Paho client on MQTT 5 that prints, as JSON, what the broker answered. Takes a port, a user and a password."""
import json
import sys
import time

import paho.mqtt.client as mqtt
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties

TOPIC = "silowatch/school/level"
seen = {"messages": []}

# Paho 2 wants to be told which form of callbacks follows; Paho 1 has only this one.
version = [mqtt.CallbackAPIVersion.VERSION1] if hasattr(mqtt, "CallbackAPIVersion") else []
client = mqtt.Client(*version, client_id="", protocol=mqtt.MQTTv5)
client.username_pw_set(sys.argv[2], sys.argv[3])
client.on_connect = lambda _c, _u, _flags, code, properties: seen.update(code=code.value, connack=properties.json())
client.on_subscribe = lambda _c, _u, _id, codes, _properties: seen.update(suback=[code.value for code in codes])
client.on_message = lambda _c, _u, message: seen["messages"].append(
    {"topic": message.topic, "payload": message.payload.decode(), **message.properties.json()}
)


def until(done):
    end = time.time() + 20
    while not done() and time.time() < end:
        client.loop(0.05)


client.connect("127.0.0.1", int(sys.argv[1]))
until(lambda: "code" in seen)
if seen["code"] == 0:
    subscription = Properties(PacketTypes.SUBSCRIBE)
    subscription.SubscriptionIdentifier = 7
    client.subscribe([(name, mqtt.SubscribeOptions(qos=1)) for name in (TOPIC, "orders/#")], properties=subscription)
    until(lambda: "suback" in seen)
    properties = Properties(PacketTypes.PUBLISH)
    properties.TopicAlias = 1
    properties.ContentType = "text/plain"
    properties.UserProperty = ("site", "school")
    client.publish(TOPIC, "801", qos=1, properties=properties)
    client.publish("", "802", qos=2, properties=properties)
    until(lambda: len(seen["messages"]) == 2)
    client.disconnect()
print(json.dumps(seen))
