import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support/needs.ts';
import { decide } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { driven } from '../support/service.ts';

const read = (name) => readFileSync(join(ROOT, 'test/fixtures/corrections-in-format-10', name));

test('excused, objected and withdrawn orders come whole from format 10, and nobody is written to for it', async () => {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const { now, stocks, paths, answers } = JSON.parse(read('expected.json'), (key, value) =>
    // An objection can now be changed, and the driver can answer any.
    key === 'decisions' || key === 'correctable' ? undefined : value,
  );
  const dataDir = scope.folder();
  writeFileSync(join(dataDir, 'silowatch.db'), gunzipSync(read('silowatch.db.gz')));
  const rig = await driven(scope, { ...parse(read('silowatch.yaml').toString()), mail: smtp.settings, dataDir }, now);
  // A late order is still late once it is cancelled.
  for (const order of [...Object.values(answers), ...answers['/orders']])
    if (order.state === 'cancelled') order.late = Date.parse(order.due) < now && order.vessel !== 'withdrawn';

  // The deadline that a late excuse had moved stands, now because the supplier was shown it.
  answers[paths.excused].deadlineWorking[1] = 'The supplier had been told 12 Jan 2026, 04:00, so that is the deadline.';
  // Each vessel's levels are derived again and its orders held against them, which must find nothing to change.
  await rig.step();
  for (const [path, answer] of Object.entries(answers))
    expect({ answer: await rig.get(path) }, path).toMatchObject(JSON.parse(JSON.stringify({ answer })));
  for (const { id, level } of await rig.get('/vessels')) expect(level, id).toBeCloseTo(stocks[id], -1);
  expect(smtp.mails).toEqual([]);

  await decide(rig, answers[paths.ownObjected].deliveries[0].id, 'objected', { received: 0 });
  await rig.post(`${paths.seen}/notes`, { number: 'seen', time: answers[paths.seen].deliveredAt, quantity: 900 });
  await rig.step();
  expect([(await rig.get(paths.ownObjected)).state, (await rig.get(paths.seen)).state]).toEqual([
    'notified',
    'delivered',
  ]);
  expect(smtp.mails.map(({ subject }) => subject)).toContainEqual(expect.stringContaining('About your delivery note'));
});
