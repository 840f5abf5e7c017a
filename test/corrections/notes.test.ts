import { describe, expect, test } from 'vitest';
import {
  burningTank,
  CHIPS,
  chipsOrdered,
  DRY,
  decide,
  dip,
  dippedTank,
  hold,
  levelOf,
  linkTo,
  MINUTE,
  note,
  ORDER,
  openOrders,
  ordered,
  orderedUnwatched,
  penaltiesOf,
  SUPPLIER,
  steadyTown,
  WET,
} from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, example, HOUR, iso, winter } from '../support/service.ts';

const FIXED_PRICE = { contract: { price: { kind: 'fixed', unitPrice: '1', vatIncluded: true } } };
const budgetOf = async (rig) => (await rig.get('/contracts'))[0].budget;

describe('an objection', () => {
  test("to a driver's note leaves the order of a tank read by hand as it was", async () => {
    const { rig, lastMail } = await dippedTank(250);
    const before = await rig.get(ORDER);
    const { id } = await rig
      .as(null)
      .post(`${await linkTo(rig, ORDER)}/notes`, note(rig, { quantity: 1650, time: iso(rig.clock.now() + MINUTE) }));
    await rig.step(HOUR);
    await decide(rig, id, 'objected');
    await rig.step(HOUR);
    expect(await rig.get('/orders')).toMatchObject([{ state: 'notified', quantity: 1650, due: before.due }]);
    expect(lastMail().text).toMatch(/It objects to note A1: Checked at the tank\nThe order stands/);
  });

  test('gives a late supplier no fresh 48 hours', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await tank.burn(72);
    await rig.step(HOUR);
    const { due, quantity } = await rig.get(ORDER);
    const { id } = await rig.as(null).post(`${await linkTo(rig, ORDER)}/notes`, note(rig, { quantity }));
    await decide(rig, id, 'objected');
    await rig.step();
    await tank.burn(24);
    expect(await rig.get('/orders')).toMatchObject([{ state: 'notified', due, late: true }]);
  });

  test.each([
    [undefined, 0],
    [0, 0],
    [400, 400],
  ])("to the site's own note, saying that %s came, counts %d L everywhere", async (received, litres) => {
    const { rig } = await dippedTank(700, FIXED_PRICE);
    await rig.step(HOUR);
    const [level, { quantity }] = [await levelOf(rig), await rig.get(ORDER)];
    const { id } = await rig.post(`${ORDER}/notes`, note(rig, { quantity }));
    await rig.step();
    await decide(rig, id, 'objected', { received });
    await rig.step();
    expect(await rig.get(ORDER)).toMatchObject({ state: 'notified', received: litres, outstanding: quantity - litres });
    expect(await levelOf(rig)).toBeCloseTo(level + litres, -1);
    expect(await budgetOf(rig)).toMatchObject({ used: litres.toFixed(2), committed: (quantity - litres).toFixed(2) });
    expect((await rig.get('/contracts/maria-heating/statements/2026-01')).total).toBe('0.00');
  });

  test('can be changed and lifted, and the supplier hears of each', async () => {
    const { rig, lastMail } = await dippedTank(700);
    await rig.step(HOUR);
    const { id } = await rig.post(`${ORDER}/notes`, note(rig, { quantity: 1200 }));
    await expect(decide(rig, id, 'void', { received: 1 })).rejects.toThrow(
      /400 What really came goes with an objection/,
    );
    await expect(decide(rig, id, 'objected', { received: 9000 })).rejects.toThrow(/400 9,000 L is more than/);
    for (const received of [40, 400]) {
      await decide(rig, id, 'objected', { received });
      await rig.step();
      expect(lastMail().text).toContain(`It says that ${received} L came.`);
    }
    await decide(rig, id, 'accepted');
    await rig.step();
    expect(lastMail().text).toMatch(/no longer objects to note A1.*\nThe order is closed/);
    expect(await rig.get('/orders')).toMatchObject([{ state: 'delivered', received: 1200, late: false }]);
  });

  test('that no truck came does not swallow the truck that comes later', async () => {
    const { rig, link, driver } = await ordered();
    const { id } = await driver.post(`${link}/notes`, note(rig));
    await decide(rig, id, 'objected', { received: 0 });
    await hold(rig, 24, 500, 6);
    await hold(rig, 6, 1497);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', received: expect.closeTo(1000, -1) });
  });

  test('brings back an order that a false note had closed, in place of the one that followed', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    const { due, quantity } = await rig.get(ORDER);
    const { id } = await rig.post(`${ORDER}/notes`, note(rig, { quantity }));
    await tank.burn(72);
    expect(await openOrders(rig)).toMatchObject([{ number: 'PED-2026-0002' }]);
    await decide(rig, id, 'objected', { received: 0 });
    await tank.burn(6);
    expect(await openOrders(rig)).toMatchObject([{ number: 'PED-2026-0001', due, late: true }]);
    expect(tank.smtp.to(SUPPLIER).map(({ text }) => text)).toContainEqual(
      expect.stringMatching(/cancelled.*order PED-2026-0001 stands again/),
    );
  });
});

