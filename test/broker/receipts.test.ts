import { expect, test } from 'vitest';
import { BuiltInBroker } from '../../broker/built-in.ts';
import { loadConfig } from '../../cli/opening.ts';
import { systemClock } from '../../core/clock.ts';
import { raw, subscribe } from '../support/raw-mqtt.ts';
import { testScope } from '../support/scoped.ts';
import { GATEWAY, writeConfig } from '../support/service.ts';

async function withSupplier(connect) {
  const scope = testScope();
  const file = writeConfig(scope.folder(), { mqtt: { users: [{ ...GATEWAY, subscribe: ['orders'] }] } });
  const quiet = { info: () => {}, warn: () => {} };
  const broker = new BuiltInBroker(await loadConfig(file), (_, saved) => saved(), quiet, systemClock);
  await broker.start();
  scope.defer(() => broker.stop());
  const join = () => raw(scope, { mqttPort: broker.listeners.ports.tcp }, connect);
  const supplier = await join();
  await supplier.send([subscribe(1, 'orders')]);
  const outcomes = {};
  const deliver = (text) =>
    broker.deliver('orders', text).then(
      (answer) => Object.assign(outcomes, { [text]: answer }),
      (error) => Object.assign(outcomes, { [text]: error.message }),
    );
  return { supplier, join, deliver, outcomes };
}

/** Answers the latest copy of a notice, and waits until the broker has dealt with the answer. */
async function acknowledge(client, text, reasonCode = 0) {
  const copy = () => client.received.findLast(({ payload }) => String(payload) === text);
  await expect.poll(copy).toBeDefined();
  await client.send([{ cmd: 'puback', messageId: copy().messageId, reasonCode }], 0);
  await client.send([{ cmd: 'pingreq' }]);
}

test.each([{ clean: true }, { clean: false }, { protocolVersion: 5 }])(
  'a PUBACK proves only the notice that it answers, in a session of %j',
  async (connect) => {
    const { supplier, deliver, outcomes } = await withSupplier(connect);
    for (const text of ['first', 'second', 'third']) void deliver(text);
    await acknowledge(supplier, 'second');
    await expect.poll(() => outcomes).toEqual({ second: 'PUBACK from gateway' });
    await acknowledge(supplier, 'second');
    await acknowledge(supplier, 'third');
    await expect.poll(() => Object.keys(outcomes)).toEqual(['second', 'third']);
  },
);

test('a PUBACK with a failing reason code is a refusal', async () => {
  const { supplier, deliver, outcomes } = await withSupplier({ protocolVersion: 5 });
  void deliver('order');
  await acknowledge(supplier, 'order', 0x83);
  await expect.poll(() => outcomes).toEqual({ order: 'gateway refused it with reason code 0x83' });
});

test('a notice that a stored session gets again is proved by its own PUBACK there', async () => {
  const { supplier, join, deliver, outcomes } = await withSupplier({ clean: false });
  void deliver('old');
  await supplier.send([], 1);
  const back = await join();
  await back.send([{ cmd: 'pingreq' }]);
  void deliver('new');
  await acknowledge(back, 'old');
  await expect.poll(() => outcomes).toEqual({ old: 'PUBACK from gateway' });
});
