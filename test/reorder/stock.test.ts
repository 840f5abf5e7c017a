import { expect, test } from 'vitest';
import { noLoadUntil } from '../../reorder/lateness/facts.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, HOUR, iso, oilTown } from '../support/service.ts';

const start = (vessel = {}) =>
  driven(testScope(), oilTown({ vessel: { annualUse: 14_600, usage: 'steady', ...vessel } }));
const school = (rig) => rig.get('/vessels/school');
const received = async (rig) => (await rig.get('/deliveries')).filter(({ state }) => state !== 'void');

/** Sends `levelAt(days)` every few hours for that many days, and lets the service take one turn at the end. */
async function days(rig, count, levelAt, everyHours = 4) {
  const sent = [];
  const from = rig.clock.now();
  rig.clock.advance(count * DAY);
  for (let hour = everyHours; hour <= 24 * count; hour += everyHours)
    sent.push(rig.level('school', levelAt(hour / 24, hour / everyHours), from + hour * HOUR));
  await Promise.all(sent);
  await rig.step();
}

async function orderByPhone(rig, quantity) {
  const { number } = await rig.post('/orders', { vessel: 'school', quantity });
  await rig.post(`/orders/${number}/notified`, { how: 'phone' });
  return number;
}

function evidence(rig, since, quantity) {
  const { context } = rig.service.services;
  return noLoadUntil(context, context.config.vessels.get('school'), { since, size: quantity });
}

test('a first reading of nothing buys nothing, and the true level is no delivery', async () => {
  const rig = await start();
  await rig.hours(1, () => ({ school: 0 }));
  expect(await school(rig)).toMatchObject({ level: null, trust: { code: 'unknown' } });
  await rig.hours(4, (hour) => ({ school: 1500 - hour }));
  expect([await rig.get('/orders'), await rig.get('/deliveries'), await rig.alertKinds('all')]).toEqual([[], [], []]);
  expect(await school(rig)).toMatchObject({ level: 1496, trust: { code: 'good' } });
});

test('a vessel that really is empty is ordered for at its second reading', async () => {
  const rig = await start();
  await rig.hours(2, () => ({ school: 0 }));
  expect(await rig.get('/orders')).toMatchObject([{ kind: 'urgent', quantity: 1900 }]);
});

test('a sensor that falls to nothing is not believed weeks later either', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 8, (day) => 1500 - 40 * day);
  for (let week = 0; week < 2; week++) await days(rig, 7, () => 0);
  expect(await school(rig)).toMatchObject({ level: expect.closeTo(1500 - 22 * 40, -2), trust: { code: 'faulty' } });
  expect(await rig.alertKinds('all')).not.toContain('theft');
});

test('when nobody checks a sensor that fell to nothing, a load is ordered that fits whether or not it is right', async () => {
  const rig = await start();
  await days(rig, 8, (day) => 1500 - 40 * day);
  await days(rig, 2, () => 0);
  expect([await rig.get('/orders'), await school(rig)]).toMatchObject([
    [],
    { dipWanted: true, orderByAt: iso(rig.clock.now() + DAY) },
  ]);
  await days(rig, 1.5, () => 0);
  const [{ kind, quantity }] = await rig.get('/orders');
  expect([kind, 1500 - 11.5 * 40 + quantity]).toEqual([
    'ordinary',
    expect.toSatisfy((filled) => filled > 1700 && filled <= 1900),
  ]);
});

test('point switches that have never moved get a load that fits under the next one up', async () => {
  const rig = await start();
  // The tank holds anything from 1,000 to 1,499 L, and the boiler is off.
  for (let day = 0; day < 30 && (await rig.get('/orders')).length === 0; day++) await days(rig, 1, () => 1000, 6);
  const [{ quantity }] = await rig.get('/orders');
  expect(1499 + quantity).toBeLessThanOrEqual(2000);
});

