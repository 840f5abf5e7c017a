import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countOn } from '../../ingest/levels/sensor/counter.ts';
import { play, playCase, run } from '../support/scenarios.ts';
import { DAY, HOUR, iso } from '../support/service.ts';

const SILO = { unit: 'kg', capacity: 30_000, fuel: 'pellets', annualUse: 45_000, heatMeter: { efficiencyPercent: 85 } };
/** The heat from a kilogram of pellets at that efficiency. */
const KWH = 4.8 * 0.85;
const metered = (more) => play({ vessel: SILO, topic: 'silowatch/school/heat', everyHours: 24, dip: 20_000, ...more });

test('a meter that stops in January is a fault within a fortnight, and the stock goes on falling', async () => {
  const { alerts, shown, orders } = await playCase('meter-stops');
  expect(alerts[0]).toMatchObject({ kind: 'sensor-fault', text: expect.stringContaining('not counted since 25 Jan') });
  expect(alerts[0].hour / 24).toBeLessThan(34);
  expect(shown.slice(34).filter(({ status }) => status === 'ok')).toEqual([]);
  // 250 kg a day from 14,000.
  for (const day of [30, 40, 50]) expect(shown[day].range.low).toBeLessThan(14_000 - 250 * day);
  expect(orders[0].hour / 24).toBeLessThan(56 - 15);
});

test('with weekends off, a meter that stops has a dip asked for, which shows it stuck until it counts again', async () => {
  const workdays = (day) => 5 * Math.floor(day / 7) + Math.min(5, day % 7);
  const counted = (day) => workdays(Math.min(day, 21)) + Math.max(0, day - 36);
  const each = (rig, hour) => hour === 35 * 24 && rig.post('/vessels/school/dips', { value: 20_000 - 250 * 25 });
  const { alerts, shown } = await metered({ values: run(39, (day) => 9000 + 250 * KWH * counted(day)), each });
  expect(alerts.map(({ kind, hour }) => [kind, hour / 24 <= 35])).toEqual([
    ['dip-wanted', true],
    ['sensor-fault', true],
  ]);
  expect([shown[34].trust.code, shown[38].trust.code, shown[38].alerts]).toEqual(['unsure', 'estimated', []]);
  expect(shown[38].level).toBeCloseTo(20_000 - 250 * 27, -3);
});

test('a meter at rest all summer raises nothing and buys nothing', async () => {
  const values = run(115, (day) => 9000 + 60 * KWH * Math.min(day, 20));
  const { alerts, orders, last } = await metered({ start: '2026-05-15T00:00:00Z', dip: 9000, values });
  expect([alerts, orders, last.level]).toEqual([[], [], 7800]);
});

test.each([
  ['meter-blinks-young', 18_500, []],
  ['meter-steps-back', 18_500, []],
  ['meter-times-ten', 15_750, ['sensor-fault']],
  ['boiler-counts-kg', 8280, []],
])('%s leaves %d kg, and no order', async (name, level, alerts) => {
  const { last, orders, kinds } = await playCase(name);
  expect([last.level, orders, kinds]).toEqual([level, [], alerts]);
});

test('a count in another unit is converted, and one in an unknown unit is a fault that names it', async () => {
  const counts = [{ value: 40_000 }, { value: 41.02, unit: 'MWh' }, ...run(3, () => ({ value: 36, unit: 'Gcal' }))];
  const { shown, alerts } = await metered({ everyHours: 12, values: counts });
  expect(shown[1].level).toBe(19_750);
  expect(alerts).toMatchObject([{ kind: 'sensor-fault', text: expect.stringContaining('Gcal') }]);
});

test('notes and dips teach the efficiency, so that the stock no longer reads high', async () => {
  const truth = (day) => 25_000 - 400 * day + (day >= 30 ? 10_000 : 0);
  const each = async (rig, hour) => {
    const note = { number: 'A1', time: iso(rig.clock.now()), quantity: 10_000 };
    if (hour === 30 * 24) await rig.post('/vessels/school/notes', note);
    if (hour === 40 * 24) await rig.post('/vessels/school/dips', { value: truth(40) });
  };
  const vessel = { ...SILO, mode: 'watch' };
  const { last } = await metered({ vessel, dip: truth(0), values: run(71, (day) => 400 * 4.8 * 0.72 * day), each });
  // At the configured 85% it would read 1,835 kg high by now.
  expect(last.level - truth(70)).toBeLessThan(400);
  expect(last.trust.text).toMatch(/efficiency at 7[2-4]%/);
});