describe('a note that looks like another', () => {
  async function twoNotes(second) {
    const { rig, link, driver } = await orderedUnwatched(FIXED_PRICE, 600);
    const first = await driver.post(`${link}/notes`, note(rig, { number: 'ALB-0051', quantity: 600 }));
    await rig.step(HOUR);
    return { rig, first, second: await rig.post(`${ORDER}/notes`, note(rig, { quantity: 600, ...second })) };
  }

  test.each([{ number: '51' }, { number: 'alb 51', quantity: 590 }, { number: 's/n' }])(
    'waits and is not counted: %j',
    async (like) => {
      const { rig, first, second } = await twoNotes(like);
      expect(second).toMatchObject({
        state: 'noted',
        doubts: ['repeat'],
        flags: [expect.stringContaining('ALB-0051')],
      });
      await decide(rig, first.id, 'accepted', { remark: '' });
      await expect(decide(rig, second.id, 'accepted', { remark: '' })).rejects.toThrow(
        /400 This looks like the same load/,
      );
      expect([await rig.get(ORDER), await budgetOf(rig)]).toMatchObject([{ received: 600 }, { used: '600.00' }]);
    },
  );

  test('takes the place of the first once that is voided, or once it is accepted itself', async () => {
    for (const answer of [
      (rig, first) => decide(rig, first.id, 'void'),
      (rig, _, second) => decide(rig, second.id, 'accepted'),
    ]) {
      const { rig, first, second } = await twoNotes({ number: '51' });
      await answer(rig, first, second);
      expect([await rig.get(ORDER), await budgetOf(rig)]).toMatchObject([
        { state: 'delivered', received: 600 },
        { used: '600.00', committed: '0.00' },
      ]);
    }
  });

  test('is taken with a reason, and two halves of an order need none', async () => {
    expect((await twoNotes({ number: '51', reason: 'A second truck' })).second.state).toBe('accepted');
    const { rig } = await orderedUnwatched();
    for (const number of ['A51', 'B51']) await rig.post(`${ORDER}/notes`, note(rig, { number, quantity: 500 }));
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', received: 1000 });
  });

  test('gets the rise of the one that is voided', async () => {
    const { rig, link, driver } = await ordered();
    const time = iso(rig.clock.now());
    const { id } = await driver.post(`${link}/notes`, note(rig, { number: 'ALB-0051' }));
    await hold(rig, 6, 1500);
    await rig.post(`${ORDER}/notes`, note(rig, { number: '51', time }));
    await decide(rig, id, 'void');
    expect(await rig.get(ORDER)).toMatchObject({
      received: 1000,
      deliveries: [{ note: { number: '51' }, sensor: {}, doubts: [] }],
    });
  });
});

describe('a corrected note', () => {
  test('for more than the tank holds waits for a reason, and is accepted again once put right', async () => {
    const { rig } = await orderedUnwatched(FIXED_PRICE);
    const { id } = await rig.post(`${ORDER}/notes`, note(rig));
    const correct = (quantity) => rig.put(`/deliveries/${id}/note`, note(rig, { quantity, reason: 'Misread' }));
    const billed = async () => (await rig.get('/contracts/maria-heating/statements/2026-01')).total;
    expect([await correct(2900), await billed()]).toMatchObject([{ state: 'noted', doubts: ['oversized'] }, '0.00']);
    expect([await correct(990), await billed()]).toMatchObject([{ state: 'accepted', doubts: [] }, '990.00']);
  });

  test('joins the rise of its true day, and parts from it again', async () => {
    const rig = await driven(testScope(), steadyTown({ ...FIXED_PRICE, vessel: { mode: 'watch' } }));
    await hold(rig, 6 * 24, 520, 6);
    const [early, right] = [iso(rig.clock.now() - 5 * DAY), iso(rig.clock.now())];
    await hold(rig, 6, 1505);
    const { id } = await rig.post('/vessels/school/notes', note(rig, { time: early }));
    const correct = (time) => rig.put(`/deliveries/${id}/note`, note(rig, { time, reason: 'Wrong day' }));
    await correct(right);
    await rig.step();
    expect([await rig.get('/deliveries'), await budgetOf(rig)]).toMatchObject([
      [{ id, sensor: {} }],
      { used: '1000.00' },
    ]);
    await correct(early);
    expect(await rig.get('/deliveries')).toMatchObject([{ state: 'detected' }, { id, sensor: null }]);
  });

  test("of a wet load moves its replacement's deadline, and the penalty goes", async () => {
    const rig = await chipsOrdered();
    await rig.stepTo(winter('2026-01-07T10:00'));
    const wet = note(rig, { quantity: 10, moisture: WET });
    const { id } = await rig.post(`${CHIPS}/notes`, { ...wet, time: '2026-01-05T10:00' });
    await rig.stepTo(winter('2026-01-09T09:00'));
    await rig.post('/orders/COM-2026-0002/notes', note(rig, { number: 'A2', quantity: 10, moisture: DRY }));
    expect(await rig.get('/penalties')).toMatchObject([{ state: 'proposed' }]);
    await rig.put(`/deliveries/${id}/note`, { ...wet, reason: 'Wrong day' });
    expect(await rig.get('/orders/COM-2026-0002')).toMatchObject({
      due: iso(winter('2026-01-09T10:00')),
      late: false,
      penalties: [{ state: 'withdrawn' }],
    });
  });
});

