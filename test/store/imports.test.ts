import { expect, test } from 'vitest';
import { saved } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { cli, cliJson } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startInflux } from '../support/servers.ts';
import { driven, HOUR, iso, winter, writeConfig } from '../support/service.ts';

const NOW = winter('2026-01-05T00:00');
const IMPORT = '/vessels/school/import';
/** Twenty days, from 90% down to 66.05%. */
const history = (heading) =>
  [
    heading,
    ...Array.from({ length: 480 }, (_, index) => `${iso(NOW - (480 - index) * HOUR)},${(90 - index / 20).toFixed(2)}`),
  ].join('\n');
const undo = (rig, id) => rig.post(`/vessels/school/imports/${id}/undo`);
const stateOf = async (rig) => {
  await rig.step();
  const days = (await rig.get('/vessels/school/use')).filter(({ use }) => use);
  return { rows: (await rig.rows()).length, level: (await rig.get('/vessels/school')).level, days: days.length };
};

test('a preview says what was understood, or asks, and stores nothing', async () => {
  const rig = await driven(testScope());
  expect((await rig.post(`${IMPORT}/preview`, history('when,Level %'))).understood).toMatchObject({
    timeColumn: 'when',
    column: 'Level %',
    units: [{ unit: '%', foundIn: 'heading' }],
    readings: 480,
    from: iso(NOW - 480 * HOUR),
    to: iso(NOW - HOUR),
    lowest: 1321,
    highest: 1800,
  });
  const { body } = await rig.call('POST', `${IMPORT}/preview`, history('when,level'), { 'accept-language': 'es' });
  expect(body.question).toEqual({
    option: 'unit',
    choices: ['%', 'L'],
    message: expect.stringContaining('Pueden ser porcentajes'),
  });
  await expect(rig.post(IMPORT, history('when,level'))).rejects.toThrow(/^400 .*may be percentages/);
  expect([await rig.rows(), await rig.get('/vessels/school/imports')]).toEqual([[], []]);
});

test('an import in the wrong unit is undone whole, and later readings and imports are not affected', async () => {
  const rig = await driven(testScope());
  const wrong = await rig.post(`${IMPORT}?unit=L`, history('when,level'));
  expect(await stateOf(rig)).toMatchObject({ rows: 480, level: expect.closeTo(66, 0) });
  expect(await undo(rig, wrong.id)).toMatchObject({ state: 'undone', added: 480 });
  expect(await stateOf(rig)).toEqual({ rows: 0, level: null, days: 0 });
  await expect(undo(rig, wrong.id)).rejects.toThrow(/^409/);

  await rig.hours(1, () => ({ school: 1319 }));
  expect(await stateOf(rig)).toEqual({ rows: 1, level: 1319, days: 0 });
  const right = await rig.post(`${IMPORT}?unit=pct`, history('when,level'));
  expect(await stateOf(rig)).toMatchObject({ rows: 481, days: expect.toSatisfy((days) => days >= 19) });
  await undo(rig, right.id);
  expect(await stateOf(rig)).toEqual({ rows: 1, level: 1319, days: 0 });
  expect((await rig.get('/audit')).filter(({ type }) => type === 'import-undone')).toHaveLength(2);
});

test.skipIf(lacks('influxd'))(
  'an import that has moved to InfluxDB is still known, and can still be undone',
  async () => {
    const scope = testScope();
    const influx = await startInflux(scope);
    const rig = await driven(scope, { influx: { url: influx.url, keepLocalDays: 2 } });
    const { id } = await rig.post(IMPORT, history('when,Level %'));
    await rig.hours(1, () => ({ school: 1319 }));
    await rig.service.background.trim();
    expect(rig.service.services.history.movedBefore('school')).toBeGreaterThan(0);
    expect(await rig.post(IMPORT, history('when,Level %'))).toMatchObject({ added: 0, known: 480, id: null });
    await undo(rig, id);
    expect(await rig.rows()).toHaveLength(1);
    expect(await stateOf(rig)).toEqual({ rows: 1, level: 1319, days: 0 });
    await rig.step();
    expect([await influx.count(), await rig.alertKinds()]).toEqual([1, expect.not.arrayContaining(['history-lost'])]);
  },
);

test('the command line previews, imports, lists and undoes', async () => {
  const scope = testScope();
  const config = ['--config', writeConfig(scope.folder(), {})];
  const importing = ['import', saved(scope, 'levels.csv', history('when,Level %')), '--vessel', 'school', ...config];
  expect((await cli([...importing, '--preview'])).stdout).toMatch(
    /Range +1321 to 1800 L, of 2000 L\nNothing was stored/,
  );
  const { id, added } = await cliJson(importing);
  await cliJson(['imports', 'undo', String(id), ...config]);
  expect([added, await cliJson(['imports', 'list', ...config])]).toMatchObject([
    480,
    [{ fileName: 'levels.csv', state: 'undone' }],
  ]);
});
