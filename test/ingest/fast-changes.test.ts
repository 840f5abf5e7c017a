import { expect, test } from 'vitest';
import { readingOf } from '../../core/model/readings.ts';
import { Random } from '../../core/random.ts';
import { replay } from '../../ingest/replay.ts';
import { vesselOf } from '../support/files.ts';
import { caseFile, play, run } from '../support/scenarios.ts';
import { HOUR, iso } from '../support/service.ts';

const START = Date.parse('2026-01-05T00:00:00Z');

function found(rows, entry = {}) {
  const vessel = vesselOf(entry, { timezone: 'UTC' });
  const quantity = vessel.unit === 'L' ? 'volume' : 'weight';
  const readings = rows.map(([time, value]) =>
    readingOf('v', { quantity, value, unit: vessel.unit, time }, time, time, 'mqtt'),
  );
  const result = replay(readings, vessel);
  return { ...result, kinds: result.alerts.map(({ kind }) => kind) };
}

const rowsOf = (name) =>
  caseFile(`${name}.csv`)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','))
    .map(([time, level]) => [Date.parse(time.endsWith('Z') ? time : `${time.replace(' ', 'T')}Z`), Number(level)]);

function sampled(hours, everyHours, levelAt, noise = 2) {
  const random = new Random(hours, String(everyHours));
  return run(hours / everyHours, (index) => [
    START + index * everyHours * HOUR,
    levelAt(index * everyHours) + noise * random.normal(),
  ]);
}

test.each([
  ['fast-leak', '2026-01-21T21:00Z'],
  ['siphon', '2026-01-21T07:00Z'],
])('%s is one loss that stands, told by %s, and is not counted as use', (name, latest) => {
  const { kinds, alerts, used } = found(rowsOf(name));
  expect([kinds, alerts[0].time <= Date.parse(latest)]).toEqual([['theft'], true]);
  expect(used).toBeCloseTo(11 * 18, -2);
});

const RATES = [0.25, 1, 2].flatMap((everyHours) =>
  [
    [760, 24],
    [500, 24],
    [900, 48],
    [300, 8],
  ].map((loss) => [...loss, everyHours]),
);
test.each(RATES)(
  '%d L lost in %d hours is told while it goes on, at a reading every %d h',
  (lost, hours, everyHours) => {
    const levelAt = (hour) => 1700 - hour - (lost * Math.min(hours, Math.max(0, hour - 400))) / hours;
    const { kinds, alerts } = found(sampled(520, everyHours, levelAt));
    expect([kinds, alerts[0].time <= START + (400 + hours) * HOUR]).toEqual([['theft'], true]);
  },
);

test.each([11, 40, 90])('a cold spell that doubles a use of %d L a day raises nothing', (daily) => {
  const burnt = (hours) => daily * (Math.floor(hours / 24) + Math.min(1, (hours % 24) / 10));
  const { kinds } = found(sampled(24 * 17, 1, (hour) => 1880 - burnt(hour) - burnt(Math.max(0, hour - 24 * 14))));
  expect(kinds).toEqual([]);
});

test('a load that spreads into a twin tank is measured once it has', () => {
  const { deliveries, kinds, used } = found(rowsOf('twin-tanks'));
  expect([deliveries.length, kinds]).toEqual([1, []]);
  expect(deliveries[0].quantity / 700).toBeCloseTo(1, 0.7);
  expect(used / 320).toBeCloseTo(1, 0.7);
});

test.each(
  [0.25, 1, 2].flatMap((everyHours) =>
    [
      [2, 1],
      [5, 3],
      [5, 6],
    ].map((each) => [everyHours, ...each]),
  ),
)(
  'twins read every %d h that level out with a time constant of %d h show their load, at a noise of %d L',
  (everyHours, constant, noise) => {
    const levelAt = (hour) => 900 - 0.8 * hour + (hour < 300 ? 0 : 500 * (1 + Math.exp((300 - hour) / constant)));
    const { deliveries, kinds } = found(sampled(400, everyHours, levelAt, noise));
    expect([deliveries.length, kinds]).toEqual([1, []]);
    expect(Math.abs(deliveries[0].quantity / 500 - 1)).toBeLessThan(0.1);
    expect(deliveries[0].end).toBe(START + 300 * HOUR);
  },
);

