import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { signedIn, violations } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { driven, oilTown } from '../support/service.ts';

async function asAdmin(more = {}) {
  const scope = testScope();
  const rig = await driven(scope, oilTown(more));
  const opened = await signedIn(scope, rig, { role: 'admin' });
  const { page } = opened;
  return {
    ...opened,
    rig,
    open: (path) => page.goto(`${rig.service.url}/#/${path}`),
    field: (name) => page.locator(`[name="${name}"]`),
    press: (name) => page.getByRole('button', { name, exact: true }).last().click(),
    faultOf: (name) => page.locator(`:is(.field, .setting):has([name="${name}"]) .fault`).innerText(),
    written: () => parse(readFileSync(rig.file, 'utf8')),
  };
}

describe.skipIf(lacks('chromium'))('a slip in a form', () => {
  test('shows beside its field in a dialog, which outlasts the load that it is about, and ends by saying what happened', async () => {
    const { rig, page, open, field, press, faultOf } = await asAdmin();
    await rig.hours(6, () => ({ school: 900 }));
    await open('vessels/school');
    await press('Order now');
    await field('quantity').fill('');
    await press('Order now');
    expect(await faultOf('quantity')).toBe('This is needed.');
    await field('quantity').fill('0');
    await press('Order now');
    await expect.poll(() => faultOf('quantity')).toBe('Must be more than 0');
    expect(await violations(page)).toEqual([]);
    await field('quantity').fill('800');
    await press('Order now');
    await page.getByText('The order has been placed').waitFor();

    await press('Receive delivery');
    await field('number').fill('A-17');
    await rig.hours(6, () => ({ school: 1700 }));
    await page.getByText('Delivered', { exact: true }).first().waitFor();
    expect(await field('number').inputValue()).toBe('A-17');
  });

  test('in a stick reading saves nothing, and the next try saves all', async () => {
    const { rig, page, open, field, press, faultOf, written } = await asAdmin();
    await open('settings/sensor/school');
    await page.getByText('By hand, with no sensor').click();
    await page.getByRole('radio', { name: /stick/i }).check();
    await page.getByRole('radio', { name: /box|rectangular/i }).check();
    for (const [size, centimetres] of Object.entries({ length: '200', width: '100', height: '100' }))
      await field(`vessel.shape.${size}`).fill(centimetres);
    await field('dip').fill('450');
    await press('Save');
    expect([await faultOf('dip'), written().vessels[0].shape]).toEqual([
      expect.stringContaining('cannot hold'),
      undefined,
    ]);
    await field('dip').fill('45');
    await press('Save');
    await expect.poll(async () => (await rig.get('/vessels/school')).level).toBe(900);
  });

  test("a new unit carries the amounts along, a new name keeps the caretaker's site, and a doubt is asked once", async () => {
    const { page, open, field, press, faultOf, written } = await asAdmin({ vessel: { annualUse: 6000 } });
    await open('settings/vessels/school');
    await field('vessel.unit').selectOption('m3');
    await field('vessel.name').fill('New school');
    await field('site.address').fill('Main Street 1');
    await press('Save');
    await page.getByText('Saved: New school').waitFor();
    expect(written().vessels).toMatchObject([{ capacity: 2, annualUse: 6, site: 'school' }]);

    await open('settings/vessels/school');
    await field('vessel.annualUse').fill('200');
    await press('Save');
    expect([await faultOf('vessel.annualUse'), written().vessels[0].annualUse]).toEqual([
      expect.stringContaining('100 times'),
      6,
    ]);
    await press('Save anyway');
    await expect.poll(() => written().vessels[0].annualUse).toBe(200);
  });

  test('a spreadsheet whose number could be read either way is asked about on the page', async () => {
    const { page, open, field } = await asAdmin();
    await open('settings/vessels/sheet');
    const buffer = Buffer.from('Name;Capacity (t);Fuel\nSilo;1.200;pellets\n');
    await page.locator('[type=file]').setInputFiles({ name: 'tanks.csv', mimeType: 'text/csv', buffer });
    await field('decimal').selectOption('point');
    await page.locator('form').getByRole('button').click();
    await page.getByText('Pellets', { exact: true }).waitFor();
    expect(await page.locator('table').innerText()).toMatch(/1\.2\st.*No contract/is);
  });

  test('a tender is entered on the pages, and typed bids outlast a look at another tab', async () => {
    const { page, open, field, press, act, faults, written } = await asAdmin();
    await open('settings/contracts/maria-heating');
    await page.getByText('How bids are scored').click();
    await press('Add a criterion');
    await field('contract.tender.criteria.0.points').fill('60');
    await press('Add a criterion');
    await field('contract.tender.criteria.1.kind').selectOption('yes-no');
    await field('contract.tender.criteria.1.points').fill('15');
    await field('contract.tender.criteria.1.name').fill('Remote monitoring');
    await field('contract.tender.price').fill('20000');
    await press('Save');
    await page.getByText('Saved: ').waitFor();
    expect(written().contracts[0].tender.criteria[1].column).toBe('remote-monitoring');

    await open('contracts/maria-heating/bids');
    await act('Add a bid', { bidder: 'Bidder A', price: '19000' });
    await open('contracts/maria-heating/terms');
    await page.getByText('Bidder A').waitFor({ state: 'detached' });
    await page.goBack();
    await page.getByText('60.00 points').waitFor();
    expect(faults).toEqual([]);
  });

  test("a site's own addresses and the timings are set where the rest of who is told is, under its old address too", async () => {
    const { open, page, field, press, written } = await asAdmin({ sites: [{ id: 'st.mary' }, { id: 'hall' }] });
    await open('settings/told');
    await page.getByText('Addresses for one site only').click();
    await page.getByLabel('st.mary').first().fill('mary@town.example');
    await page.getByText('How soon, and how often').click();
    await field('alerts.repeatMinutes').fill('20');
    await press('Save the addresses');
    await expect.poll(written).toMatchObject({
      sites: [{ id: 'st.mary', maintenance: ['mary@town.example'] }, { id: 'hall' }],
      alerts: { repeatMinutes: 20 },
    });
  });

  test("a wired sensor's test marks a port that cannot be", async () => {
    const { open, page, field, press, faultOf } = await asAdmin();
    await open('settings/sensor/school');
    await page.getByRole('radio').nth(1).check();
    for (const [name, value] of Object.entries({
      'line.tcp.host': '127.0.0.1',
      'line.tcp.port': '99999',
      'point.address': '1',
    }))
      await field(name).fill(value);
    await field('point.quantity').selectOption('percent');
    await press('Test');
    expect(await faultOf('line.tcp.port')).toBe('Must be 65535 or less');
  });

  test('alerts of one problem are one item, with the button that settles it', async () => {
    const { rig, page, open, press } = await asAdmin({ vessel: { mode: 'approve', annualUse: 14_600 } });
    await rig.hours(6, () => ({ school: 300 }));
    expect(await rig.alertKinds()).toEqual(expect.arrayContaining(['low', 'awaiting-approval']));
    await open('alerts');
    await press('Approve');
    expect([
      await page.locator('.problem').count(),
      await page.locator('nav [href="#/alerts"] .count').innerText(),
    ]).toEqual([1, '1']);
    await press('Approve');
    await page.getByText('has been approved').waitFor();
  });
});
