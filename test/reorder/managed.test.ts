import { expect, test } from 'vitest';
import { Random } from '../../core/random.ts';
import { KEEPER, managedSilo, TOWN } from '../support/managed-silo.ts';
import { CHIPS, decide } from '../support/orders.ts';
import { newUser } from '../support/people.ts';
import { DAY, HOUR, iso, winter } from '../support/service.ts';

const SILO = '/vessels/sitja';
const JANUARY = '/contracts/sant-joan/statements/2026-01';

test("the supplier's note fills the silo and closes the order at once, is not billed, and an objection takes it back", async () => {
  const silo = await managedSilo(15);
  const { rig } = silo;
  await silo.burn(24);
  const { id } = await silo.deliver(CHIPS, 8);
  expect((await silo.shown()).level).toBeCloseTo(46, 1);
  expect(await rig.get(CHIPS)).toMatchObject({
    state: 'delivered',
    late: false,
    verdict: { reason: 'suppliers-word' },
  });
  expect((await rig.get(JANUARY)).net).toBe('0.00');

  await decide(rig, id, 'objected', { received: 0 });
  await rig.step();
  expect((await silo.shown()).level).toBeCloseTo(14, 1);
  expect((await rig.get(CHIPS)).state).toBe('notified');

  await decide(rig, id, 'accepted');
  await rig.step();
  // 8 t × 3,477 kWh/t × 41.86 €/MWh
  expect([(await rig.get(JANUARY)).net, (await rig.get(CHIPS)).verdict.code]).toEqual(['1164.38', 'on-time']);
});

test('by default the same note only claims the load', async () => {
  const silo = await managedSilo(30);
  silo.settings.contracts[0].managedBy = undefined;
  await silo.rig.reconfigure(silo.settings);
  await silo.rig.post('/orders', { vessel: 'sitja', quantity: 4 });
  await silo.deliver(CHIPS, 4);
  expect([Math.round((await silo.shown()).level), (await silo.rig.get(CHIPS)).state]).toEqual([30, 'notified']);
  await expect(silo.supplier.post(`${SILO}/dips`, { value: 46 })).rejects.toThrow(/^403/);
});

test('the level on a note corrects the stock, teaches the efficiency, and follows a correction of the note', async () => {
  const silo = await managedSilo(47, { efficiency: 0.72, vessel: { mode: 'watch' } });
  await silo.burn(30 * 24);
  expect((await silo.shown()).level).toBeGreaterThan(21);
  const { id, note } = await silo.deliver(SILO, 6, { levelAfter: 14 });
  expect((await silo.shown()).level).toBe(14);
  await silo.supplier.put(`/deliveries/${id}/note`, { ...note, levelAfter: 41, reason: 'Digits swapped' });
  await silo.rig.step();
  expect((await silo.shown()).level).toBe(41);
  await silo.burn(20 * 24);
  expect((await silo.shown()).trust.text).toMatch(/7[2-4]%.*supplier’s own/);
  expect(Math.abs((await silo.shown()).level - silo.level)).toBeLessThan(0.7);

  await silo.deliver(SILO, 6.6, { levelAfter: 'full' });
  expect((await silo.shown()).level).toBe(47.5);
  expect((await silo.rig.get('/deliveries')).map(({ sensor, doubts }) => [sensor, doubts])).toEqual([
    [null, []],
    [null, []],
  ]);
  await expect(silo.supplier.post(`${SILO}/notes`, silo.note(1, { levelAfter: 410 }))).rejects.toThrow(
    /410 m³, is more than the 50/,
  );
});

test('what is left of the budget is ordered, where the whole load would be held', async () => {
  const { rig } = await managedSilo(10, { contract: { budget: { amount: 600, vatIncluded: false } } });
  // 600 € at 145.55 €/t is 4.12 t, and 9.3 t would fit.
  expect(await rig.get(CHIPS)).toMatchObject({ state: 'notified', quantity: expect.closeTo(4.05, 0.5) });
});

