import { parse } from 'csv-parse/sync';
import ICAL from 'ical.js';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { DAILY_USE, HALL, MONDAY, planTown } from '../support/plan-town.ts';
import { Scope } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, HOUR, iso, winter } from '../support/service.ts';

const SAFE_FILL = 1900;
const RESERVE = 15 * DAILY_USE;
const levelAt = (start, time) => start - (DAILY_USE * (time - MONDAY)) / DAY;
const byVessel = (rows) => Object.fromEntries(rows.map((row) => [row.vessel, row]));
const book = (client, day, ...vessels) => client.post('/plan/bookings', { day, vessels });

describe('the plan', () => {
  const scope = new Scope();
  const LEVELS = { full: 1890, roomy: 1500, hall: 1100, soon: 1000, low: 650, dry: 70 };
  let town = null;
  beforeAll(async () => {
    town = await planTown(scope, LEVELS);
  });
  afterAll(() => scope.close());

  test('lists what is urgent first, and leaves out a tank with no room', async () => {
    const rows = await town.supplier.get('/plan?days=14');
    expect(rows.map(({ vessel, status }) => `${vessel} ${status}`)).toEqual([
      'dry urgent',
      'low ordered',
      'hall forecast',
      'soon forecast',
      'roomy optional',
    ]);
    expect((await town.supplier.get('/plan?days=3')).map(({ vessel }) => vessel)).not.toContain('roomy');
    expect(await town.rival.get('/plan')).toEqual([]);
  });

  test('gives loads that fit and are worth the trip, and last days that keep the reserve', async () => {
    const rows = (await town.rig.get('/plan')).filter(({ order }) => !order);
    expect(rows).toHaveLength(3);
    for (const { vessel, earliest, latest, quantity, quantityOnDay, unloading } of rows) {
      const onDay = (day) => levelAt(LEVELS[vessel], Math.max(MONDAY, winter(`${day}T${unloading.from}`)));
      expect(quantity).toBeGreaterThanOrEqual(0.3 * SAFE_FILL);
      expect(onDay(earliest) + quantity).toBeLessThanOrEqual(SAFE_FILL);
      expect(onDay(latest) + quantityOnDay).toBeLessThanOrEqual(SAFE_FILL);
      expect(onDay(latest) + quantityOnDay).toBeGreaterThan(0.9 * SAFE_FILL);
      expect(onDay(latest) - DAILY_USE).toBeGreaterThanOrEqual(RESERVE);
      expect(onDay(latest)).toBeLessThan(RESERVE + 10 * DAILY_USE);
    }
  });

  test("follows a site's own hours, and says whom to ask for", async () => {
    const { hall } = byVessel(await town.supplier.get('/plan'));
    const { address, coordinates, contact, phone, access, unloading } = HALL;
    expect(hall).toMatchObject({ earliest: '2026-01-06', address, coordinates, contact, phone, access, unloading });
    expect([2, 4]).toContain(new Date(hall.latest).getUTCDay());
  });

  test('adds up each day', async () => {
    const rows = (await town.rig.get('/plan')).filter(({ day }) => day);
    const totals = await town.rig.get('/plan/totals');
    expect(totals.slice(0, 2)).toEqual([
      { day: '2026-01-05', product: 'Gasóleo B', unit: 'L', stops: 1, quantity: 1830, ordered: 1830 },
      { day: '2026-01-07', product: 'Gasóleo B', unit: 'L', stops: 1, quantity: 1250, ordered: 1250 },
    ]);
    const sum = (items, key) => items.reduce((before, item) => before + item[key], 0);
    expect([sum(totals, 'stops'), sum(totals, 'quantity')]).toEqual([4, sum(rows, 'quantityOnDay')]);
  });

  test('goes into a CSV whose text stays text', async () => {
    const { hall } = byVessel(parse(await town.supplier.get('/plan.csv'), { columns: true }));
    expect(hall).toMatchObject({
      latitude: '37.71',
      longitude: '-2.165',
      earliest: '2026-01-06',
      unloading_from: '09:00',
      contact: "'=Reception",
      phone: '0034 950 000 000',
      access: HALL.access,
    });
  });

  test.skipIf(lacks('pdftotext'))('prints a day sheet of the day, or of the tanks picked', async () => {
    const sheet = async (query) => pdfText((await town.supplier.call('GET', `/plan/day-sheet.pdf?${query}`)).bytes);
    const wednesday = await sheet('day=2026-01-07');
    expect(wednesday).toContain('1,250 L');
    expect(wednesday).not.toContain('1,830 L');
    expect(await sheet('day=2026-01-06&vessels=hall')).toMatch(/not an order.*Plaza 1.*ring twice/s);
    // Picked before its window, a tank gets what fits then, and not the window's larger load.
    expect(await sheet('day=2026-01-05&vessels=roomy')).toContain('400 L');
  });

  test('feeds a calendar through an address that needs no sign-in, and ends with its owner', async () => {
    const { rig } = town;
    const owner = rig.as((await rig.post('/tokens', { name: 'feed', role: 'supplier', supplier: 'gasoleos' })).token);
    const eventsAt = async (url) =>
      new ICAL.Component(ICAL.parse(await (await fetch(url)).text())).getAllSubcomponents('vevent');
    const first = (await owner.post('/plan/feed')).url;
    const events = (await eventsAt(first)).map((event) => new ICAL.Event(event));
    expect(events).toHaveLength(4);
    expect([events[0].summary, String(events[0].startDate), String(events[0].endDate)]).toEqual([
      'Urgent: dry, 1,830 L',
      '2026-01-05',
      '2026-01-06',
    ]);
    expect([events[2].location, events[2].description]).toEqual([HALL.address, expect.stringContaining(HALL.access)]);
    expect(await eventsAt((await town.rival.post('/plan/feed')).url)).toEqual([]);

    const second = (await owner.post('/plan/feed')).url;
    expect([(await fetch(first)).status, (await fetch(second)).status]).toEqual([404, 200]);
    await rig.call('DELETE', '/tokens/feed');
    await rig.post('/tokens', { name: 'feed', role: 'admin' });
    expect((await fetch(second)).status).toBe(404);
  });

  test.each([
    ['2026-01-05', 'roomy', /No worthwhile load fits before/],
    ['2026-01-16', 'soon', /last safe day is/],
    ['2026-01-07', 'hall', /does not unload on 7 Jan/],
    ['2026-01-06', 'low', /already has an order/],
    ['2026-01-04', 'soon', /400 Choose a day from 5 Jan/],
  ])('refuses a booking on %s for %s', async (day, vessel, reason) => {
    await expect(book(town.supplier, day, vessel)).rejects.toThrow(reason);
  });

  test("cannot be booked by another contract's supplier", async () => {
    await expect(book(town.rival, '2026-01-08', 'soon')).rejects.toThrow(/^404/);
  });
});

