import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JudgedClock } from '../../core/judged-clock.ts';
import { burningTank, openOrders } from '../support/orders.ts';
import { DAY, HOUR, iso } from '../support/service.ts';

const YEARS = 3650 * DAY;

/** A tank that gives 40 L a day, on a machine whose clock is `wrongBy` from the true time. */
async function box(level, more = {}) {
  const tank = await burningTank(level, more);
  await tank.burn(5 * 24);
  const { rig } = tank;
  let wrongBy = 0;
  const trueTime = () => rig.clock.now() - wrongBy;
  const times = {
    right: () => ({ time: iso(trueTime()) }),
    none: () => ({}),
    "the machine's": () => ({ time: iso(rig.clock.now()) }),
  };
  return Object.assign(tank, {
    trueTime,
    async setClock(by, { restart = false } = {}) {
      if (restart) await rig.service.stop();
      rig.clock.advance(by - wrongBy);
      wrongBy = by;
      if (restart) await rig.start();
      await rig.step();
    },
    async pass(hours, sensorTime, every = 1) {
      for (let hour = 0; hour < hours; hour += every) {
        rig.clock.advance(every * HOUR);
        tank.level -= (40 * every) / 24;
        if (sensorTime) await rig.publish('silowatch/school/level', { value: tank.level, ...times[sensorTime]() });
        await rig.step();
      }
    },
  });
}

const faults = [
  ['years ahead', YEARS, 1, 0.25],
  ['ten days behind', -10 * DAY, 72, 3],
  ['in 1971', -55 * 365 * DAY, 2, 0.5],
];
const cases = faults.flatMap(([name, ...fault]) =>
  [
    ['right', false],
    ['none', true],
    ["the machine's", false],
    ['right', true],
  ].map((how) => [name, ...how, ...fault]),
);

test.each(cases)('%s, sensors sending %s time, restarted: %s', async (_, sensorTime, restart, by, hours, every) => {
  const tank = await box(1800, { retention: { readingDays: 45 } });
  const { rig } = tank;
  const stored = (await rig.rows()).length;
  await tank.setClock(by, { restart });
  await tank.pass(hours, sensorTime, every);
  await rig.service.background.trim();
  expect([await rig.alertKinds(), (await rig.get('/healthz')).failing]).toEqual([['clock'], ['clock']]);

  await tank.setClock(0);
  await tank.pass(12, sensorTime, 3);
  const times = (await rig.rows()).map(([time]) => Date.parse(time));
  expect([times.length, times.at(-1)]).toEqual([stored + hours / every + 4, tank.trueTime()]);
  expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThanOrEqual(6 * HOUR);
  expect([await rig.get('/orders'), await rig.get('/deliveries'), await rig.alertKinds('all')]).toEqual([
    [],
    [],
    ['clock'],
  ]);
  expect([(await rig.get('/vessels/school')).level, (await rig.get('/healthz')).status]).toEqual([
    expect.closeTo(tank.level, -1),
    'ok',
  ]);
});

test('an order on a fresh reading while years ahead is told afresh, with its true deadline, when the clock is back', async () => {
  const tank = await box(1045);
  const { rig } = tank;
  await tank.setClock(YEARS, { restart: true });
  await tank.pass(12, 'none');
  expect(await openOrders(rig)).toHaveLength(1);
  await tank.setClock(0);
  await tank.pass(1, 'none');
  const [{ due, createdAt, late }] = await openOrders(rig);
  expect([Date.parse(due) - tank.trueTime() <= 48 * HOUR, Date.parse(createdAt) <= tank.trueTime(), late]).toEqual([
    true,
    true,
    false,
  ]);
  expect(tank.lastMail().text).toMatch(/Deliver by: \d+ Jan 2026/);
});

test('nobody is called late while the clock is in doubt, and a late truck is once it is back', async () => {
  const tank = await box(1040);
  await tank.pass(12, 'right', 3);
  await tank.setClock(-10 * DAY);
  await tank.pass(96, 'right', 6);
  expect([(await openOrders(tank.rig))[0].late, await tank.rig.get('/penalties')]).toEqual([false, []]);
  await tank.setClock(0);
  await tank.pass(6, 'right', 6);
  expect((await openOrders(tank.rig))[0].late).toBe(true);
});

test.each([
  [9, 0],
  [730, 3],
])('after a true stop of %i days it says so, and orders within %i hours', async (days, hours) => {
  const tank = await box(1500);
  const { rig } = tank;
  await rig.service.stop();
  rig.clock.advance(days * DAY);
  await rig.start();
  tank.level = 700;
  await tank.pass(hours + 1, 'right', 0.25);
  const alerts = await rig.get('/alerts');
  expect(alerts.find(({ kind }) => kind === 'outage').text).toContain(`(${days} d`);
  expect([
    alerts.some(({ kind }) => kind === 'clock'),
    Date.parse((await openOrders(rig))[0].due) > rig.clock.now(),
  ]).toEqual([false, true]);
});

test('a person can say that the clock is right', async () => {
  const tank = await box(1800);
  await tank.setClock(YEARS);
  expect(await tank.rig.post('/clock/confirm')).toEqual({ now: iso(tank.rig.clock.now()) });
});

test('whatever the machine is set to for under a day, a running clock gives the true time', () => {
  const error = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 4000 }), fc.integer({ min: -20_000, max: -2 }));
  const property = fc.property(
    fc.array(fc.tuple(error, fc.integer({ min: 1, max: 120 })), { maxLength: 10 }),
    (steps) => {
      let [elapsed, wrongBy] = [0, 0];
      const start = Date.UTC(2026, 0);
      const clock = new JudgedClock({ now: () => start + elapsed + wrongBy, elapsed: () => elapsed });
      elapsed = HOUR;
      for (const [days, minutes] of steps) {
        elapsed += minutes * 60_000;
        wrongBy = days * DAY;
        expect([clock.now(), clock.doubt !== null]).toEqual([start + elapsed, days !== 0]);
      }
    },
  );
  fc.assert(property, { seed: 25, numRuns: 300 });
});
