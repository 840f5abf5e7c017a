import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from '../../reorder/dispatch/packing.ts';
import { kmBetween, routeThrough } from '../../reorder/dispatch/route.ts';
import { pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { burningTank, ORDER, SECOND_ORDER } from '../support/orders.ts';
import { planTown } from '../support/plan-town.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, iso, winter } from '../support/service.ts';

const DEPOT = { latitude: 37.7, longitude: -2.3 };
const TRUCK = { name: 'Cistern', capacity: 3000, unit: 'L' };
const withTrucks = (levels, trucks) => planTown(testScope(), levels, { supplier: { depot: DEPOT, trucks } });
const tuesday = (...vessels) => ({ day: '2026-01-06', vessels });

test('Madrid is 505 km from Barcelona', () => {
  expect(kmBetween({ latitude: 40.4168, longitude: -3.7038 }, { latitude: 41.3874, longitude: 2.1686 })).toBeCloseTo(
    505,
    -0.5,
  );
});

test('packing carries every load once, and never more than a truck holds or another product with it', () => {
  const truck = fc.record({
    name: fc.string(),
    capacity: fc.integer({ min: 2000, max: 9000 }),
    tripsPerDay: fc.integer({ min: 1, max: 3 }),
    products: fc.subarray(['B', 'C']),
  });
  const stop = fc.record({
    quantity: fc.integer({ min: 100, max: 12_000 }),
    product: fc.constantFrom('B', 'C'),
    latitude: fc.integer({ min: 37, max: 39 }),
  });
  const holds = (given, stops) => {
    const trucks = given.map((each) => ({ ...each, unit: 'L' }));
    const loads = stops.map(({ quantity, product, latitude }) => ({
      row: { product, unit: 'L' },
      material: { density: 850 },
      quantity,
      place: { latitude, longitude: 0 },
    }));
    const { trips, uncarried } = pack(trucks, loads);
    const sum = (some) => some.reduce((before, { quantity }) => before + quantity, 0);
    const all = [...trips.flatMap((trip) => trip.loads), ...uncarried];
    for (const load of loads) expect(sum(all.filter(({ row }) => row === load.row))).toBeCloseTo(load.quantity, 6);
    for (const trip of trips) {
      expect(sum(trip.loads)).toBeLessThanOrEqual(trip.truck.capacity + 1e-3);
      const [product, ...others] = new Set(trip.loads.map(({ row }) => row.product));
      expect([others, trip.truck.products.length === 0 || trip.truck.products.includes(product)]).toEqual([[], true]);
    }
    for (const each of trucks)
      expect(trips.filter((trip) => trip.truck === each && !trip.extra).length).toBeLessThanOrEqual(each.tripsPerDay);
  };
  fc.assert(fc.property(fc.array(truck, { minLength: 1, maxLength: 3 }), fc.array(stop, { maxLength: 12 }), holds), {
    seed: 1,
  });
});

test('stops go along the road, unless one would then be reached after it closes', () => {
  const stop = (east, closes = 1440) => ({
    east,
    place: { ...DEPOT, longitude: DEPOT.longitude + east / 10 },
    opens: 0,
    closes,
  });
  const along = routeThrough(DEPOT, [stop(3), stop(1), stop(4), stop(2)], 420);
  expect(along.km).toBeCloseTo(2 * kmBetween(DEPOT, stop(4).place), 6);
  const hurried = routeThrough(DEPOT, [stop(1), stop(2), stop(4, 480), stop(3)], 420);
  expect([hurried.stops.map(({ east }) => east), hurried.missed]).toEqual([[4, 3, 2, 1], []]);
});

test.skipIf(lacks('pdftotext'))(
  'a booking shows its quantities first, and a day beyond the trucks is flagged everywhere',
  async () => {
    const { rig, supplier } = await withTrucks({ a: 900, b: 900, c: 900 }, [TRUCK]);
    const two = await supplier.post('/plan/bookings/preview', tuesday('a', 'b'));
    // 1,000 L of room, and three quarters of the 25 L that are burnt by midnight, in steps of ten.
    expect(two).toMatchObject({ overloaded: false, loads: [{ quantity: 1010 }, { quantity: 1010 }] });
    expect(await rig.get('/orders')).toEqual([]);
    await supplier.post('/plan/bookings', tuesday('a', 'b'));
    expect((await supplier.post('/plan/bookings/preview', tuesday('c'))).overloaded).toBe(true);
    expect((await supplier.post('/plan/bookings', tuesday('c'))).overloaded).toBe(true);
    expect(await supplier.get('/plan/totals')).toMatchObject([{ day: '2026-01-06', overloaded: true }]);
    const [{ trips }] = await supplier.get('/plan/trips?day=2026-01-06');
    expect(trips.map(({ load, extra }) => [load, extra])).toEqual([
      [2020, false],
      [1010, true],
    ]);
    const sheet = await pdfText((await supplier.call('GET', '/plan/day-sheet.pdf?day=2026-01-06')).bytes);
    expect(sheet).toMatch(/more than the trucks.*Trip 1: Cistern, 2,020 of 3,000 L.*Trip 2, with no truck free/s);
  },
);

test('a booking is moved or undone, but not beyond the safe days, nor once the tank needs it', async () => {
  const { rig, supplier, rival } = await withTrucks({ a: 1000 }, []);
  await supplier.post('/plan/bookings', tuesday('a'));
  await expect(rival.put(`${ORDER}/booking`, { day: '2026-01-07' })).rejects.toThrow(/^404/);
  await expect(supplier.put(`${ORDER}/booking`, { day: '2026-01-30' })).rejects.toThrow(/last safe day/);
  expect((await rig.get(ORDER)).state).toBe('notified');
  expect(await supplier.put(`${ORDER}/booking`, { day: '2026-01-08' })).toMatchObject({
    bookedFor: '2026-01-08',
    quantity: 970,
  });
  expect((await supplier.call('DELETE', `${SECOND_ORDER}/booking`)).body.state).toBe('cancelled');
  await rig.step();
  expect(await rig.get('/orders?state=open')).toEqual([]);

  const { orders } = await supplier.post('/plan/bookings', { day: '2026-01-09', vessels: ['a'] });
  await rig.post('/vessels/a/dips', { value: 650 });
  for (const _ of [1, 2, 3]) await rig.hours(2, () => ({ a: 650 }));
  expect((await supplier.call('DELETE', `/orders/${orders[0].number}/booking`)).body.error.message).toMatch(
    /needs this load by now/,
  );
});

test('an arrival before the booked day makes the load what fits then, and a later one makes it whole again', async () => {
  const { supplier } = await withTrucks({ a: 1200 }, []);
  const {
    orders: [{ quantity }],
  } = await supplier.post('/plan/bookings', { day: '2026-01-14', vessels: ['a'] });
  await supplier.post(`${ORDER}/acknowledge`, { arrivalAt: '2026-01-06T10:00' });
  expect([quantity, await supplier.get('/plan')]).toMatchObject([950, [{ day: '2026-01-06', quantityOnDay: 710 }]]);
  expect((await supplier.post(`${ORDER}/acknowledge`, { arrivalAt: '2026-01-14T10:00' })).quantity).toBe(950);
});

test('an arrival after the deadline or at a closed site warns the supplier and the town, until it is changed', async () => {
  const { rig, supplier } = await withTrucks({ hall: 500 }, []);
  const announce = async (arrivalAt) => [
    (await supplier.post(`${ORDER}/acknowledge`, { arrivalAt })).arrivalWarning,
    (await rig.alertKinds()).includes('supplier-report'),
  ];
  expect(await announce('2026-01-06T15:00')).toEqual([expect.stringMatching(/^The site does not unload/), true]);
  expect(await announce('2026-01-08T10:00')).toEqual([expect.stringMatching(/after the deadline.$/), true]);
  expect(await announce('2026-01-06T10:00')).toEqual([null, false]);
});

test('a calendar that stops trucks has the tank filled before it, and keeps deadlines and day sheets out of it', async () => {
  const closed = { sites: [{ id: 'school', calendar: 'terms' }], vessel: { site: 'school' } };
  const calendar = { id: 'terms', closures: [{ from: '2026-01-12', to: '2026-01-27' }] };
  const firstOrder = async (stopsTrucks) => {
    const tank = await burningTank(1080, { ...closed, calendars: [{ ...calendar, stopsTrucks }] });
    await tank.burn(12 * 24, { every: 12 });
    return { order: (await tank.rig.get('/orders')).at(-1) };
  };
  expect((await firstOrder(false)).order.due > '2026-01-12').toBe(true);
  expect(Date.parse((await firstOrder(true)).order.due)).toBeLessThanOrEqual(winter('2026-01-12T00:00'));

  const { rig, burn } = await burningTank(1900, { ...closed, calendars: [{ ...calendar, stopsTrucks: true }] });
  await burn(9 * 24, { every: 24 });
  await rig.post('/orders', { vessel: 'school', quantity: 300 });
  await rig.step();
  expect((await rig.get('/orders?state=open'))[0].due).toBe(iso(winter('2026-01-28T00:00') + DAY));
  expect((await rig.get('/plan'))[0]).toMatchObject({
    earliest: '2026-01-28',
    unloading: { closed: expect.arrayContaining(['2026-01-27']) },
  });
});

test('the day sheet refuses a day on which a picked site is closed', async () => {
  const { supplier } = await withTrucks({ hall: 1000 }, []);
  await expect(supplier.get('/plan/day-sheet.pdf?day=2026-01-07&vessels=hall')).rejects.toThrow(
    /does not unload on 7 Jan/,
  );
});

test("after a change of supplier, an open order stays in the old one's plan and out of the new one's", async () => {
  const { rig, settings, supplier, rival } = await withTrucks({ a: 1000, b: 1000 }, []);
  await supplier.post('/plan/bookings', tuesday('a'));
  settings.contracts[0].supplier = 'rival';
  await rig.reconfigure(settings);
  const planOf = async (client, query = '') => (await client.get(`/plan${query}`)).map(({ vessel }) => vessel);
  expect([await planOf(supplier), await planOf(rival)]).toEqual([['a'], ['b']]);
  expect([await planOf(rig, '?supplier=gasoleos'), await planOf(rig, '?supplier=rival')]).toEqual([['a'], ['b']]);
  expect(await supplier.get('/plan.ics')).toContain('PED-2026-0001');
  expect(await rival.get('/vessels/a')).toMatchObject({ order: null, orderedElsewhere: true });
});
