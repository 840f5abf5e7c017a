import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { PNG } from '../support/files.ts';
import { ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

const FIXTURES = join(ROOT, 'test/fixtures');
const formats = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));

test.each(formats)('data stored in %s opens whole, and its open order runs on', async (format) => {
  const scope = testScope();
  const read = (name) => readFileSync(join(FIXTURES, format, name));
  const { now, token, link, answers } = JSON.parse(read('expected.json'));
  const dataDir = scope.folder();
  writeFileSync(join(dataDir, 'silowatch.db'), gunzipSync(read('silowatch.db.gz')));
  const rig = await driven(scope, { ...parse(read('silowatch.yaml').toString()), dataDir }, now);
  await rig.step();
  expect(formats).toContain(`format-${rig.service.services.context.db.version}`);
  for (const [path, answer] of Object.entries(answers))
    expect({ answer: await rig.get(path) }, path).toMatchObject({ answer });

  expect((await rig.call('GET', '/deliveries/1/attachments/1')).bytes).toEqual(PNG);
  expect(await rig.as(token).get('/vessels')).toMatchObject([{ level: 1124 }]);
  await rig.as(null).post('/auth/login', { name: 'manager', password: 'a long test password' });
  await rig.as(null).post(`/link/${link}/acknowledge`);
  const { orders } = rig.service.services.context;
  expect(orders.openFor('school')).toMatchObject(orders.openOutlines().get('school'));
  await rig.hours(72, (hour) => ({ school: 1124 - hour }), 4);
  expect((await rig.get('/orders/PED-2026-0002')).penalties).toMatchObject([{ amount: '14.88' }]);
});