test('a driver withdraws a note until the site accepts it, and the clock runs as if it had not been entered', async () => {
  const { rig, link, driver } = await orderedUnwatched();
  const withdraw = ({ id }) => driver.post(`${link}/deliveries/${id}/withdraw`, { reason: 'Another school' });
  const mistaken = await driver.post(`${link}/notes`, note(rig));
  await rig.step(4 * DAY);
  expect((await withdraw(mistaken)).state).toBe('void');
  expect([await rig.get(ORDER), await penaltiesOf(rig)]).toMatchObject([
    { claimed: false, deliveries: [] },
    ['29.75 proposed'],
  ]);
  const right = await driver.post(`${link}/notes`, note(rig));
  await decide(rig, right.id, 'accepted');
  await expect(withdraw(right)).rejects.toThrow(/409 Only the site/);
});

test('voiding a stop-gap note of another tank brings back the order that it had made needless', async () => {
  const { rig, subjects } = await dippedTank(700);
  await rig.step(HOUR);
  const { due, quantity } = await rig.get(ORDER);
  const { id } = await rig.post('/vessels/school/notes', note(rig));
  await rig.step(MINUTE);
  expect(await openOrders(rig)).toEqual([]);
  await decide(rig, id, 'void');
  await rig.step(MINUTE);
  expect(await rig.get('/orders')).toMatchObject([{ state: 'notified', due, quantity }]);
  expect(subjects().map((subject) => subject.split(/[.:]/)[0])).toEqual([
    'Order PED-2026-0001',
    'Cancelled',
    'It stands again',
  ]);
});

test("a year on a heat meter, with no driver's note accepted, has no dry day, spill, lost order or bill", async () => {
  const town = example('sant-joan');
  const contracts = [{ ...town.contracts[0], delivery: {}, budget: undefined }];
  const vessels = [{ ...town.vessels[0], heatMeter: { unit: 'kWh', efficiencyPercent: 100 } }];
  const rig = await driven(testScope(), { ...town, contracts, vessels });
  const { energyContent } = rig.service.services.context.config.vessels.get('sitja');
  const silo = { tonnes: 10, burnt: 0, lowest: 10, highest: 10, served: new Set() };
  const meter = () => rig.publish('silowatch/sitja/heat', { value: 1000 * silo.burnt * energyContent });
  await meter();
  await dip(rig, 40, 'sitja');
  for (let day = 0; day < 355; day++) {
    // 53 t a year, none of it in high summer.
    const use = 0.145 * (1 + Math.cos((2 * Math.PI * (day - 10)) / 365));
    silo.tonnes -= use;
    silo.burnt += use;
    silo.lowest = Math.min(silo.lowest, silo.tonnes);
    rig.clock.advance(DAY);
    await meter();
    await rig.step();
    const [order] = await openOrders(rig);
    if (!order || silo.served.has(order.number)) continue;
    silo.served.add(order.number);
    const path = `/orders/${order.number}`;
    await rig.post(`${path}/notified`, { how: 'phone' });
    await rig
      .as(null)
      .post(
        `${await linkTo(rig, path)}/notes`,
        note(rig, { number: `N${day}`, quantity: order.quantity, moisture: DRY }),
      );
    silo.tonnes += order.quantity;
    silo.highest = Math.max(silo.highest, silo.tonnes);
  }
  expect([silo.lowest > 1, silo.highest <= 12.5]).toEqual([true, true]);
  const closed = await rig.get('/orders?state=closed');
  expect(new Set(closed.map(({ state, kind, verdict }) => `${state} ${kind} ${verdict.reason}`))).toEqual(
    new Set(['delivered ordinary suppliers-word']),
  );
  expect(silo.served.size - closed.length).toBeLessThan(2);
  expect([await rig.get('/penalties'), (await rig.get('/contracts/sant-joan/statements/2026-02')).total]).toEqual([
    [],
    '0.00',
  ]);
  expect((await rig.get('/alerts')).map(({ text }) => text)).toContainEqual(
    expect.stringContaining('notes alone: accept them'),
  );
});

test('a note that the sensor has shown to be false never closes its order, though the sensor then falls silent', async () => {
  const { rig, burn } = await burningTank(110, { vessel: { mode: 'watch' } });
  await rig.post('/orders', { vessel: 'school', quantity: 1780 });
  await burn(6);
  await rig.as(null).post(`${await linkTo(rig, ORDER)}/notes`, note(rig, { quantity: 1780 }));
  await burn(4 * 24, { silent: true });
  await burn(2 * 24);
  expect((await rig.get(ORDER)).late).toBe(true);
  await burn(10 * 24, { silent: true });
  expect(await rig.get(ORDER)).toMatchObject({ deliveredAt: null, late: true });
});
