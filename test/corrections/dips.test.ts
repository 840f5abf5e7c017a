import { describe, expect, test } from 'vitest';
import {
  burningTank,
  dip,
  dippedTank,
  levelOf,
  MINUTE,
  note,
  ORDER,
  openOrders,
  steadyTown,
} from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, HOUR, iso, winter } from '../support/service.ts';

const DIPS = '/vessels/school/dips';

describe('a voided dip', () => {
  test('takes no later dip of the same time with it', async () => {
    const { rig } = await dippedTank(1500);
    await rig.stepTo(winter('2026-01-12T10:00'));
    const time = '2026-01-12T09:30';
    await rig.post(DIPS, { value: 78, time });
    await rig.post('/vessels/school/void', { time });
    await rig.post(DIPS, { value: 380, time });
    await rig.step();
    // A note has the level made again.
    await rig.post('/vessels/school/notes', note(rig, { quantity: 10, time: '2026-01-06T10:00' }));
    await rig.step();
    expect(await rig.get('/vessels/school/readings?limit=2')).toMatchObject([
      { value: 380, voided: false },
      { value: 78, voided: true },
    ]);
    expect([await levelOf(rig), await openOrders(rig)]).toMatchObject([380, [{ quantity: 1520 }]]);
  });

  test('is voided alone where it is named, and stands again if it is entered again', async () => {
    const tank = await burningTank(1500);
    const { rig } = tank;
    const time = iso(rig.clock.now());
    const voided = async () => (await rig.get('/vessels/school/readings?limit=2')).map((reading) => reading.voided);
    await rig.post(DIPS, { value: 1490, time });
    await rig.post('/vessels/school/void', { time, twin: 1 });
    expect(await voided()).toEqual([true, false]);
    await expect(rig.post('/vessels/school/void', { time, twin: 2 })).rejects.toThrow(/^404/);
    expect([(await rig.post(DIPS, { value: 1490, time })).stored, await voided()]).toEqual([true, [false, false]]);
  });

  test.each([1820, 1300])("of %d typed for 820 leaves a person's urgent order as it was", async (typed) => {
    const tank = await burningTank(820, { vessel: { mode: 'watch' } });
    const { rig } = tank;
    await rig.post('/orders', { vessel: 'school', kind: 'urgent', quantity: 1000 });
    await rig.step();
    const [before] = await openOrders(rig);
    const takeBack = await dip(rig, typed);
    expect((await openOrders(rig))[0]?.quantity).not.toBe(1000);
    await takeBack();
    expect(await rig.get('/orders')).toEqual([before]);
    expect(tank.lastMail().text).toContain('Quantity: 1,000 L');
  });

  test('brings an order back in place of its stand-in, and excuses the time that it stood cancelled', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    const { due } = await rig.get(ORDER);
    const takeBack = await dip(rig, 1700);
    await tank.burn(12);
    expect(await openOrders(rig)).toMatchObject([{ number: 'PED-2026-0002' }]);
    await takeBack();
    expect(await openOrders(rig)).toMatchObject([
      { number: 'PED-2026-0001', due: iso(Date.parse(due) + 12 * HOUR + 2 * MINUTE) },
    ]);
  });

  test.each(['before', 'after'])(
    'of 9 typed for 920 takes its urgency with it, %s the truck has come',
    async (when) => {
      const { rig, subjects } = await dippedTank(920, { vessel: { annualUse: 7300 } });
      await rig.post('/orders', { vessel: 'school', quantity: 900 });
      await rig.step();
      const { due } = await rig.get(ORDER);
      const takeBack = await dip(rig, 9);
      expect((await rig.get(ORDER)).kind).toBe('urgent');
      if (when === 'before') await takeBack();
      await rig.step(40 * HOUR);
      await rig.post(`${ORDER}/notes`, note(rig, { quantity: 900 }));
      if (when === 'after') await takeBack();
      const order = await rig.get(ORDER);
      expect(order).toMatchObject({ kind: 'ordinary', state: 'delivered', due, late: false });
      expect(order.penalties.filter(({ state }) => state === 'proposed')).toEqual([]);
      expect(subjects()).toContain('No longer urgent. Order PED-2026-0001: school');
    },
  );

  test('takes with it the order that it caused, and the top-up on that trip', async () => {
    const settings = steadyTown();
    const rig = await driven(testScope(), {
      ...settings,
      vessels: [...settings.vessels, { ...settings.vessels[0], id: 'soon' }],
    });
    await dip(rig, 1000, 'soon');
    await dip(rig, 880);
    const takeBack = await dip(rig, 780);
    expect(await openOrders(rig)).toHaveLength(2);
    await takeBack();
    expect(await openOrders(rig)).toEqual([]);
  });

  test('no longer proves a truck late, even once the order has closed', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await tank.burn(96, { every: 24, silent: true });
    const takeBack = await dip(rig, Math.round(tank.level));
    expect(await rig.post(`${ORDER}/cancel`, { reason: 'Bought elsewhere' })).toMatchObject({ late: true });
    await takeBack();
    expect(await rig.get(ORDER)).toMatchObject({ late: false, penalties: [{ state: 'withdrawn' }] });
  });
});

test('a manager takes back an urgency, and the service does not bring it back before the ordinary deadline', async () => {
  const tank = await burningTank(60);
  const { rig } = tank;
  const { kind, notifiedAt } = await rig.get(ORDER);
  await rig.post(`${ORDER}/relax`, { reason: 'The school is closed this week' });
  await expect(rig.post(`${ORDER}/relax`, { reason: 'Again' })).rejects.toThrow(/^409/);
  await tank.burn(36);
  expect([kind, await rig.get(ORDER)]).toMatchObject([
    'urgent',
    { kind: 'ordinary', due: iso(Date.parse(notifiedAt) + 48 * HOUR), late: false },
  ]);
  await tank.burn(12);
  expect((await rig.get(ORDER)).kind).toBe('urgent');
});

describe('a doubtful dip', () => {
  const ask = (rig, value) => rig.post(DIPS, { value, ask: true });

  test('is held against the estimate of a tank with no sensor, and says what it would set off', async () => {
    const { rig } = await dippedTank(1000);
    await rig.step(2 * DAY);
    expect(await ask(rig, 89)).toMatchObject({
      stored: false,
      question: expect.stringMatching(/about 920 L were expected.*urgent order for 1,810 L/),
    });
    expect((await ask(rig, 1860)).question).toContain('taken for a delivery');
    await rig.step();
    expect([await rig.get('/orders'), (await ask(rig, 890)).stored]).toEqual([[], true]);
  });

  test('is asked about after another dip, and names the order that it would change', async () => {
    const { rig } = await burningTank(700);
    await dip(rig, 700);
    rig.clock.advance(MINUTE);
    expect((await ask(rig, 7)).question).toContain('It would make order PED-2026-0001 urgent');
    expect((await ask(rig, 1700)).question).toContain('Order PED-2026-0001 would be taken as delivered');
  });

  test('is not asked about where use that nobody forecast explains it', async () => {
    const { rig } = await dippedTank(1500, { vessel: { annualUse: undefined } });
    await rig.step(7 * DAY);
    expect([(await ask(rig, 120)).stored, (await ask(rig, 1100)).stored]).toEqual([false, true]);
  });
});