test('a silo with no meter takes its level from a note too', async () => {
  const silo = await managedSilo(30, { vessel: { heatMeter: undefined, mode: 'watch' } });
  await silo.rig.step(10 * DAY);
  await silo.deliver(SILO, 6, { levelAfter: 40 });
  expect((await silo.shown()).level).toBe(40);
  await silo.rig.step(3 * DAY);
  await silo.rig.post(`${SILO}/dips`, { value: 36 });
  await silo.rig.step(HOUR);
  expect((await silo.rig.get('/deliveries')).map(({ doubts }) => doubts)).toEqual([[]]);
});

test("a supplier's dip is marked as its own, only such a dip can it void, and a late one does not undo the lateness", async () => {
  const silo = await managedSilo(15);
  const { rig, supplier } = silo;
  await silo.burn(5 * 24);
  await rig.post(`${CHIPS}/not-delivered`);
  const time = iso(winter('2026-01-10T07:00'));
  await supplier.post(`${SILO}/dips`, { value: 45, time });
  await rig.step();
  expect(await rig.get(CHIPS)).toMatchObject({ late: true, deliveries: [{ sensor: { bySupplier: true } }] });
  const readings = await supplier.get(`${SILO}/readings`);
  expect(readings.slice(0, 2).map(({ source }) => source)).toEqual(['mqtt', 'supplier']);
  await expect(supplier.post(`${SILO}/void`, { time: readings[0].time })).rejects.toThrow(/^404/);
  await supplier.post(`${SILO}/void`, { time });
  await rig.step();
  expect((await silo.shown()).level).toBeCloseTo(10, 1);
});

test('the supplier is told of stock and sensor, and of nothing else; the town is spared the dips', async () => {
  const silo = await managedSilo(40, { vessel: { mode: 'approve' } });
  const { rig, supplier, smtp } = silo;
  const driver = await newUser(rig, 'driver', 'supplier', { supplier: 'estelles' });
  await driver.put('/me/notifications', { email: 'driver@estelles.example', digest: false });
  await silo.burn(38 * 24, 1, 24);
  const kinds = (await supplier.get('/alerts?state=all')).map(({ kind }) => kind);
  expect(await rig.alertKinds('all')).toContain('awaiting-approval');
  expect([...new Set(kinds)].sort()).toEqual(['dip-wanted', 'low']);
  const mentions = (address, words) => smtp.to(address).some(({ text }) => words.test(text));
  expect([mentions(KEEPER, /measure/i), mentions(KEEPER, /approv/i), mentions(TOWN, /approv/i)]).toEqual([
    true,
    false,
    true,
  ]);
  expect([mentions('driver@estelles.example', /measure/i), mentions('driver@estelles.example', /approv/i)]).toEqual([
    true,
    false,
  ]);
  const held = (await rig.get('/alerts')).find(({ kind }) => kind === 'awaiting-approval');
  await expect(supplier.post(`/alerts/${held.id}/acknowledge`)).rejects.toThrow(/^404/);
});

test('a supplier that manages another contract gets nothing of this one', async () => {
  const silo = await managedSilo(5);
  const { rig, settings } = silo;
  const { id } = await silo.deliver(SILO, 1);
  settings.contracts.push({ ...settings.contracts[0], id: 'other', supplier: 'rival' });
  await rig.reconfigure(settings);
  const rival = rig.as((await rig.post('/tokens', { name: 'rival', role: 'supplier', supplier: 'rival' })).token);
  expect([await rival.get('/alerts'), await rival.get('/deliveries')]).toEqual([[], []]);
  const period = '?from=2026-01-01&until=2026-01-31';
  for (const [method, path, body] of [
    ['GET', `${SILO}/readings`],
    ['GET', `/contracts/sant-joan/report${period}`],
    ['GET', `/contracts/sant-joan/traceability.csv${period}`],
    ['POST', `${SILO}/dips`, { value: 1 }],
    ['POST', `${SILO}/notes`, silo.note(1)],
    ['POST', `/deliveries/${id}/withdraw`, { reason: 'Mine' }],
    ['POST', `/alerts/${(await rig.get('/alerts'))[0].id}/acknowledge`],
  ])
    expect((await rival.call(method, path, body)).status, path).toBe(404);
  expect(await silo.supplier.get(`/contracts/sant-joan/traceability.csv${period}`)).toContain('A1');
});

