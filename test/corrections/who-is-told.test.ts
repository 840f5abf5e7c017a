import { expect, test } from 'vitest';
import {
  burningTank,
  CHIPS,
  chipsOrdered,
  DRY,
  dip,
  dippedTank,
  levelOf,
  linkTo,
  note,
  ORDER,
  openOrders,
  orderedUnwatched,
  SUPPLIER,
  WET,
} from '../support/orders.ts';
import { DAY, HOUR, iso, winter } from '../support/service.ts';

const CARETAKER = 'care@town.example';

test('a supplier sees their own report of snow, and then the period that is excused', async () => {
  const { rig, link, driver } = await orderedUnwatched();
  await driver.post(`${link}/reports`, { kind: 'impediment', text: 'Snow on the pass' });
  await rig.post(`${ORDER}/excuses`, { from: '2026-01-06T00:00', to: '2026-01-07T00:00', reason: 'Road closed' });
  expect(await driver.get(link)).toMatchObject({
    reports: [{ text: expect.stringContaining('Snow on the pass') }],
    excuses: [{ reason: 'Road closed' }],
  });
});

test('a load that is sent back is news to the staff, and its page gives the rule and leads to the replacement', async () => {
  const rig = await chipsOrdered();
  const [link, driver] = [await linkTo(rig, CHIPS), rig.as(null)];
  await expect(driver.post(`${link}/replacement`)).rejects.toThrow(/^409/);
  await driver.post(`${link}/notes`, note(rig, { quantity: 10, moisture: WET }));
  const replacement = { number: 'COM-2026-0002', due: iso(rig.clock.now() + 48 * HOUR) };
  expect(await driver.get(link)).toMatchObject({
    replacement,
    deliveries: [{ sentBackBecause: expect.stringMatching(/2 .*36/) }],
  });
  expect(await rig.get('/alerts')).toMatchObject([
    { kind: 'load-sent-back', text: expect.stringMatching(/36.*COM-2026-0002.*6 Jan 2026, 24:00/) },
  ]);

  const next = `/link/${(await driver.post(`${link}/replacement`)).link.split('/').at(-1)}`;
  expect(await driver.get(next)).toMatchObject(replacement);
  await rig.post('/orders/COM-2026-0002/notes', note(rig, { number: 'A2', quantity: 10, moisture: DRY }));
  expect(await rig.alertKinds()).toEqual([]);
});

test('a change that is undone before its letter has gone is never sent', async () => {
  const tank = await burningTank(700);
  const { rig, smtp } = tank;
  smtp.refusals[SUPPLIER] = 451;
  await (await dip(rig, 1700))();
  delete smtp.refusals[SUPPLIER];
  await tank.burn(6);
  expect([tank.subjects(), await openOrders(rig)]).toMatchObject([
    ['Order PED-2026-0001: school'],
    [{ number: 'PED-2026-0001' }],
  ]);
});

test('a tank that is drained during a pause wakes nobody, and does once the pause is over', async () => {
  const tank = await burningTank(1500, { maintenance: CARETAKER });
  const { rig } = tank;
  await rig.post('/vessels/school/pauses', { until: '2026-01-08', reason: 'Tank cleaned' });
  await rig.hours(60, () => ({ school: 0 }), 2);
  expect(await levelOf(rig)).toBe(0);
  expect(
    (await rig.get('/alerts?state=all')).filter(({ threatensHeat, kind }) => threatensHeat || kind === 'empty'),
  ).toEqual([]);
  // It is low and it is paused, and the second is repeated once a day.
  expect(tank.subjects(CARETAKER).length).toBeLessThanOrEqual(4);
  await rig.hours(12, () => ({ school: 0 }), 2);
  expect(await rig.alertKinds()).toContain('empty');
});

test('a paused tank that is read by hand is not used, and is asked to be dipped in case it was', async () => {
  const { rig } = await dippedTank(1200);
  await rig.post('/vessels/school/pauses', { until: '2026-02-04', reason: 'Boiler replaced' });
  await rig.step(5 * DAY);
  expect([await levelOf(rig), await rig.alertKinds()]).toEqual([1200, []]);
  await rig.stepTo(winter('2026-02-05T00:00'));
  expect([await levelOf(rig), await rig.get('/orders'), await rig.alertKinds()]).toEqual([
    expect.closeTo(1160, -1),
    [],
    ['dip-wanted'],
  ]);
  await dip(rig, 1160);
  expect(await rig.alertKinds()).toEqual([]);
  expect((await rig.get('/vessels/school')).autonomyDays).toBeCloseTo(29, -1);
});

test("a repeated alert gives today's level", async () => {
  const tank = await burningTank(500, { vessel: { mode: 'watch' }, maintenance: CARETAKER });
  await tank.burn(10 * 24);
  expect(tank.lastMail(CARETAKER).subject).toMatch(/Still open.*Stock is low: 1[01]0 L/);
});
