import { expect, test } from 'vitest';
import { DAY, HOUR, iso, oilTown } from '../support/service.ts';
import { OIL, oneTank } from '../support/towns.ts';

const budgetOf = async (rig) => {
  const [{ budget }] = await rig.get('/contracts');
  return [budget.used, budget.committed];
};

test('an open order is committed, and what has come of it is used instead', async () => {
  const settings = oilTown({ contract: { budget: { amount: 1000 } }, vessel: { mode: 'watch' } });
  settings.vessels.push({ ...settings.vessels[0], id: 'hall' });
  const { rig, order, deliver } = await oneTank(settings);
  const number = await order(1000);
  expect(await budgetOf(rig)).toEqual(['0.00', '900.00']);
  await deliver(number, { quantity: 400 });
  expect(await budgetOf(rig)).toEqual(['360.00', '540.00']);
  // 100.00 is left: 110 L cost 99.00, and 120 L 108.00.
  const { overBudget, context } = rig.service.services;
  const contract = context.config.contracts.get('maria-heating');
  expect([overBudget(contract, 110), overBudget(contract, 120)?.en]).toEqual([null, expect.stringContaining('100.00')]);
});

test('a top-up that shares a trip is held to the budget too', async () => {
  const tank = { unit: 'L', capacity: 2000, contract: 'maria-heating', usage: 'steady', annualUse: 7300 };
  const ordersWith = async (amount) => {
    const vessels = ['school', 'hall'].map((id) => ({ ...tank, id }));
    const { rig } = await oneTank(oilTown({ contract: { budget: { amount } }, vessels }));
    await rig.post('/vessels/hall/dips', { value: 560 });
    await rig.post('/vessels/school/dips', { value: 300 });
    await rig.step(HOUR);
    const orders = (await rig.get('/orders')).filter(({ state }) => state !== 'awaiting-approval');
    const litres = orders.reduce((sum, { quantity }) => sum + quantity, 0);
    expect(await budgetOf(rig)).toEqual(['0.00', (litres * 0.9).toFixed(2)]);
    return orders.map(({ vessel }) => vessel).sort();
  };
  expect(await ordersWith(15_000)).toEqual(['hall', 'school']);
  expect(await ordersWith(2000)).toEqual(['school']);
});

test('a note and the rise of the same load count once', async () => {
  const { rig, order, deliver } = await oneTank();
  await rig.hours(6, () => ({ school: 500 }));
  await order(1000);
  const arrival = rig.clock.now() + HOUR;
  await rig.hours(8, () => ({ school: 1500 }));
  expect(await budgetOf(rig)).toEqual(['900.00', '0.00']);
  await deliver(null, { quantity: 1010, time: iso(arrival) });
  expect(await budgetOf(rig)).toEqual(['909.00', '0.00']);
});

test('an objected load is not billed, and its order goes on counting in the budget', async () => {
  const { rig, order, deliver } = await oneTank();
  await deliver(await order(1000), { quantity: 1000 }, 'objected');
  expect(await rig.get(`${OIL}/statements/2026-01`)).toMatchObject({
    total: '0.00',
    pending: [expect.stringContaining('not been accepted')],
    budget: { used: '0.00', committed: '900.00' },
  });
});

test('a statement deducts what was confirmed, and nothing that is proposed or waived', async () => {
  const { rig, order, deliver } = await oneTank();
  // 24,793.38 × 0.0006 a day: 14.88, 29.75 and 44.63.
  for (const daysLate of [1, 2, 3]) {
    const number = await order(100);
    await rig.step((2 + daysLate) * DAY + HOUR);
    await deliver(number, { quantity: 100 });
  }
  const [, confirmed, waived] = await rig.get('/penalties');
  await rig.post(`/penalties/${confirmed.id}/decision`, { decision: 'confirmed', reason: 'Late' });
  await rig.post(`/penalties/${waived.id}/decision`, { decision: 'waived', reason: 'Snow' });
  expect(await rig.get(`${OIL}/statements/2026-01`)).toMatchObject({
    deductions: '29.75',
    payable: '240.25',
    pending: [expect.stringContaining('44.63')],
  });
});
