// The only file that touches what aedes does not export, which is why package.json pins its version exactly.
//
// 2.0.0-beta.1 is the one release with MQTT 5, and it is older than the fix of GHSA-52qw-whmv-87c5 in 1.1.3: it looks
// client ids and topic filters up in plain objects, so that one named `constructor` or `__proto__` stops the process.
// No hook runs before those look-ups. Delete this file when a release has both.
import type { EventEmitter } from 'node:events';
import type { Aedes, Client } from 'aedes';
import type { Packet } from 'mqtt-packet';

/** No user may read a `$` topic, so the filter is refused in its own place in the SUBACK. */
const REFUSED_FILTER = '$refused';

export function fixBroker(aedes: Aedes): void {
  Object.assign(aedes, { clients: Object.create(null) });
}

export function fixClient(client: Client): void {
  Object.assign(client, { subscriptions: Object.create(null) });
  const { _parser: parser } = client as unknown as { _parser: EventEmitter };
  // Several filters in one SUBSCRIBE pass through yet another plain object, which is out of reach.
  parser.prependListener('packet', (packet: Packet) => {
    if (packet.cmd !== 'subscribe' || packet.subscriptions.length < 2) return;
    for (const subscription of packet.subscriptions) {
      if (subscription.topic === '__proto__') subscription.topic = REFUSED_FILTER;
    }
  });
}
