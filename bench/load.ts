import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { generate } from 'mqtt-packet';
import { GATEWAY } from '../test/support/service.ts';

/** CONNACK and PUBACK are both four bytes, so counting bytes is all the parsing that the load needs. */
const ANSWER_BYTES = 4;

export const publishPacket = (topic: string, payload: object, index: number): Buffer =>
  generate({
    cmd: 'publish',
    qos: 1,
    dup: false,
    retain: false,
    topic,
    messageId: (index % 65_535) + 1,
    payload: JSON.stringify(payload),
  });

/** A sensor on a bare socket, so that the load costs little of the machine that it shares. */
async function connectSensor(port: number, clientId: string): Promise<Socket> {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  socket.write(
    generate({
      cmd: 'connect',
      clientId,
      keepalive: 0,
      username: GATEWAY.username,
      password: Buffer.from(GATEWAY.password),
    }),
  );
  const [answer] = (await once(socket, 'data')) as [Buffer];
  if (answer[3] !== 0) throw new Error(`The broker refused ${clientId}`);
  return socket;
}

/** One after another, since a listener's queue of connections is shorter than a fleet. */
export async function connectSensors(port: number, clientIds: string[]): Promise<Socket[]> {
  const sockets: Socket[] = [];
  for (const clientId of clientIds) sockets.push(await connectSensor(port, clientId));
  return sockets;
}

function onAcknowledged(socket: Socket, listener: (total: number) => void): void {
  let bytes = 0;
  socket.on('data', (data) => {
    bytes += data.length;
    listener(Math.floor(bytes / ANSWER_BYTES));
  });
}

/** Sends as fast as acknowledgements allow. */
export function flood(socket: Socket, packets: Buffer[], inFlight: number): Promise<void> {
  let sent = 0;
  return new Promise((resolve, reject) => {
    const refill = (acknowledged: number): void => {
      const next = packets.slice(sent, acknowledged + inFlight);
      sent += next.length;
      if (next.length > 0) socket.write(Buffer.concat(next));
      if (acknowledged === packets.length) resolve();
    };
    onAcknowledged(
      socket.once('close', () => reject(new Error('The broker hung up'))),
      refill,
    );
    refill(0);
  });
}

/** Sends in turn at a fixed rate. Each wait counts from when the message was due, so a stall cannot hide. */
export async function paced(
  sockets: Socket[],
  packetFor: (sensor: number, index: number) => Buffer,
  perSecond: number,
  goOn: (sent: number) => boolean,
): Promise<number[]> {
  const waits: number[] = [];
  const due = sockets.map((socket) => {
    const times: number[] = [];
    let seen = 0;
    onAcknowledged(socket, (total) => {
      for (; seen < total; seen++) waits.push(performance.now() - (times[seen] ?? 0));
    });
    return times;
  });
  const start = performance.now();
  let sent = 0;
  for (; goOn(sent); sent++) {
    const sensor = sent % sockets.length;
    const time = start + (sent * 1000) / perSecond;
    while (time > performance.now()) await sleep(1);
    due[sensor]?.push(time);
    sockets[sensor]?.write(packetFor(sensor, Math.floor(sent / sockets.length)));
  }
  while (waits.length < sent) {
    if (sockets.some((socket) => socket.destroyed)) throw new Error('The broker hung up');
    await sleep(10);
  }
  return waits;
}
