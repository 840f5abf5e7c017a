import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DESK, openPage, PHONE, violations } from '../support/browser.ts';
import { startDemo } from '../support/demo.ts';
import { lacks } from '../support/needs.ts';
import { Scope } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';

describe.skipIf(lacks('chromium'))("the demo's pages", () => {
  const scope = new Scope();
  let demo = null;
  beforeAll(async () => {
    demo = await startDemo(scope);
  });
  afterAll(() => scope.close());

  test.each([
    ['a phone, dark, in Spanish', { viewport: PHONE, colorScheme: 'dark', locale: 'es-ES' }],
    ['a desk, light, in Catalan', { viewport: DESK, colorScheme: 'light', locale: 'ca-ES' }],
  ])('fit %s, with no serious accessibility violation', async (_, options) => {
    const { page, faults } = await openPage(testScope(), options);
    const late = (await demo.get('/orders')).find((order) => order.late && order.state === 'delivered');
    const contracts = [
      'maria-heating/statement/2026-01',
      'sant-joan/report',
      'palamos-diesel/refuellings/2026-01',
      'palamos-diesel/vehicles',
    ];
    const paths = `vessels?layout=table vessels?layout=map plan vessels/canada vessels/sitja orders orders/${late.number} alerts contracts penalties prices figures logbook commissioning notifications accounts audit api more guide/caretaker guide/supplier`;
    await page.goto(demo.link);
    for (const path of ['', ...paths.split(' '), ...contracts.map((end) => `contracts/${end}`)]) {
      await page.goto(`${demo.url}/#/${path}`);
      await page.locator('h1').waitFor();
      await page.locator('.skeleton').first().waitFor({ state: 'detached' });
      faults.push(...(await violations(page)));
      if (await page.evaluate('document.documentElement.scrollWidth > innerWidth')) faults.push(`${path} overflows`);
    }
    expect([await page.locator('html').getAttribute('lang'), faults]).toEqual([options.locale.slice(0, 2), []]);
  });

  test('load in under 150 kB, all from the service itself', async () => {
    const { page } = await openPage(testScope());
    await page.goto(demo.link);
    await page.getByRole('heading', { name: 'Ayuntamiento', exact: true }).waitFor();
    const loads = await page.evaluate(
      '[...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")].map((each) => each.toJSON())',
    );
    expect(loads.filter(({ name }) => !name.startsWith(demo.url))).toEqual([]);
    const bytes = loads.reduce((sum, { transferSize }) => sum + transferSize, 0);
    expect(bytes).toBeGreaterThan(10_000);
    expect(bytes).toBeLessThan(150_000);
  });
});
