import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacks } from '../support/needs.ts';
import { Scope } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startInflux } from '../support/servers.ts';
import { DAY, driven, HOUR, iso } from '../support/service.ts';

// Retention policies go by InfluxDB's own clock, so these run at the real time.
const NOW = Date.now() - (Date.now() % HOUR);
const localRows = (rig) => rig.service.services.context.db.value("SELECT count(*) FROM readings WHERE vessel != ''");
const caughtUp = (rig) =>
  expect.poll(() => rig.step().then(async () => (await rig.get('/commissioning')).influxBacklog)).toBe(0);
const history = (hours) =>
  Array.from({ length: hours }, (_, index) => `${iso(NOW - (hours - index) * HOUR)},${1900 - index / 2}`).join('\n');

describe.skipIf(lacks('influxd'))('with a real InfluxDB', () => {
  const shared = new Scope();
  let influx = null;
  beforeAll(async () => {
    influx = await startInflux(shared);
  });
  afterAll(() => shared.close());

  async function filled(database, hours, settings = {}) {
    const rig = await driven(testScope(), { influx: { url: influx.url, database, ...settings } }, NOW);
    await rig.post('/vessels/school/import', history(hours));
    await caughtUp(rig);
    return rig;
  }

  test.each([
    ['the latest two weeks, as an old backup would', 336, 0],
    ['two weeks in the middle', 900, 564],
  ])('when it has lost %s, they are sent again and never trimmed unseen', async (_, from, to) => {
    const database = `gap${from}`;
    const rig = await filled(database, 1464, { keepLocalDays: 2 });
    await influx.query(
      `DELETE FROM reading WHERE time >= ${NOW - from * HOUR}ms AND time < ${NOW - to * HOUR}ms`,
      database,
    );
    await rig.level('school', 1160);
    await (to === 0 ? rig.step() : rig.service.background.trim());
    expect([await rig.alertKinds(), localRows(rig)]).toEqual([['history-lost'], 1465]);
    await caughtUp(rig);
    await rig.service.background.trim();
    expect([(await rig.rows()).length, localRows(rig) < 100]).toEqual([1465, true]);
  });

  test('under a 30-day policy no reading is given up, and only the expired points are marked', async () => {
    await influx.query('CREATE DATABASE brief WITH DURATION 30d');
    const rig = await filled('brief', 2400, { keepLocalDays: 5 });
    await rig.service.background.trim();
    expect(await rig.rows()).toHaveLength(2400);
    expect(localRows(rig)).toBe(2400);
    expect(rig.log.join()).toMatch(/retention policy deletes readings after 30 days/);
    // Of the 2,400 hours, the last 718 are within the policy for the whole of this test.
    const refused = rig.service.services.context.readings.refusedCount();
    expect(refused).toBeLessThanOrEqual(2400 - 718);
    expect(refused + (await influx.count('reading', 'brief'))).toBeGreaterThanOrEqual(2400);
    expect(await rig.alertKinds()).not.toContain('history-lost');
  });

  test('a policy shortened after readings were moved raises an alert', async () => {
    const rig = await filled('shortened', 480, { keepLocalDays: 5 });
    await rig.service.background.trim();
    expect(localRows(rig)).toBe(121);
    await influx.query('ALTER RETENTION POLICY autogen ON shortened DURATION 30d');
    await rig.service.background.trim();
    expect(await rig.alertKinds()).toContain('history-lost');
  });

  test.each([
    ['dropped', 'DROP DATABASE dropped'],
    ['emptied', 'DROP MEASUREMENT reading'],
  ])('a database that is %s is noticed and filled again with what is held', async (database, wipe) => {
    const rig = await filled(database, 480, { keepLocalDays: 5 });
    await rig.service.background.trim();
    await influx.query(wipe, database);
    await rig.hours(1, () => ({ school: 1650 }));
    await caughtUp(rig);
    const [alert] = (await rig.get('/alerts?state=open')).filter(({ kind }) => kind === 'history-lost');
    expect(alert.text).toMatch(/emptied or replaced.*only there/);
    expect(await influx.count('reading', database)).toBe(122);
    expect(rig.service.services.history.lostBefore('school')).toBe(NOW - HOUR - 5 * DAY);
  });

  test('a wipe just before trimming costs no reading', async () => {
    const rig = await filled('late', 480, { keepLocalDays: 5 });
    await influx.query('DROP DATABASE late');
    await rig.service.background.trim();
    expect(localRows(rig)).toBe(480);
    await caughtUp(rig);
    expect(await influx.count('reading', 'late')).toBe(480);
  });

  test('of a partial write, only the refused points are marked, however scattered', async () => {
    await influx.query('CREATE DATABASE partial');
    const body = `reading,vessel=other temperature="text" ${NOW}`;
    await fetch(`${influx.url}/write?db=partial&precision=ms`, { method: 'POST', body });
    const rig = await driven(testScope(), { influx: { url: influx.url, database: 'partial' } }, NOW);
    const messages = Array.from({ length: 600 }, (_, index) => ({
      value: 1000,
      time: iso(NOW + index),
      temperature: index % 6 === 0 ? 5 : undefined,
    }));
    await Promise.all(messages.map((message) => rig.publish('silowatch/school/level', message)));
    await caughtUp(rig);
    const refused = rig.service.services.context.readings.refusedCount();
    expect([refused, await influx.count('reading', 'partial')]).toEqual([100, 500]);
  });
});

test('InfluxDB 2 reports every bucket as kept for ever, so it is not believed', async () => {
  const scope = testScope();
  const server = await startHttp(scope);
  const series = [{ columns: ['name', 'duration', 'default'], values: [['autogen', '0s', true]] }];
  const headers = { 'x-influxdb-version': 'v2.7.11', 'content-type': 'application/json' };
  const points = [{ columns: ['time'], values: Array.from({ length: 480 }, (_, ago) => [NOW - (ago + 1) * HOUR]) }];
  server.reply = ({ url, body }) => ({
    status: 200,
    headers,
    body: JSON.stringify({ results: [{ series: /received/.test(url + body) ? points : series }] }),
  });
  const rig = await driven(scope, { influx: { url: server.url, keepLocalDays: 5 } }, NOW);
  await rig.post('/vessels/school/import', history(480));
  await caughtUp(rig);
  await rig.service.background.trim();
  expect([localRows(rig), rig.log.join()]).toEqual([480, expect.stringContaining('Set influx.retentionDays')]);
  await rig.restart({ influx: { url: server.url, keepLocalDays: 5, retentionDays: 0 } });
  await rig.service.background.trim();
  expect(localRows(rig)).toBe(121);
});

test("InfluxDB 3's limit on databases marks no reading as bad", async () => {
  const server = await startHttp(testScope());
  server.reply = { status: 422, body: '{"error":"Adding a new database would exceed limit of 5 databases"}' };
  const rig = await driven(testScope(), { influx: { url: server.url, database: 'sixth' } });
  await rig.level('school', 900);
  await rig.step();
  expect([
    rig.service.services.context.readings.refusedCount(),
    (await rig.get('/commissioning')).influxBacklog,
  ]).toEqual([0, 1]);
});