test('no order goes out while the level is rising', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 2, (day) => 500 - 40 * day);
  await rig.hours(1, () => ({ school: 1100 }));
  await rig.reconfigure(oilTown({ vessel: { annualUse: 14_600, usage: 'steady' } }));
  expect([(await school(rig)).level, await rig.get('/orders')]).toEqual([420, []]);
  // It was an echo, and the vessel needs fuel after all.
  await rig.hours(2, () => ({ school: 417 }));
  expect(await rig.get('/orders')).toMatchObject([{ quantity: 1480 }]);
});

test('a coarse gauge is carried on by the forecast, ordered for on the low end and sized on the high end', async () => {
  const rig = await start();
  const truth = (day) => 1800 - 40 * day;
  const dial = (day) => 250 * Math.round(truth(day) / 250);
  await days(rig, 16, dial, 12);
  const { level, range, trust } = await school(rig);
  expect([trust.code, await rig.alertKinds('all')]).toEqual(['rough', []]);
  expect(Math.abs(level - truth(16))).toBeLessThan(250 / 4);
  expect([range.low <= truth(16), range.high >= truth(16)]).toEqual([true, true]);

  let day = 16;
  for (; (await rig.get('/orders')).length === 0; day++) await days(rig, 1, (more) => dial(day + more), 12);
  const [{ quantity }] = await rig.get('/orders');
  // 15 days of stock and 2 of waiting are 680 L.
  expect(truth(day)).toBeGreaterThan(680);
  expect(truth(day) + quantity).toSatisfy((filled) => filled <= 1900 && filled > 1900 - 1.5 * 250);
  expect([evidence(rig, 1, quantity), evidence(rig, 1, 200)]).toEqual([rig.clock.now(), null]);
});

test.each([
  ['idle', 0, { status: 'ok', dipWanted: false, trust: { code: 'good' } }, []],
  ['frozen', 600, { status: expect.not.stringMatching('ok'), trust: { code: 'faulty' } }, ['sensor-fault']],
])('a reading that stands still is never OK, and a dip shows that it was %s', async (_, burnt, after, faults) => {
  const rig = await start();
  const noise = (index) => 5 * Math.sin(index * 2.4);
  await days(rig, 7, (day, index) => 1850 - 40 * day + noise(index));
  const stoppedAt = rig.clock.now();
  await days(rig, 5, (_, index) => 1570 + noise(index));
  expect(await school(rig)).toMatchObject({ status: 'unknown', trust: { code: 'unsure' }, dipWanted: false });
  expect(evidence(rig, stoppedAt + 2 * DAY, 1000)).toBeNull();
  await days(rig, 10, (_, index) => 1570 + noise(index));
  expect(await school(rig)).toMatchObject({ dipWanted: true, alerts: ['dip-wanted'] });

  await rig.post('/vessels/school/dips', { value: 1570 - burnt });
  await days(rig, 0.5, (_, index) => 1570 + noise(index));
  expect(await school(rig)).toMatchObject({ ...after, level: expect.closeTo(1570 - burnt, -2) });
  expect(await rig.alertKinds()).toEqual(faults);
});

test('a burst of wild readings is neither a delivery nor a theft, and the true ones after it are believed', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 2, (day) => 1500 - 40 * day);
  rig.clock.advance(HOUR);
  await Promise.all(
    Array.from({ length: 300 }, (_, index) => rig.level('school', (index * 677) % 1000, rig.clock.now() - 300 + index)),
  );
  await rig.hours(2, () => ({ school: 1417 }));
  expect([(await school(rig)).level, await rig.get('/deliveries'), await rig.alertKinds('all')]).toEqual([
    1417,
    [],
    [],
  ]);
});

test('on a sensor that often echoes, three echoes in a row are not taken for the truck that is due', async () => {
  const rig = await start({ mode: 'watch' });
  const echoes = (index) => index % 30 === 0 || index % 60 === 1;
  await days(rig, 20, (day, index) => (echoes(index) ? 100 + index : 1800 - 40 * day), 2);
  await days(rig, 0.5, (day) => 1000 - 40 * day, 2);
  await orderByPhone(rig, 800);
  await days(rig, 0.25, () => 1780, 2);
  await days(rig, 1, (day) => 970 - 40 * day, 2);
  expect([await rig.get('/deliveries'), await rig.alertKinds()]).toEqual([
    [],
    expect.not.arrayContaining(['sensor-fault']),
  ]);
});