describe('a booking', () => {
  test('becomes orders in one mail, which are neither repeated nor late before their day', async () => {
    const scope = testScope();
    const smtp = await startSmtp(scope);
    const levels = { school: 1000, pool: 1100, full: 1890 };
    const { rig, supplier } = await planTown(scope, levels, {
      mail: smtp.settings,
      supplier: { email: 'oil@supplier.example' },
    });
    const { orders, refused } = await book(supplier, '2026-01-09', 'school', 'pool', 'full');
    expect(refused).toMatchObject([{ vessel: 'full', reason: expect.stringContaining('No worthwhile load') }]);
    const due = iso(winter('2026-01-10T00:00'));
    expect(orders).toMatchObject([
      { vessel: 'school', quantity: 1000, state: 'notified', acknowledgedAt: iso(MONDAY), due },
      { vessel: 'pool', quantity: 900, state: 'notified', acknowledgedAt: iso(MONDAY), due },
    ]);
    const now = () => rig.clock.now();
    await rig.hours(108, () => ({ school: levelAt(1000, now()), pool: levelAt(1100, now()), full: 1890 }), 12);
    expect(await rig.get('/orders')).toMatchObject([
      { quantity: 1000, state: 'notified', late: false },
      { quantity: 900, state: 'notified', late: false },
    ]);
    expect(orders.map(({ number }) => smtp.mails[0].text.includes(number))).toEqual([true, true]);
    expect(byVessel(await supplier.get('/plan')).school).toMatchObject({ day: '2026-01-09', bookable: false });
  });

  test('does not undo a cancellation, and is not planned again once its note is in', async () => {
    const { rig, supplier } = await planTown(testScope(), { school: 1100, pool: 1100 });
    const [school, pool] = (await book(supplier, '2026-01-05', 'school', 'pool')).orders;
    await rig.post(`/orders/${school.number}/cancel`, { reason: 'not this week' });
    await expect(book(supplier, '2026-01-05', 'school')).rejects.toThrow(/only just delivered or cancelled/);
    await supplier.post(`/orders/${pool.number}/notes`, { number: 'A', time: iso(MONDAY), quantity: pool.quantity });
    expect(byVessel(await supplier.get('/plan')).pool).toMatchObject({ status: 'unconfirmed', day: null });
  });

  test('stops at the budget, without telling the supplier its figures', async () => {
    const { rig, supplier } = await planTown(
      testScope(),
      { school: 1100, pool: 1100 },
      { contract: { budget: { amount: 1000 } } },
    );
    await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
    // 800 L at 0.90 € are 720 €, so one fits and two do not.
    expect(await book(supplier, '2026-01-05', 'school', 'pool')).toMatchObject({
      orders: [{ vessel: 'school', quantity: 800 }],
      refused: [{ vessel: 'pool', reason: 'It would pass the budget, so the buyer must order it.' }],
    });
  });

  test('needs a contract that allows it, and a tank that is ordered for automatically', async () => {
    const vessels = { pool: { mode: 'approve' } };
    const { rig, settings, supplier } = await planTown(testScope(), { school: 1100, pool: 1100 }, { vessels });
    await expect(book(supplier, '2026-01-06', 'pool')).rejects.toThrow(/buyer decides each order/);
    await rig.reconfigure({ ...settings, contracts: [{ ...settings.contracts[0], load: {} }] });
    await expect(book(supplier, '2026-01-06', 'school')).rejects.toThrow(/does not allow refills without notice/);
    expect([await rig.get('/orders'), (await supplier.get('/plan')).map(({ bookable }) => bookable)]).toEqual([
      [],
      [false, false],
    ]);
  });
});

