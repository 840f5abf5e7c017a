import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Batcher, eachEvent } from '../../broker/relay/batches.ts';
import { EVENT, WINDOW_BYTES } from '../../broker/relay/messages.ts';
import { RelayedListeners } from '../../broker/relay/relayed-listeners.ts';
import { until } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';

/** More than the system's buffers hold. */
const MUCH = Buffer.from(Uint32Array.from({ length: 2 ** 23 }, (_, index) => index).buffer);

async function connected() {
  const scope = testScope();
  const end = { socket: null, chunks: [], bytes: 0, drains: 0, hungUp: false };
  const listeners = new RelayedListeners((socket) => {
    end.socket = socket;
    socket.reader = {
      receive(bytes) {
        end.chunks.push(bytes);
        end.bytes += bytes.length;
      },
      drained: () => end.drains++,
      hangUp() {
        end.hungUp = true;
      },
    };
  });
  scope.defer(() => listeners.close());
  await listeners.open({ host: '127.0.0.1', port: 0, limits: { connections: 10 } });
  const client = connect({ port: listeners.ports.tcp, host: '127.0.0.1' }).on('error', () => {});
  scope.defer(() => client.destroy());
  await until(() => end.socket);
  return { client, end };
}

test('a client that is not being read is held back, and then arrives whole and before its end', async () => {
  const { client, end } = await connected();
  end.socket.pause();
  client.end(MUCH);
  await until(() => end.bytes >= WINDOW_BYTES);
  await sleep(200);
  expect([end.bytes <= 2 * WINDOW_BYTES, end.hungUp]).toEqual([true, false]);
  end.socket.resume();
  await until(() => end.hungUp);
  expect(Buffer.concat(end.chunks).equals(MUCH)).toBe(true);
});

test('a writer waits for a client that does not read, until it does', async () => {
  const { client, end } = await connected();
  end.socket.write(MUCH);
  await sleep(200);
  expect([end.socket.needsDrain, end.drains]).toEqual([true, 0]);
  client.resume();
  await until(() => end.drains === 1);
  expect(end.socket.needsDrain).toBe(false);
});

test('what is written just before a socket is closed reaches the client', async () => {
  const { client, end } = await connected();
  end.socket.write(Buffer.from('good'));
  end.socket.write(Buffer.from('bye'));
  end.socket.destroy();
  expect(String((await once(client, 'data'))[0])).toBe('goodbye');
});

test('events of many sockets cross over whole and in order, and no packet is split between two batches', () => {
  const pieces = fc.array(fc.uint8Array({ maxLength: 5 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(pieces, { minLength: 150, maxLength: 350 }), (packets) => {
      const [batches, due, heard] = [[], [], []];
      const batcher = new Batcher({ postMessage: (batch) => batches.push(batch) }, (work) => due.push(work));
      for (const [socket, packet] of packets.entries())
        for (const piece of packet) batcher.add(EVENT.data, socket, Buffer.from(piece));
      expect(batches.length).toBeGreaterThan(0);
      for (const work of due) work();
      for (const batch of batches) eachEvent(batch, (_, socket, bytes) => heard.push([socket, bytes.toString('hex')]));
      expect(heard).toEqual(packets.map((packet, socket) => [socket, Buffer.concat(packet).toString('hex')]));
    }),
    { numRuns: 20 },
  );
});
