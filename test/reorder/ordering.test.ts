import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, HOUR, iso, oilTown } from '../support/service.ts';

/** 40 L a day, whatever the weather. */
const STEADY = { annualUse: 14_600, usage: 'steady' };
const town = (more = {}) => oilTown({ ...more, vessel: { ...STEADY, ...more.vessel } });
const open = (rig) => rig.get('/orders?state=open');

async function startingAt(level, settings = town()) {
  const rig = await driven(testScope(), settings);
  await rig.level('school', level);
  await rig.step();
  return rig;
}

/** Burns 40 L a day until an order is open, and returns the level then. */
async function burnUntilOrdered(rig, from) {
  for (let level = from - 10; level > 0; level -= 10) {
    await rig.hours(6, () => ({ school: level }), 6);
    if ((await open(rig)).length > 0) return level;
  }
}

test('it orders so that 15 days remain when the truck arrives, once, and what fits', async () => {
  const rig = await startingAt(1400);
  const level = await burnUntilOrdered(rig, 1400);
  // 15 days of stock and 2 of waiting are 680 L; the rest is the margin for high use.
  expect(level).toBeGreaterThan(680);
  expect(level).toBeLessThan(880);
  await rig.restart();
  await rig.hours(12, () => ({ school: level - 10 }), 6);
  expect(await rig.get('/orders')).toMatchObject([
    { kind: 'ordinary', automatic: true, quantity: 1900 - level, why: expect.stringContaining(`${level} L in stock`) },
  ]);
  await expect(rig.post('/orders', { vessel: 'school' })).rejects.toThrow(/409 Order PED-2026-0001 is already open/);
});

test('it orders urgently when an ordinary delivery would be too late', async () => {
  expect(await open(await startingAt(70))).toMatchObject([
    { kind: 'urgent', quantity: 1830, why: expect.stringContaining('could run dry') },
  ]);
});

test('an idle vessel is kept at its minimum level', async () => {
  const rig = await startingAt(400, oilTown({ vessel: { minimumLevel: 350 } }));
  await rig.hours(240, () => ({ school: 400 }), 12);
  expect([await open(rig), (await rig.get('/vessels/school')).beyondHorizon]).toEqual([[], true]);
  await rig.hours(24, () => ({ school: 345 }), 12);
  expect(await open(rig)).toMatchObject([{ kind: 'ordinary', why: expect.stringContaining('minimum level of 350 L') }]);
});

test('spikes and a dropout cause no order', async () => {
  const rig = await startingAt(1800);
  await rig.hours(96, (hour) => ({ school: hour === 20 ? 300 : hour > 40 && hour < 60 ? 0 : 1800 - hour }));
  expect([await rig.get('/orders'), await rig.get('/deliveries')]).toEqual([[], []]);
});

test('while the sensor is silent it orders on the estimate, and a note carries the estimate on', async () => {
  const rig = await startingAt(1200);
  while ((await open(rig)).length === 0) await rig.step(12 * HOUR);
  const [order] = await open(rig);
  const { level, estimated } = await rig.get('/vessels/school');
  expect([order.estimated, estimated, await rig.alertKinds()]).toEqual([
    true,
    true,
    ['awaiting-notice', 'silent-sensor'],
  ]);
  expect(level).toBeGreaterThan(680);
  expect(level + order.quantity).toBeLessThan(1900);
  await rig.post(`/orders/${order.number}/notes`, {
    number: 'A',
    time: iso(rig.clock.now()),
    quantity: order.quantity,
  });
  await rig.step(2 * DAY);
  expect([await open(rig), (await rig.get('/vessels/school')).level]).toEqual([
    [],
    expect.closeTo(level + order.quantity - 80, -1),
  ]);
});

test('truck size, rounding and the minimum load are respected', async () => {
  const quantities = async (level, load) =>
    (await open(await startingAt(level, town({ contract: { load } })))).map(({ quantity }) => quantity);
  expect(await quantities(623, { step: 100 })).toEqual([1200]);
  expect(await quantities(623, { maximum: 1000 })).toEqual([1000]);
  expect(await quantities(623, { minimum: 1500 })).toEqual([]);
  expect(await quantities(390, { minimum: 1500 })).toEqual([1510]);
});

