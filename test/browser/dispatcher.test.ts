import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { describe, expect, test } from 'vitest';
import { DESK, signedIn, violations } from '../support/browser.ts';
import { PNG, pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { DAILY_USE, MONDAY, planTown } from '../support/plan-town.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, HOUR } from '../support/service.ts';

const MARKUP = '<img src=x onerror=alert(1)> Pool';
const DISPATCHER = { role: 'supplier', supplier: 'gasoleos' };
const menu = (page, name) => page.getByRole('navigation').getByRole('link', { name }).click();
const pick = (page, name) => page.getByRole('checkbox', { name: `Pick ${name}` }).check();

async function startTileServer(scope) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, { 'content-type': 'image/png' }).end(PNG);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(null)));
  scope.defer(() => server.close());
  return { asked, tiles: `http://127.0.0.1:${server.address().port}/{z}/{x}/{y}.png` };
}

describe.skipIf(lacks('chromium', 'pdftotext'))('a dispatcher in Chromium', () => {
  test('works through a week', async () => {
    const scope = testScope();
    const start = { low: 650, other: 640, hall: 1100, pool: 1100, full: 1890 };
    const { rig } = await planTown(scope, start, { vessels: { pool: { name: MARKUP } } });
    const delivered = {};
    const levels = () =>
      Object.fromEntries(
        Object.entries(start).map(([id, level]) => [
          id,
          level + (delivered[id] ?? 0) - (DAILY_USE * (rig.clock.now() - MONDAY)) / DAY,
        ]),
      );
    const { page, act, faults } = await signedIn(scope, rig, DISPATCHER, { viewport: DESK });
    const requested = [];
    page.on('request', (request) => requested.push(request.url()));

    // Monday: the morning's two orders are acknowledged at once.
    await menu(page, 'Orders');
    await act('Acknowledge 2 orders');
    expect((await rig.get('/orders')).map(({ acknowledgedAt }) => acknowledgedAt !== null)).toEqual([true, true]);

    // One tank is picked from the table and one from the map, and Thursday is booked for both.
    await menu(page, 'Plan');
    await pick(page, 'hall');
    expect(requested.filter((url) => url.includes('leaflet'))).toEqual([]);
    await page.getByRole('button', { name: 'Map' }).click();
    await page.getByRole('button', { name: MARKUP, exact: true }).click();
    await pick(page, MARKUP);
    await page.getByText('2 picked').waitFor();
    faults.push(...(await violations(page)));
    await page.getByRole('button', { name: 'Book a day' }).click();
    await page.getByLabel('Day', { exact: true }).selectOption('2026-01-08');
    await page.getByRole('dialog').getByRole('button', { name: 'Book a day' }).click();
    await page.getByRole('dialog', { name: 'Booking' }).getByText('2 orders were placed').waitFor();
    await page.getByRole('button', { name: 'Close' }).click();
    expect(requested.filter((url) => !url.startsWith(rig.service.url))).toEqual([]);

    // Thursday's sheet is printed. Three quarters of the use until each site opens leave room for 890 L and 870 L.
    await page.getByRole('button', { name: 'Table' }).click();
    await page.getByRole('button', { name: /Thu 8 Jan 2 deliveries 1,760 L/ }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Day sheet' }).click(),
    ]);
    expect(await pdfText(readFileSync(await download.path()))).toMatch(/1,760 L.*Plaza 1/s);

    // One of Monday's orders comes on Tuesday, and the other is forgotten until Thursday.
    await rig.hours(24, levels, 3);
    delivered.other = 1260;
    await rig.hours(50, levels, 2);
    await menu(page, 'Tanks');
    await page.getByText(/Past the deadline: 1/).waitFor();
    expect(await page.getByText('All is well').count()).toBe(0);
    await menu(page, 'Plan');
    await page
      .getByRole('row')
      .nth(1)
      .getByText(/1\sd 2\sh/)
      .waitFor();

    // That day's round brings the rest, which leaves nothing ordered.
    Object.assign(delivered, { low: 1250, hall: 890, pool: 870 });
    await rig.step(HOUR);
    await rig.hours(24, levels, 3);
    await menu(page, 'Orders');
    await page.getByText('No orders').waitFor();
    const orders = await rig.get('/orders');
    expect(orders.map(({ vessel, state, late }) => `${vessel} ${state} ${late}`).sort()).toEqual([
      'hall delivered false',
      'low delivered true',
      'other delivered false',
      'pool delivered false',
    ]);
    expect(faults).toEqual([]);
  });

  test('books every picked tank, though the last pick is slow to load', async () => {
    const scope = testScope();
    const { rig } = await planTown(scope, { hall: 1100, pool: 1100 });
    const { page } = await signedIn(scope, rig, DISPATCHER);
    await menu(page, 'Plan');
    await pick(page, 'hall');
    await page.getByRole('button', { name: 'Book a day' }).waitFor();
    let answer = () => {};
    const slowLine = new Promise((resolve) => {
      answer = resolve;
    });
    await page.route(/vessels=.*pool/, (route) => slowLine.then(() => route.continue()));
    await pick(page, 'pool');
    await page.getByRole('button', { name: 'Book a day' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Book a day' }).press('Enter');
    answer();
    await page.getByRole('dialog', { name: 'Booking' }).waitFor();
    expect((await rig.get('/orders')).map(({ vessel }) => vessel).sort()).toEqual(['hall', 'pool']);
  });

  test('gets a background for the map from the server that the config names', async () => {
    const scope = testScope();
    const { asked, tiles } = await startTileServer(scope);
    const { rig } = await planTown(scope, { hall: 1100 }, { map: { tiles, attribution: '© <Maps> & Co' } });
    const { page, faults } = await signedIn(scope, rig, DISPATCHER);
    await menu(page, 'Plan');
    await page.getByRole('link', { name: 'hall' }).waitFor();
    expect(asked).toEqual([]);
    await page.getByRole('button', { name: 'Map' }).click();
    await page.locator('.leaflet-tile-loaded').first().waitFor();
    await page.getByText('© <Maps> & Co').waitFor();
    // The tile that holds 37.71° N, 2.165° W at zoom 16, by the slippy-map formula.
    expect([asked.includes('/16/32373/25345.png'), faults]).toEqual([true, []]);
  });
});