test('twins with a sensor each are one vessel with one load, and a sensor that falls silent is told of', async () => {
  const vessel = { unit: 'L', capacity: 2000, mode: 'watch', sensor: { twinTopic: 'tanks/second' } };
  const tank = (hour, side) => 500 - hour / 2 + (hour < 48 ? 0 : 350 * (1 + side * Math.exp((48 - hour) / 5)));
  const each = (rig, hour) => hour <= 80 && rig.publish('tanks/second', String(tank(hour, -1)));
  const { rig, shown, kinds } = await play({
    vessel,
    everyHours: 2,
    values: run(62, (index) => tank(2 * index, 1)),
    each,
  });
  expect(shown[40].level).toBeCloseTo(1620, -1);
  expect((await rig.get('/deliveries')).map(({ sensor }) => Math.round(sensor.quantity / 100))).toEqual([7]);
  expect(kinds).toEqual(['sensor-fault']);
});

test.each([[undefined], [[32_765]]])(
  'a boiler that sends its error code is a fault and no delivery (codes: %j)',
  (errorCodes) => {
    const { kinds, alerts, deliveries } = found(rowsOf('error-code'), {
      unit: 'kg',
      capacity: 40_000,
      fuel: 'pellets',
      sensor: { errorCodes },
    });
    expect([kinds, deliveries]).toEqual([['sensor-fault'], []]);
    expect(alerts[0].text.en).toContain(errorCodes ? 'error code 32765' : 'has not moved');
  },
);

test('a weighed silo that is filled and then rests keeps its load', () => {
  const { deliveries, kinds } = found(rowsOf('filled-then-idle'), { unit: 'kg', capacity: 18_000, fuel: 'pellets' });
  expect([deliveries.map(({ quantity, doubtful }) => [Math.round(quantity / 100), doubtful]), kinds]).toEqual([
    [[75, undefined]],
    [],
  ]);
});

test('the first reading after an outage does not buy fuel against a note that the site entered', async () => {
  const vessel = { unit: 'L', capacity: 2000, usage: 'steady', annualUse: 3650 };
  const note = (rig) => ({ number: 'A1', time: iso(rig.clock.now()), quantity: 1200 });
  const each = (rig, hour) => hour === 54 && rig.post('/vessels/school/notes', note(rig));
  const values = [...run(9, (index) => 550 - 2.5 * index), ...run(14, () => null), 150, 1690, 1688, 1685];
  const { orders, last } = await play({ vessel, everyHours: 6, values, each });
  expect([orders, last.level]).toEqual([[], 1685]);
});

test('a sensor that hops between false levels for four days of each month is not robbed each time', () => {
  const thefts = run(20, (seed) => {
    const random = new Random(seed, 'hop');
    const levels = [...run(3, () => random.between(300, 1100)), null];
    let [until, shown] = [0, null];
    const levelAt = (hour) => {
      if (hour >= until) [until, shown] = [hour + random.between(2, 16), levels[Math.floor(4 * random.next())]];
      return (Math.abs((hour % 720) - 450) < 48 && shown) || 1850 - 0.2 * hour;
    };
    return found(sampled(24 * 120, 1, levelAt, 3)).kinds.filter((kind) => kind === 'theft').length;
  });
  expect(thefts.reduce((sum, count) => sum + count) / thefts.length).toBeLessThan(1);
});

test('a generator that is filled while it runs shows its whole load', () => {
  const levelAt = (hour) => 1500 - 40 * Math.min(20, Math.max(0, hour - 300)) + (hour >= 310 ? 600 : 0);
  const { deliveries } = found(sampled(340, 1, levelAt), { usage: 'standby' });
  expect(deliveries.map(({ quantity }) => Math.round(quantity / 100))).toEqual([6]);
});

test('the margin of a load that levels out beside a busy boiler takes in what was burnt meanwhile', () => {
  const burnt = (hour) => 3 * hour + 9 * Math.min(10, Math.max(0, hour - 300));
  const levelAt = (hour) => 1300 - burnt(hour) + (hour < 300 ? 0 : 600 * (1 + Math.exp((300 - hour) / 4)));
  const [{ quantity, margin }] = found(sampled(340, 1, levelAt, 1)).deliveries;
  expect(quantity).toBeLessThan(550);
  expect(quantity + margin).toBeGreaterThanOrEqual(600);
});