test('imported readings of the meter are not taken for stock, and a column with no unit gets a question', async () => {
  const { rig } = await metered({ values: [50_000] });
  const rows = run(10, (day) => `${iso(rig.clock.now() - (20 - day) * DAY)},${20_000 + 1000 * day}`).join('\n');
  const upload = (heading) => rig.call('POST', '/vessels/school/import', Buffer.from(`time,${heading}\n${rows}`));
  expect(JSON.stringify((await upload('reading')).body)).toContain('meter’s count');
  expect((await upload('Energy (kWh)')).status).toBe(200);
  await rig.step();
  expect([(await rig.get('/vessels/school')).level, await rig.get('/deliveries')]).toEqual([20_000, []]);
});

test('whatever a meter does once, it counts all that was burnt but for the interval of a swap', () => {
  const appetite = {
    usual: (elapsed) => 100 + (600 * elapsed) / DAY,
    most: (elapsed) => 500 + (2500 * elapsed) / DAY,
    slack: 100,
  };
  const mishaps = {
    blinks: (count, _, since) => (since < 2 ? 0 : count),
    stepsBack: (count, _, since) => (since === 0 ? count - 1500 : count),
    spikes: (count, _, since) => (since === 0 ? 4_294_967 : count),
    resets: (count, before) => count - before,
    isSwapped: (count, before) => count + 2 * before,
    timesTen: (count) => 10 * count,
    toMegawattHours: (count) => count / 1000,
  };
  const burns = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 12, maxLength: 12 });
  const property = fc.property(
    fc.constantFrom(...Object.keys(mishaps)),
    fc.integer({ min: 5000, max: 60_000 }),
    burns,
    (name, first, amounts) => {
      let counter = { last: { time: 0, value: first }, scale: 1, odd: null, advance: 0 };
      let [count, before, counted] = [first, first, 0];
      for (const [index, amount] of amounts.entries()) {
        count += amount;
        if (index < 5) before = count;
        const value = index < 5 ? count : mishaps[name](count, before, index - 5);
        const next = countOn(counter, { time: (index + 1) * 6 * HOUR, value }, appetite);
        counter = next.counter;
        counted += next.burnt;
      }
      expect(counted + (name === 'isSwapped' ? amounts[5] : 0)).toBeCloseTo(count - first, 3);
    },
  );
  fc.assert(property, { seed: 22, numRuns: 500 });
});

test('a decimal point that moves while the boiler rests is still seen to have moved', () => {
  const appetite = { usual: () => 300, most: () => 2500, slack: 100 };
  const start = { last: { time: 0, value: 12_345.6 }, scale: 1, odd: null, advance: 0 };
  const odd = countOn(start, { time: DAY, value: 1234 }, appetite);
  const next = countOn(odd.counter, { time: 2 * DAY, value: 1244 }, appetite);
  expect([next.counter.scale, Math.round(odd.burnt + next.burnt)]).toEqual([10, 94]);
});

test('a dip that cannot tell whether the meter has stopped still teaches the use, so the low end goes on falling', async () => {
  const workdays = (day) => 5 * Math.floor(day / 7) + Math.min(5, day % 7);
  const each = (rig, hour) => hour === 39 * 24 && rig.post('/vessels/school/dips', { value: 20_000 - 250 * 29 });
  const { shown } = await metered({ values: run(54, (day) => 9000 + 250 * KWH * workdays(Math.min(day, 35))), each });
  expect(shown[53].range.low).toBeLessThan(20_000 - 250 * workdays(53));
});

test('a meter that stopped while it counted hot water in summer leaves room in the range for what it missed', async () => {
  const counted = (day) => Math.min(day, 20) + Math.max(0, day - 50);
  const values = run(55, (day) => 9000 + 60 * KWH * counted(day));
  const { last } = await metered({ start: '2026-06-20T00:00:00Z', values });
  expect([last.level, last.range.low < 20_000 - 60 * 54]).toEqual([20_000 - 60 * 24, true]);
});
