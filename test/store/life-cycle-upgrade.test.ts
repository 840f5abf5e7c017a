import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support/needs.ts';
import { penaltiesOf } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

const read = (name) => readFileSync(join(ROOT, 'test/fixtures/life-cycle-in-format-3', name));

test('orders in every state and decided penalties come whole from format 3, and run on', async () => {
  const scope = testScope();
  const { now, levels, paths, answers } = JSON.parse(read('expected.json'));
  const dataDir = scope.folder();
  writeFileSync(join(dataDir, 'silowatch.db'), gunzipSync(read('silowatch.db.gz')));
  const rig = await driven(scope, { ...parse(read('silowatch.yaml').toString()), dataDir }, now);

  // Two things differ: a waived penalty no longer grows, and a late order is still late once it is cancelled.
  const frozen = (_key, value) => (value?.state === 'waived' ? { ...value, running: false } : value);
  const expected = JSON.parse(JSON.stringify(answers), frozen);
  expected[paths.cancelled].late = true;
  const withoutDeliveries = ({ deliveries: _, timeline: __, ...order }) => order;
  expect(await rig.get('/penalties')).toMatchObject(expected['/penalties']);
  for (const [name, path] of Object.entries(paths)) {
    const order = await rig.get(path);
    expect(order, name).toMatchObject(withoutDeliveries(expected[path]));
    expect(order.timeline.slice(0, expected[path].timeline.length), name).toEqual(expected[path].timeline);
  }
  const gist = ({ id, order, state, note, time, sensor }) => [id, order, state, note, time, sensor !== null];
  expect((await rig.get('/deliveries')).map(gist)).toEqual(expected['/deliveries'].map(gist));
  expect(await rig.get(paths.partial)).toMatchObject({ received: 600, outstanding: 400 });

  await rig.hours(48, (hour) => Object.fromEntries(Object.entries(levels).map(([id, level]) => [id, level - hour])), 8);
  const states = {};
  for (const [name, path] of Object.entries(paths)) states[name] = (await rig.get(path)).state;
  expect(states).toEqual(Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, answers[path].state])));
  expect(await rig.get('/orders')).toHaveLength(Object.keys(paths).length);
  // All were due together. The two days that were decided stay so, and the two since are proposed once.
  expect(await penaltiesOf(rig, paths.confirmed)).toEqual(['29.75 confirmed']);
  expect((await penaltiesOf(rig, paths.waived))[0]).toBe('29.75 waived');
  expect(await rig.get('/penalties?state=proposed')).toMatchObject([{ amount: '29.75', running: true }]);

  await rig.post('/deliveries/3/decision', { decision: 'objected', remark: 'No truck came' });
  expect(await rig.get(paths.claimed)).toMatchObject({ state: 'notified', received: 0 });
});