test('after a false full level the estimate runs on from before the jump, and the vessel is ordered for', async () => {
  const rig = await start();
  await days(rig, 10, (day) => 1500 - 40 * day);
  await days(rig, 1, (_, index) => 1850 + (index % 2));
  await days(rig, 11, (_, index) => 1850 + (index % 2));
  await rig.step(HOUR);
  expect(await school(rig)).toMatchObject({ level: expect.closeTo(1100 - 12 * 40, -2), trust: { code: 'faulty' } });
  expect([await received(rig), (await rig.get('/orders?state=open')).length]).toEqual([[], 1]);
});

test('a load that came in an outage is inferred, though the level is lower than before', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 10, (day) => 1500 - 40 * day);
  const number = await orderByPhone(rig, 700);
  await rig.step(20 * DAY);
  await days(rig, 1, (day) => 1100 + 700 - 40 * (20 + day));
  expect(await rig.get(`/orders/${number}`)).toMatchObject({
    state: 'delivered',
    late: false,
    penalties: [],
    deliveries: [{ sensor: { quantity: expect.closeTo(700, -2) } }],
  });
});

test('an outage in which a little less was burnt than expected hides no load', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 10, (day) => 1900 - 40 * day);
  await orderByPhone(rig, 300);
  await rig.step(20 * DAY);
  await days(rig, 1, (day) => 1500 - 33 * 20 - 40 * day);
  expect(await rig.get('/deliveries')).toEqual([]);
});

test('a vessel that is drained and filled during a pause has no theft, delivery or use', async () => {
  const rig = await start();
  await days(rig, 8, (day) => 1800 - 40 * day);
  await rig.post('/vessels/school/pauses', { until: iso(rig.clock.now() + 4 * DAY), reason: 'tank being cleaned' });
  await days(rig, 2, () => 0);
  await days(rig, 1, () => 1400);
  await days(rig, 4, (day) => 1400 - 40 * day);
  expect([await rig.get('/deliveries'), await rig.get('/orders'), (await school(rig)).level]).toEqual([[], [], 1240]);
  expect((await rig.alertKinds('all')).filter((kind) => ['theft', 'sensor-fault', 'leak'].includes(kind))).toEqual([]);
  expect(Math.max(...(await rig.get('/vessels/school/use')).map(({ use }) => use))).toBeLessThan(41);
});

test('a dip that contradicts a healthy sensor is questioned only when the caller asks', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 1, (day) => 716 - 40 * day);
  const dip = (value, more) => rig.post('/vessels/school/dips', { value, ...more });
  expect(await dip(67, { ask: true })).toEqual({
    stored: false,
    level: 67,
    question: expect.stringMatching(/67 L.*676 L/),
  });
  expect((await school(rig)).level).toBe(676);
  expect(await dip(650, { ask: true })).toEqual({ stored: true, level: 650 });
  rig.clock.advance(HOUR);
  expect([await dip(67), (await school(rig)).level]).toEqual([{ stored: true, level: 67 }, 67]);
});

test('with dips alone, neither a quiet week nor a heavy one is taken for a delivery', async () => {
  const rig = await start({ mode: 'watch', annualUse: undefined });
  const dipAWeekLater = async (value) => {
    rig.clock.advance(7 * DAY);
    await rig.post('/vessels/school/dips', { value });
    await rig.step();
  };
  for (const value of [1500, 1200, 900, 930]) await dipAWeekLater(value);
  await rig.post('/orders', { vessel: 'school', quantity: 900 });
  await dipAWeekLater(200);
  expect(await rig.get('/deliveries')).toEqual([]);
  await dipAWeekLater(800);
  expect(await rig.get('/orders')).toMatchObject([{ state: 'delivered' }]);
});

