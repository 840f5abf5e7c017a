import { connect, createServer } from 'node:net';
import mqttPacket from 'mqtt-packet';
import { until } from './processes.ts';
import { GATEWAY } from './service.ts';

export const TOPIC = 'silowatch/school/level';
export const values = async (rig, vessel = 'school') => (await rig.rows(vessel)).map((row) => Number(row[1]));
export const publish = (messageId, payload, more = {}) => ({
  cmd: 'publish',
  topic: TOPIC,
  qos: 1,
  messageId,
  payload: String(payload),
  ...more,
});
export const subscribe = (messageId, ...filters) => ({
  cmd: 'subscribe',
  messageId,
  subscriptions: filters.map((topic) => ({ topic, qos: 1 })),
});
export const hello = (more = {}) => ({ cmd: 'connect', clientId: 'raw', ...GATEWAY, ...more });
export const bytesOf = (packets, protocolVersion = 4) =>
  Buffer.concat(packets.map((packet) => mqttPacket.generate(packet, { protocolVersion })));

/** A socket to the built-in broker that sends exactly the packets it is given, and has sent none yet. */
export function rawSocket(scope, port, protocolVersion = 4) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
  scope.defer(() => socket.destroy());
  const received = [];
  const parser = mqttPacket.parser({ protocolVersion }).on('packet', (packet) => received.push(packet));
  socket.on('data', (data) => parser.parse(data));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  const send = async (packets, answers = packets.length) => {
    const before = received.length;
    socket.write(bytesOf(packets, protocolVersion));
    await until(() => received.length >= before + answers || socket.destroyed);
    return received.slice(before);
  };
  return { socket, send, closed, received };
}

/** The same, signed in. */
export async function raw(scope, rig, more = {}) {
  const client = rawSocket(scope, rig.mqttPort ?? rig.service.mqttPorts.tcp, more.protocolVersion);
  await client.send([hello(more)]);
  return client;
}

/** Stands in for a cloud broker. `grant` answers a SUBSCRIBE's filters, or returns undefined to hang up. */
export async function startMockBroker(scope, grant) {
  const broker = { url: '', granted: [], published: [], send: (_packet) => {} };
  const server = createServer((socket) => {
    scope.defer(() => socket.destroy());
    broker.send = (packet) => socket.write(mqttPacket.generate(packet));
    const parser = mqttPacket.parser().on('packet', (packet) => {
      if (packet.cmd === 'connect') broker.send({ cmd: 'connack', returnCode: 0 });
      if (packet.cmd === 'publish') broker.published.push([packet.topic, String(packet.payload)]);
      if (packet.cmd === 'unsubscribe') broker.send({ cmd: 'unsuback', messageId: packet.messageId });
      if (packet.cmd !== 'subscribe') return;
      const filters = packet.subscriptions.map(({ topic }) => topic);
      const granted = grant(filters);
      if (!granted) return socket.destroy();
      broker.granted.push(...filters.filter((_, index) => granted[index] < 0x80));
      broker.send({ cmd: 'suback', messageId: packet.messageId, granted });
    });
    socket.on('data', (data) => parser.parse(data)).on('error', () => {});
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  scope.defer(() => server.close());
  return Object.assign(broker, { url: `mqtt://127.0.0.1:${server.address().port}` });
}
