import { createHash } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { PNG } from '../support/files.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, winter } from '../support/service.ts';
import { fillTown, twoTowns } from '../support/two-towns.ts';

test("a handover holds the period's records with a true index, and nothing of the other town", async () => {
  const rig = await driven(testScope(), twoTowns(), winter('2026-01-12T09:00'));
  const own = await fillTown(rig, 'alpha');
  await fillTown(rig, 'zeta');
  await rig.step(2 * DAY);
  await rig.post('/vessels/alpha-tank/dips', { value: 1234 });
  const handover = async (contract) =>
    unzipSync((await rig.call('GET', `/contracts/${contract}/handover.zip?from=2026-01-01&until=2026-01-13`)).bytes);
  const files = await handover('alpha-oil');
  const text = (name) => Buffer.from(files[name]).toString();
  const table = (name) => parse(text(name), { columns: true });

  const digests = Object.entries(files).map(([file, bytes]) => ({
    file,
    sha256: createHash('sha256').update(bytes).digest('hex'),
  }));
  expect(table('index.csv')).toMatchObject(digests.slice(0, -1));
  expect(await rig.get('/contracts/alpha-oil/handover/progress')).toEqual({
    state: 'done',
    files: digests.length - 1,
    total: digests.length - 1,
  });
  expect(table('orders.csv')).toContainEqual(expect.objectContaining({ number: own.orders[0], quantity: '500' }));
  expect(table('notes.csv')).toMatchObject([{ 'note.number': 'alpha-1' }]);
  expect(table('penalties.csv')).toMatchObject([{ amount: '100.00' }]);
  expect(table('logbook.csv')).toMatchObject([{ kind: 'spill' }]);
  expect(table('readings/alpha-tank.csv').map(({ value }) => value)).toEqual(['1600', '1570', '1300']);
  expect(table('audit.csv').map(({ type }) => type)).toEqual(
    expect.arrayContaining(['placed', 'logbook', 'penalty-proposed']),
  );
  expect(Object.values(files).filter((bytes) => PNG.equals(bytes))).toHaveLength(2);
  expect(Object.keys(files)).toContain('statements/2026-01.pdf');
  expect(Object.keys(files).filter((name) => /zeta/i.test(name + text(name)))).toEqual([]);
  expect(Buffer.from((await handover('alpha-fleet'))['refuellings.csv']).toString()).toContain('15.06');

  const lastDay = parse(await rig.get('/audit.csv?from=2026-01-14&by=people'), { columns: true });
  expect(lastDay).toMatchObject([{ text: expect.stringContaining('1,234') }]);
  expect(await rig.get('/audit?from=2026-01-13&until=2026-01-13')).toEqual([]);
});