test('while the sensor is silent a dip is asked for again, though no use is expected', async () => {
  const rig = await start({ annualUse: undefined });
  await days(rig, 5, (day) => 1000 - day);
  await rig.step(DAY);
  await rig.post('/vessels/school/dips', { value: 990 });
  await rig.step(2 * DAY);
  expect(await rig.alertKinds()).toEqual(['silent-sensor']);
  await rig.step(4 * DAY);
  expect(await rig.alertKinds()).toEqual(['dip-wanted', 'silent-sensor']);
});

test('the pressing request for a dip takes the place of the first', async () => {
  const rig = await start();
  await days(rig, 7, (day) => 1500 - 40 * day);
  for (let day = 0; day < 30; day++) await rig.step(DAY);
  const requests = (await rig.get('/alerts?state=all')).filter(({ kind }) => kind === 'dip-wanted');
  expect(requests.map(({ closedAt }) => closedAt === null)).toEqual([true, false]);
});

test('a dip is asked for when a sensor loses its noise, though the heating had not come on yet', async () => {
  const rig = await start({ annualUse: undefined });
  await days(rig, 5, (day, index) => 690 + 4 * (5 - day) + 4 * Math.sin(index * 2.4), 2);
  await days(rig, 60, (_, index) => 690 + 4 * Math.sin(index * 2.4), 2);
  expect((await school(rig)).dipWanted).toBe(false);
  await days(rig, 6, (_, index) => 690 + (index % 2) / 2, 2);
  expect((await school(rig)).dipWanted).toBe(true);
});

test('a dip that agrees with a sensor whose noise goes on shows an idle boiler, and no load in between', async () => {
  const rig = await start({ mode: 'watch' });
  const noise = (index) => 4 * Math.sin(index * 2.4);
  await days(rig, 8, (day, index) => 1700 - 60 * Math.min(day, 4) - 60 * Math.max(0, day - 6) + noise(index), 2);
  await days(rig, 3, (_, index) => 1340 + noise(index), 2);
  const orderedAt = rig.clock.now();
  await orderByPhone(rig, 250);
  await days(rig, 3, (_, index) => 1340 + noise(index), 2);
  await rig.post('/vessels/school/dips', { value: 1340 });
  await rig.step();
  expect(evidence(rig, orderedAt, 250)).toBe(rig.clock.now());
});

test('a faint sensor that has once lost its noise proves nothing until its reading falls again', async () => {
  const rig = await start({ mode: 'watch', annualUse: undefined });
  await days(rig, 10, (day, index) => 700 - day + 1.5 * Math.sin(index * 2.4), 2);
  await days(rig, 2, () => 690, 2);
  const orderedAt = rig.clock.now();
  await orderByPhone(rig, 1000);
  await days(rig, 3, (_, index) => 690 + (index % 2), 2);
  expect(evidence(rig, orderedAt, 1000)).toBeNull();
  await days(rig, 1, (day) => 690 - 30 * day, 2);
  expect(evidence(rig, orderedAt, 1000)).toBe(rig.clock.now());
});

test('a sensor that a dip has found stuck at full, and that comes back nearly full, shows the load that came', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 10, (day) => 1600 - 40 * day);
  await days(rig, 5, (_, index) => 1900 + (index % 2));
  await rig.post('/vessels/school/dips', { value: 1000 });
  const number = await orderByPhone(rig, 900);
  await days(rig, 1, (_, index) => 1900 + (index % 2));
  await days(rig, 1, (day) => 1890 - 40 * day);
  expect(await rig.get(`/orders/${number}`)).toMatchObject({ state: 'delivered', late: false, penalties: [] });
});

test('a dip that finds the level where it was shows an idle boiler, and not a load that was burnt unseen', async () => {
  const rig = await start({ mode: 'watch' });
  await days(rig, 10, (day) => 1700 - 50 * day);
  await rig.step(6 * DAY);
  const number = await orderByPhone(rig, 600);
  await rig.step(DAY);
  await rig.post('/vessels/school/dips', { value: 1210 });
  await rig.step();
  expect([(await rig.get(`/orders/${number}`)).state, await received(rig)]).toEqual(['notified', []]);
});