test('orders are acknowledged together, each with its own deadline and record', async () => {
  const { rig, supplier, rival } = await planTown(testScope(), { low: 650, dry: 70, other: 640 });
  const { low, dry, other } = byVessel(await rig.get('/orders'));
  await supplier.post(`/orders/${other.number}/acknowledge`);
  const numbers = [low, dry, other].map(({ number }) => number);
  await expect(rival.post('/orders/acknowledge', { numbers })).rejects.toThrow(/^404/);
  expect(await supplier.post('/orders/acknowledge', { numbers })).toMatchObject({
    orders: [{ due: iso(MONDAY + 48 * HOUR) }, { due: iso(MONDAY + 8 * HOUR) }],
    refused: [{ number: other.number }],
  });
  const { timeline } = await rig.get(`/orders/${dry.number}`);
  expect(timeline.filter(({ type }) => type === 'acknowledged')).toMatchObject([{ actor: 'token:gasoleos' }]);
});

test('the risk of running dry sets the colour and the order, and a late supplier sees trouble', async () => {
  const vessels = { weeks: { annualUse: 5000 }, days: { mode: 'watch' } };
  const { rig, supplier } = await planTown(testScope(), { fine: 1800, weeks: 1200, days: 200 }, { vessels });
  const { number } = await rig.post('/orders', { vessel: 'weeks' });
  await rig.post(`/orders/${number}/notified`, { how: 'phone' });
  await rig.hours(74, (hour) => ({ fine: 1800 - hour, weeks: 1200 - hour / 2, days: 200 - 1.6 * hour }), 2);
  for (const client of [rig, supplier]) {
    const { counts, items } = await client.get('/overview');
    expect(items.map(({ id, status }) => `${id} ${status}`)).toEqual(['days critical', 'weeks attention', 'fine ok']);
    expect(counts).toMatchObject({ critical: 1, attention: 1, pastDue: 1 });
  }
  expect((await supplier.get('/plan')).map(({ vessel, status }) => `${vessel} ${status}`)).toEqual([
    'weeks late',
    'days urgent',
  ]);
  const ids = async (query) => (await rig.get(`/vessels?${query}`)).map(({ id }) => id);
  expect(await ids('sort=-percent')).toEqual(['fine', 'weeks', 'days']);
  expect(await ids('sort=name')).toEqual(['days', 'fine', 'weeks']);
  expect([await ids('site=fine'), await ids('supplier=rival')]).toEqual([['fine'], []]);
});
