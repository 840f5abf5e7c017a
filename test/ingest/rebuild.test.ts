import { describe, expect, test } from 'vitest';
import { estimates } from '../../store/migrations/005-estimates.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { startInflux } from '../support/servers.ts';
import { DAY, driven, example, HOUR, iso, oilTown } from '../support/service.ts';

const uses = async (rig, id = 'school') =>
  (await rig.get(`/vessels/${id}/use?days=400`)).map(({ use }) => Math.round(use * 1000) / 1000);

/** Lets days pass with two readings a day, which `send(day, time)` publishes. */
async function twiceADay(rig, days, send) {
  const from = rig.clock.now();
  rig.clock.advance(days * DAY);
  await Promise.all(
    Array.from({ length: 2 * days }, (_, index) => send((index + 1) / 2, from + (index + 1) * 12 * HOUR)),
  );
  await rig.step();
}

async function trimmed(rig) {
  await rig.step();
  await rig.service.background.trim();
  expect(
    rig.service.services.context.readings.ofVessel('school', { time: 0, twin: -1 }, Number.MAX_SAFE_INTEGER, 1000)
      .length,
  ).toBeLessThan(100);
}

/** A hundred days at 3 L a day, which leave the tank 80% full. */
async function hundredDays(settings) {
  const rig = await driven(testScope(), settings);
  await twiceADay(rig, 100, (day, time) => rig.level('school', 1900 - 3 * day, time));
  await trimmed(rig);
  return rig;
}

const IN_CUBIC_METRES = { unit: 'm3', capacity: 2 };

describe.skipIf(lacks('influxd'))('with a real InfluxDB', () => {
  test('a corrected capacity keeps the daily use after the database was wiped', async () => {
    const influx = await startInflux(testScope());
    const settings = { influx: { url: influx.url } };
    const rig = await hundredDays(oilTown(settings));
    const before = await uses(rig);
    await influx.query('DROP SERIES FROM /.*/');
    await rig.reconfigure(oilTown({ ...settings, vessel: { capacity: 2010 } }));
    expect([before.length, await uses(rig), (await rig.get('/vessels/school')).level]).toEqual([99, before, 1600]);
  });

  test('a new unit orders nothing while the database is down, and the history follows', async () => {
    const influx = await startInflux(testScope());
    const settings = { influx: { url: influx.url } };
    const rig = await hundredDays(oilTown(settings));
    await influx.stop();
    await rig.reconfigure(oilTown({ ...settings, vessel: IN_CUBIC_METRES }));
    await rig.hours(12, () => ({ school: 1.5985 }), 12);
    expect([await rig.get('/orders'), (await rig.get('/vessels/school')).percent]).toEqual([[], 79.9]);
    await influx.start();
    await rig.step();
    expect([await uses(rig), rig.service.services.context.levels.awaitingRebuild()]).toEqual([
      Array(99).fill(0.003),
      [],
    ]);
  });
});

test('a new unit converts the days whose readings were given up, and orders nothing', async () => {
  const settings = { retention: { readingDays: 45 } };
  const rig = await hundredDays(oilTown(settings));
  await rig.reconfigure(oilTown({ ...settings, vessel: IN_CUBIC_METRES }));
  expect([await rig.get('/orders'), await rig.alertKinds('all'), await uses(rig)]).toEqual([
    [],
    [],
    Array(99).fill(0.003),
  ]);
  expect((await rig.get('/vessels/school')).level).toBe(1.6);
});

test("a heat meter's estimate outlives the dip that it started from", async () => {
  const town = example('sant-joan');
  const vessel = {
    ...town.vessels[0],
    id: 'school',
    mode: 'watch',
    unit: 't',
    capacity: 15,
    shape: undefined,
    heatMeter: { efficiencyPercent: 80 },
  };
  const settings = { ...town, contracts: [{ ...town.contracts[0], delivery: {} }], retention: { readingDays: 45 } };
  const rig = await driven(testScope(), { ...settings, vessels: [vessel] });
  const level = async () => (await rig.get('/vessels/school')).level;
  // 0.025 t of chips a day hold 86.925 kWh, of which 80% reaches the meter.
  const meter = (day, time) => rig.publish('silowatch/school/heat', { value: 69.54 * day, time: iso(time) });
  await meter(0, rig.clock.now());
  await rig.post('/vessels/school/dips', { value: 10 });
  await twiceADay(rig, 80, meter);
  await trimmed(rig);
  const note = { number: 'A1', quantity: 5, time: iso(rig.clock.now()), moisture: [30, 30, 30, 30, 30] };
  await rig.post('/vessels/school/notes', note);
  await rig.step();
  expect(await level()).toBeCloseTo(13, 2);
  await rig.post('/vessels/school/void', { time: iso(rig.clock.now() - 44 * DAY) });
  await rig.step();
  expect(await level()).toBeCloseTo(13, 1);
  await rig.reconfigure({ ...settings, vessels: [{ ...vessel, capacity: 16 }] });
  expect(await level()).toBeCloseTo(13, 1);
});

test('a rebuild, from a checkpoint or from the start, finds what was found as the readings came', async () => {
  const rig = await driven(testScope(), oilTown({ vessel: { mode: 'watch' } }));
  const shown = (day) => (day > 20 && day < 29 ? 1100 : 1900 - 40 * day + (day > 35 ? 1300 : 0)) + Math.sin(day * 7);
  for (let week = 0; week < 7; week++)
    await twiceADay(rig, 7, (day, time) => rig.level('school', shown(7 * week + day), time));
  const { levels, jumps } = rig.service.services.context;
  const stored = async () => [
    levels.summary('school'),
    levels.hours('school', 0, rig.clock.now()),
    await uses(rig),
    jumps.between('school', 0, rig.clock.now()),
  ];
  const live = await stored();
  expect(live[3]).toMatchObject([{ kind: 'rise', quantity: expect.closeTo(1300, -1) }]);
  for (const daysAgo of [3, 13, 22, 100]) {
    levels.requestRebuild('school', rig.clock.now() - daysAgo * DAY);
    await rig.step();
    expect(await stored()).toEqual(live);
  }
});

test('history from before the present model is derived again, and its deliveries stay as they were', async () => {
  const rig = await driven(testScope(), oilTown({ vessel: { mode: 'watch' } }));
  await twiceADay(rig, 30, (day, time) => rig.level('school', 1200 - 20 * day + (day > 20 ? 900 : 0), time));
  const { db, jumps } = rig.service.services.context;
  const before = await uses(rig);
  // As the earlier cleaner might have left it: the real rise missed, a false one found, and no daily use.
  db.exec('DELETE FROM level_steps; DELETE FROM level_days; DROP TABLE level_checkpoints');
  const invented = { kind: 'rise', start: rig.clock.now() - 25 * DAY, end: rig.clock.now() - 24 * DAY, quantity: 300 };
  jumps.save('school', invented, 850, true);
  db.exec(
    'ALTER TABLE level_steps DROP margin; ALTER TABLE level_states DROP taken; ALTER TABLE level_states DROP sealedUntil',
  );
  db.exec(estimates);
  await rig.step();
  expect([await uses(rig), await rig.alertKinds('all'), await rig.get('/orders')]).toEqual([before, [], []]);
  expect(jumps.between('school', 0, rig.clock.now())).toMatchObject([invented]);
});
