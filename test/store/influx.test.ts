import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacks, ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { startInflux } from '../support/servers.ts';
import { DAY, driven, HOUR, iso, winter } from '../support/service.ts';

const localRows = (rig) => rig.service.services.context.db.value('SELECT count(*) FROM readings');
const caughtUp = (rig) =>
  expect.poll(() => rig.step().then(async () => (await rig.get('/commissioning')).influxBacklog)).toBe(0);
const values = async (rig) => (await rig.rows()).map((row) => Number(row[1]));

describe.skipIf(lacks('influxd'))('with a real InfluxDB', () => {
  test('an outage only makes a backlog, and levels go on meanwhile', async () => {
    const scope = testScope();
    const influx = await startInflux(scope);
    const rig = await driven(scope, { influx: { url: influx.url } });
    await rig.hours(5, (hour) => ({ school: 1000 - hour }));
    await influx.stop('SIGKILL');
    await rig.hours(5, (hour) => ({ school: 990 - hour }));
    await rig.restart();
    await rig.step();
    expect([
      await rig.get('/healthz'),
      await rig.get('/vessels/school'),
      await rig.get('/commissioning'),
    ]).toMatchObject([{ status: 'degraded', failing: ['influx'] }, { level: 985 }, { influxBacklog: 5 }]);
    expect(await values(rig)).toHaveLength(10);
    await influx.start();
    await caughtUp(rig);
    expect([await influx.count(), (await rig.get('/healthz')).status]).toEqual([10, 'ok']);
  });

  test('added later it takes the whole history, which is then read back from it', async () => {
    const scope = testScope();
    const influx = await startInflux(scope);
    const tank = (length) => [
      { id: 'school', unit: 'L', capacity: 2000, shape: { kind: 'box', length, width: 1, height: 1 } },
    ];
    const rig = await driven(scope, { vessels: tank(2) }, winter('2026-05-01T00:00'));
    const start = rig.clock.now() - 12_000 * 600_000;
    await rig.post(
      '/vessels/school/import?unit=mm&quantity=fill_height',
      Array.from(
        { length: 12_000 },
        (_, index) => `${iso(start + index * 600_000)},${(900 - index / 20).toFixed(2)}`,
      ).join('\n'),
    );
    for (const fault of ['a "quoted\\" fault,\nx=1', undefined])
      await rig.publish('silowatch/school/level', {
        value: 800,
        unit: 'mm',
        quantity: 'fill_height',
        fault,
        time: iso(start + 4999 * 600_000),
      });
    const before = (await rig.rows()).map((row) => row.slice(0, 3));

    await rig.restart({ vessels: tank(2), influx: { url: influx.url, keepLocalDays: 2 } });
    await caughtUp(rig);
    await rig.service.background.trim();
    expect(localRows(rig)).toBeLessThan(300);
    const after = (await rig.rows()).map((row) => row.slice(0, 3));
    expect(after.filter(([time]) => time.startsWith('20'))).toEqual(before.filter(([time]) => time.startsWith('20')));
    expect((await rig.get(`/vessels/school/chart?days=1&to=${iso(start + DAY)}`)).readings).toHaveLength(145);

    await rig.restart({ vessels: tank(2.2), influx: { url: influx.url, queryHours: 48 } });
    await rig.step();
    expect((await rig.get('/vessels/school/use'))[0].use).toBeCloseTo(144 * 0.05 * 2.2, 2);
    await influx.stop();
    await expect(rig.rows()).rejects.toThrow(/503 Older readings are in InfluxDB/);
  });

  test('a point that it refuses holds nothing up, and stays in SQLite', async () => {
    const scope = testScope();
    const influx = await startInflux(scope);
    await influx.query('CREATE DATABASE silowatch');
    await fetch(`${influx.url}/write?db=silowatch&precision=ms`, {
      method: 'POST',
      body: `reading,vessel=other temperature="text" ${winter('2026-01-05T01:00')}`,
    });
    const rig = await driven(scope, { influx: { url: influx.url, keepLocalDays: 0 } });
    for (let index = 0; index < 20; index++) {
      rig.clock.advance(HOUR);
      await rig.publish('silowatch/school/level', { value: 1000 - index, temperature: index === 7 ? 5 : undefined });
    }
    await caughtUp(rig);
    await rig.service.background.trim();
    expect([await influx.count(), localRows(rig), (await values(rig)).length]).toEqual([19, 2, 20]);
  });

  test('a server that hangs delays nothing else', async () => {
    const scope = testScope();
    const influx = await startInflux(scope);
    const rig = await driven(scope, { influx: { url: influx.url } });
    influx.signal('SIGSTOP');
    await rig.level('school', 900);
    const stepping = rig.step();
    await rig.level('school', 899, rig.clock.now() + 1);
    await expect.poll(async () => (await rig.get('/vessels/school')).level).toBe(899);
    influx.signal('SIGCONT');
    await stepping;
    await caughtUp(rig);
    expect(await influx.count()).toBe(2);
  });

  test('a wrong password loses nothing and is not logged', async () => {
    const scope = testScope();
    const influx = await startInflux(scope, { auth: true });
    await influx.query("CREATE USER admin WITH PASSWORD 'right-secret' WITH ALL PRIVILEGES");
    const rig = await driven(scope, { influx: { url: influx.url, username: 'admin', password: 'wrong-secret' } });
    await rig.hours(1, () => ({ school: 5 }));
    expect(rig.log).toEqual([expect.stringMatching(/^(?!.*secret).*401/s)]);
    await rig.restart({ influx: { url: influx.url, username: 'admin', token: 'right-secret' } });
    await caughtUp(rig);
    expect(
      (await influx.query('SELECT value FROM reading', 'silowatch', { u: 'admin', p: 'right-secret' })).series[0]
        .values,
    ).toHaveLength(1);
  });

  test("every query of the Grafana dashboard finds the service's data", async () => {
    const scope = testScope();
    const influx = await startInflux(scope);
    const rig = await driven(scope, { influx: { url: influx.url } });
    for (let hour = 0; hour < 30; hour++) {
      await rig.publish(
        'silowatch/school/level',
        hour === 3
          ? { fault: 'no echo' }
          : { value: 1000 - hour, temperature: 8, battery: hour % 2 ? 3.3 : 90, signal: -90 },
      );
      await rig.step(HOUR);
    }
    const dashboard = JSON.parse(readFileSync(join(ROOT, 'examples/grafana-dashboard.json'), 'utf8'));
    const queries = [
      ...dashboard.panels.flatMap(({ targets }) => targets),
      ...dashboard.templating.list.filter(({ type }) => type === 'query'),
    ].map(({ query }) => query);
    expect(queries.length).toBeGreaterThan(5);
    for (const query of queries) {
      const filled = query
        .replace('$timeFilter', `time >= ${rig.clock.now() - 2 * DAY}ms AND time <= ${rig.clock.now()}ms`)
        .replace('$vessel', 'school')
        .replace('$__interval', '1h');
      expect((await influx.query(filled)).series?.[0].values.length, query).toBeGreaterThan(0);
    }
  });
});
