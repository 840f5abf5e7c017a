import { expect, test } from 'vitest';
import { openPage, signedIn, violations } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { CHIPS, chipsOrdered, dippedTank, linkTo, note, ORDER, WET } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, HOUR } from '../support/service.ts';

test.skipIf(lacks('chromium'))(
  'a manager puts right a repeated note, an objection, an urgency and a pause',
  async () => {
    const { rig } = await dippedTank(700);
    await rig.step(HOUR);
    await rig.post(`${ORDER}/escalate`);
    await rig.step(10 * HOUR);
    await rig.as(null).post(`${await linkTo(rig, ORDER)}/notes`, note(rig, { number: 'ALB-0051', quantity: 1200 }));
    const { page, act, faults } = await signedIn(testScope(), rig, { role: 'manager' });
    await page.goto(`${rig.service.url}/#${ORDER}`);

    await page.getByRole('button', { name: 'Receive delivery' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.locator('[name="number"]').fill('51');
    await page.keyboard.press('Enter');
    expect(await dialog.getByRole('status').innerText()).toMatch(/not accepted.*same load as note ALB-0051/s);
    await page.keyboard.press('Escape');
    await rig.post('/deliveries/2/decision', { decision: 'void', remark: 'The same load' });

    await page.reload();
    await act('Object', { received: '60', remark: 'The meter said less' });
    await act('Change the objection', { received: '600', remark: 'A zero was missing' });
    await act('Take back the urgency', { reason: 'There was no hurry' });
    expect(await rig.get(ORDER)).toMatchObject({ kind: 'ordinary', received: 600, late: false });
    await rig.step(3 * DAY);
    await page.reload();
    await act('It has not come');
    await act('Take back');
    expect((await rig.get(ORDER)).missingAt).toBeNull();

    await rig.post('/vessels/school/pauses', { until: '2026-02-01', reason: 'Boiler replaced' });
    await page.goto(`${rig.service.url}/#/vessels/school`);
    await act('It was a mistake');
    expect([await rig.get('/vessels/school/pauses?days=7'), faults, await violations(page)]).toEqual([[], [], []]);
  },
);

test.skipIf(lacks('chromium'))(
  'a driver sees why a load went back, opens its replacement, and withdraws a note',
  async () => {
    const rig = await chipsOrdered();
    const link = await linkTo(rig, CHIPS);
    await rig.as(null).post(`${link}/reports`, { kind: 'impediment', text: 'Neu al coll' });
    await rig.post(`${CHIPS}/excuses`, {
      from: '2026-01-05T00:00',
      to: '2026-01-06T00:00',
      reason: 'Carretera tallada',
    });
    await rig.as(null).post(`${link}/notes`, note(rig, { quantity: 10, moisture: WET }));
    const { page, act, faults } = await openPage(testScope());
    const open = async () => {
      await page.goto(`${rig.service.url}/#${link}`);
      await page.getByRole('heading', { name: 'COM-2026-0001' }).waitFor();
    };
    await open();
    expect(await page.locator('main').innerText()).toMatch(/COM-2026-0002.*36.*Neu al coll.*Carretera tallada/s);
    await page.getByRole('button', { name: 'Obre la comanda de substitució' }).click();
    await page.getByRole('heading', { name: 'COM-2026-0002' }).waitFor();

    await open();
    await act('Retira l’albarà', { reason: 'Era d’un altre client' });
    expect((await rig.get('/orders')).map(({ state }) => state)).toEqual(['notified', 'cancelled']);
    expect([...faults, ...(await violations(page))]).toEqual([]);
  },
);
