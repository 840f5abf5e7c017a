// The only file that touches what aedes does not export, which is why package.json pins its version exactly.
//
// 2.0.0-beta.1 is the one release with MQTT 5, and it is older than the fix of GHSA-52qw-whmv-87c5 in 1.1.3: it looks
// client ids and topic filters up in plain objects, so that one named `constructor` or `__proto__` stops the process.
// So does a repeated property. No hook runs early enough to prevent either. Delete this file when a release is mended.
import type { EventEmitter } from 'node:events';
import type { Aedes, Client } from 'aedes';
import type { ISubscribePacket, Packet } from 'mqtt-packet';

/** No user may read a `$` topic, so the filter is refused in its own place in the SUBACK. */
const REFUSED_FILTER = '$refused';

export function fixBroker(aedes: Aedes): void {
  Object.assign(aedes, { clients: Object.create(null) });
}

/** Several filters in one SUBSCRIBE pass through yet another plain object, which is out of reach. */
function refuseProtoFilter({ subscriptions }: ISubscribePacket): void {
  for (const subscription of subscriptions) {
    if (subscription.topic === '__proto__' && subscriptions.length > 1) subscription.topic = REFUSED_FILTER;
  }
}

/** A protocol error in MQTT 5. The parser makes a list of it, and aedes throws if it takes that for a timer's delay. */
const repeatsProperty = (packet: Packet): boolean =>
  'properties' in packet && Object.values(packet.properties ?? {}).some(Array.isArray);

export function fixClient(client: Client): void {
  Object.assign(client, { subscriptions: Object.create(null) });
  const { _parser: parser } = client as unknown as { _parser: EventEmitter };
  parser.prependListener('packet', (packet: Packet) => {
    // aedes closes the connection on a kind of packet that it does not know.
    if (repeatsProperty(packet)) Object.assign(packet, { cmd: 'malformed' });
    else if (packet.cmd === 'subscribe') refuseProtoFilter(packet);
  });
}
