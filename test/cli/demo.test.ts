import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startDemo } from '../support/demo.ts';
import { testScope } from '../support/scoped.ts';

test('the demo opens on weeks of history, an order on its way, a late one and two bad refuellings', async () => {
  const demo = await startDemo(testScope(), { speed: 600 });
  const vessels = await demo.get('/vessels');
  expect([vessels.length, vessels.filter(({ autonomyDays }) => autonomyDays === null)]).toEqual([8, []]);
  expect(vessels.find(({ usage }) => usage === 'standby').runningHours).toBeGreaterThan(8);
  expect(await demo.get('/vessels/sitja-annex')).toMatchObject({
    managedBy: 'supplier',
    sensor: { source: 'heat-meter', fault: null, bySupplier: true },
  });
  const silo = await demo.rows('sitja');
  expect([Date.parse(silo.at(-1)[0]) - Date.parse(silo[0][0]) > 21 * 86_400_000, silo[0][4]]).toEqual([true, 'modbus']);
  const orders = await demo.get('/orders');
  expect(orders.some(({ state, late }) => state === 'notified' && !late)).toBe(true);
  expect(orders.some(({ late }) => late)).toBe(true);
  expect(orders.some(({ bookedFor }) => bookedFor)).toBe(true);
  expect([vessels[0].id, vessels[0].status]).toEqual(['canada', 'critical']);
  expect((await demo.get('/plan')).some(({ bookable, coordinates }) => bookable && coordinates)).toBe(true);
  const refuellings = await demo.get('/contracts/palamos-diesel/refuellings?month=2026-01');
  expect(refuellings.flatMap(({ findings }) => findings.map(({ breach }) => breach)).sort()).toEqual([
    'overcharge',
    'unauthorised',
  ]);

  await expect.poll(async () => (await demo.rows('sitja')).length).toBeGreaterThan(silo.length);
  expect([await demo.running.stop(), readdirSync(demo.cwd)]).toEqual([0, []]);
});
