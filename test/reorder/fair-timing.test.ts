import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, example, HOUR, iso, oilTown, winter } from '../support/service.ts';

const WEEKDAY_MORNINGS = { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '08:00', to: '14:00' };
/** Sant Joan's timing, on a tank that burns 48 L a day. */
const santJoan = () => {
  const [{ deadlines, unloading }] = example('sant-joan').contracts;
  return oilTown({
    contract: { deadlines, unloading, budget: undefined, load: { topUp: false } },
    vessel: { annualUse: 48 * 365, usage: 'steady' },
  });
};
const weekdayAndHour = (time) =>
  new Date(time).toLocaleString('en-GB', { timeZone: 'Europe/Madrid', weekday: 'short', hour: '2-digit' });

test('whenever in the week a tank reaches its order level, the supplier gets a whole unloading day', async () => {
  const settings = santJoan();
  // Each holds twelve hours more than the one before, so together they cover a week.
  const starts = Array.from({ length: 14 }, (_, index) => [`tank-${index}`, 1060 + 24 * index]);
  const vessels = starts.map(([id]) => ({ ...settings.vessels[0], id }));
  const rig = await driven(testScope(), { ...settings, vessels });
  await rig.hours(12 * 24, (hour) => Object.fromEntries(starts.map(([id, level]) => [id, level - 2 * hour])), 3);
  const orders = await rig.get('/orders');
  expect(orders).toHaveLength(14);
  // With two natural days, only an order on Friday after 07:00 lacks a whole morning.
  const times = orders.map(({ createdAt }) => weekdayAndHour(createdAt));
  expect(times.filter((time) => /^Fri,? (0[7-9]|[12])/.test(time))).toEqual([]);
  expect(times.filter((time) => time.startsWith('Thu')).length).toBeGreaterThanOrEqual(6);
});

test('a tank found under its reserve on Friday afternoon is ordered for at once', async () => {
  const rig = await driven(testScope(), santJoan(), winter('2026-01-09T15:00'));
  await rig.level('school', 600);
  await rig.step();
  expect(await rig.get('/orders')).toMatchObject([{ kind: 'ordinary', createdAt: iso(winter('2026-01-09T15:00')) }]);
});

test("a site's own hours reach its orders and its order level, and no other site's", async () => {
  const settings = oilTown({
    contract: { unloading: WEEKDAY_MORNINGS },
    vessel: { annualUse: 14_600, usage: 'steady' },
    sites: [{ id: 'hall', unloading: { days: ['tue'], to: '11:00' } }],
  });
  settings.vessels.push({ ...settings.vessels[0], id: 'hall', site: 'hall' });
  const monday = winter('2026-01-05T15:00');
  const rig = await driven(testScope(), settings, monday - HOUR);
  await rig.hours(1, () => ({ school: 1700, hall: 1700 }));
  const lastSlotEnd = async (vessel) => {
    const { number } = await rig.post('/orders', { vessel });
    return (await rig.post(`/orders/${number}/notified`, { how: 'phone' })).lastSlotEnd;
  };
  const orderLevel = async (vessel) => (await rig.get(`/vessels/${vessel}`)).reorderLevel;
  expect((await orderLevel('hall')) - (await orderLevel('school'))).toBeGreaterThan(4 * 40);
  expect(await lastSlotEnd('school')).toBe(iso(monday + 2 * DAY - HOUR));
  expect(await lastSlotEnd('hall')).toBe(iso(winter('2026-01-06T11:00')));
});