test('closed days and a supplier who has been late both bring the order forward', async () => {
  const threshold = async (rig) => (await rig.get('/vessels/school')).reorderLevel;
  const rig = await startingAt(1500);
  const plain = await threshold(rig);
  expect(await threshold(await startingAt(1500, town({ contract: { unloading: { days: ['sat'] } } })))).toBeGreaterThan(
    plain + 3 * 40,
  );

  const { number } = await rig.post('/orders', { vessel: 'school', quantity: 100 });
  await rig.post(`/orders/${number}/notified`, { how: 'phone' });
  await rig.hours(120, (hour) => ({ school: 1500 - (40 * hour) / 24 }), 12);
  const before = await threshold(rig);
  await rig.post(`/orders/${number}/notes`, { number: 'A', time: iso(rig.clock.now()), quantity: 100 });
  await rig.step();
  expect(await threshold(rig)).toBeGreaterThan(before + 3 * 39);
});

test('a vessel too small for 15 days is flagged, and not ordered for daily', async () => {
  const rig = await startingAt(570, town({ vessel: { capacity: 600 } }));
  const level = await burnUntilOrdered(rig, 570);
  expect(await rig.get('/vessels/school')).toMatchObject({ tooSmall: true, why: expect.stringContaining('too small') });
  expect(570 - level).toBeGreaterThanOrEqual(4 * 40);
});

test('the trip takes in a vessel that would soon need its own, and no other', async () => {
  const settings = town();
  const others = Object.entries({ soon: {}, full: {}, watched: { mode: 'watch' }, idle: { annualUse: 100 } }).map(
    ([id, more]) => ({ ...settings.vessels[0], id, ...more }),
  );
  const rig = await driven(testScope(), { ...settings, vessels: [...settings.vessels, ...others] });
  await rig.hours(1, () => ({ school: 700, soon: 1000, full: 1800, watched: 500, idle: 900 }));
  expect((await open(rig)).map(({ vessel, quantity, tripWith }) => [vessel, quantity, tripWith])).toEqual([
    ['school', 1200, null],
    ['soon', 900, 'PED-2026-0001'],
  ]);
});

test('an open order becomes urgent when things change, and the earlier deadline counts', async () => {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const rig = await driven(scope, town({ mail: smtp.settings, supplier: { email: 'oil@supplier.example' } }));
  await rig.hours(1, () => ({ school: 700 }));
  await rig.step(2 * HOUR);
  await rig.post('/vessels/school/dips', { value: 50 });
  await rig.step();
  expect(await open(rig)).toMatchObject([{ kind: 'urgent', due: iso(rig.clock.now() + 8 * HOUR) }]);
  expect(smtp.mails.map(({ subject }) => subject)).toEqual([
    'Order PED-2026-0001: school',
    'Now urgent. URGENT order PED-2026-0001: school',
  ]);
});

test('an order past the budget, or for an approve-first vessel, waits loudly', async () => {
  for (const [settings, why] of [
    [town({ contract: { budget: { amount: 1000 } } }), /1,080.00.€ it would pass the year's budget/],
    [town({ vessel: { mode: 'approve' } }), /need approval/],
  ]) {
    const rig = await driven(testScope(), settings);
    await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
    await rig.hours(1, () => ({ school: 700 }));
    expect(await rig.get('/alerts')).toMatchObject([
      { kind: 'awaiting-approval', severity: 'critical', text: expect.stringMatching(why) },
    ]);
    expect(await rig.post('/orders/PED-2026-0001/approve')).toMatchObject({ state: 'awaiting-notice' });
    await expect(rig.post('/orders/PED-2026-0001/approve')).rejects.toThrow(/^409/);
  }
});

test('outside the contract it raises an alert instead of ordering', async () => {
  const rig = await startingAt(700, town({ contract: { end: '2025-12-31' } }));
  expect([await open(rig), await rig.alertKinds()]).toEqual([[], ['not-ordering']]);
});

test('a manual order must fit, and a cancelled one is not placed again at once', async () => {
  const rig = await startingAt(700);
  await rig.post('/orders/PED-2026-0001/cancel', { reason: 'tank being cleaned' });
  await rig.hours(18, () => ({ school: 700 }), 6);
  expect(await open(rig)).toEqual([]);
  await expect(rig.post('/orders', { vessel: 'school', quantity: 1201 })).rejects.toThrow(/400 Only 1,200 L fit/);
  expect(await rig.post('/orders', { vessel: 'school', kind: 'urgent' })).toMatchObject({
    kind: 'urgent',
    quantity: 1200,
    automatic: false,
  });
});