test("the town gets a mail with the month's spells and notes, and accepts the plain ones together", async () => {
  const silo = await managedSilo(10, { start: '2026-01-26T08:00', vessel: { mode: 'watch' } });
  const { rig, smtp } = silo;
  await silo.burn(48, 1, 1);
  const ids = [(await silo.deliver(SILO, 7)).id];
  await silo.burn(72, 1, 1);
  ids.push((await silo.deliver(SILO, 2)).id);
  await silo.burn(48, 1, 2);
  const mails = smtp.to(TOWN).filter(({ subject }) => subject.includes('the service in January 2026'));
  expect(mails).toHaveLength(1);
  expect(mails[0].text).toMatch(/2 deliveries wait for you/);
  expect(mails[0].text).toMatch(
    /Under 15 days:\n- Sitja de la biblioteca: from 26 Jan 2026, 08:00 to 28 Jan 2026, 09:00 \(2 d 1 h\)/,
  );
  expect(mails[0].text).toMatch(/7 t, note A1\n.*2 t, note A2/);

  const oversized = await silo.supplier.post(`${SILO}/notes`, silo.note(18));
  const answer = await rig.post('/deliveries/accept', { ids: [...ids, oversized.id] });
  expect([answer.accepted, answer.refused.map(({ id }) => id)]).toEqual([ids, [oversized.id]]);
  expect((await rig.get(JANUARY)).lines).toHaveLength(2);
});

test.each([
  ['measures after each load', true],
  ['only measures when asked', false],
])(
  'a year with nobody from the town has no dry day, spill or lost order, if the supplier %s',
  async (_, measures) => {
    const silo = await managedSilo(45, { efficiency: 0.76, start: '2026-01-01T06:00' });
    const { rig, supplier, settings } = silo;
    const random = new Random(7);
    const normals = settings.sites[0].weather.normals;
    const cold = (celsius) => 1 + Math.max(0, 15 - celsius);
    const perDegree = 212 / (30.4 * normals.reduce((sum, celsius) => sum + cold(celsius), 0));
    const levels = [];
    for (let step = 0; step < 2 * 364; step++) {
      const now = new Date(rig.clock.now());
      await silo.burn(12, perDegree * cold(normals[now.getUTCMonth()] + 3 * random.normal()), 12);
      levels.push(silo.level);
      const isAtWork = step % 2 === 1 && ![0, 6].includes(new Date(rig.clock.now()).getUTCDay());
      if (!isAtWork) continue;
      const measured = () => Math.round(silo.level);
      for (const { number, quantity, due } of await supplier.get('/orders?state=open'))
        if (Date.parse(due) - rig.clock.now() < 3 * DAY)
          await silo.deliver(
            `/orders/${number}`,
            quantity,
            measures ? { levelAfter: Math.min(50, measured() + Math.round(4 * quantity)) } : {},
          );
      levels.push(silo.level);
      if ((await supplier.get(SILO)).alerts.includes('dip-wanted'))
        await supplier.post(`${SILO}/dips`, { value: measured() });
    }
    const orders = await rig.get('/orders');
    expect([Math.min(...levels) > 0, Math.max(...levels) <= 50]).toEqual([true, true]);
    expect(orders.filter(({ state }) => state !== 'delivered')).toEqual([]);
    expect(silo.smtp.to(TOWN).filter(({ subject }) => subject.includes('the service in'))).toHaveLength(11);
  },
  120_000,
);
