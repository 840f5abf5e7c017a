import { expect, test } from 'vitest';
import { signedIn, violations } from '../support/browser.ts';
import { DIESEL, list, palamos, sales } from '../support/fleet.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';

test.skipIf(lacks('chromium'))(
  'a manager corrects a discount and closes the month, and the supplier reads it',
  async () => {
    const scope = testScope();
    const { rig, load } = await palamos();
    await load(list(...sales('01', 2)));
    const { page, faults } = await signedIn(scope, rig, { role: 'manager' });
    const dialog = page.getByRole('dialog');
    const press = (name, within = dialog) => within.getByRole('button', { name, exact: true }).click();

    await page.goto(`${rig.service.url}/#${DIESEL}/terms`);
    await press('Correct a mistake', page);
    await dialog.getByLabel('Discount in €').fill('0,07');
    await dialog.getByLabel('Reason').fill('The bid said 7 cents');
    await press('See what changes');
    await dialog.getByText(/goes from 301\.20.€ to 302\.20.€/).waitFor();
    expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('301.20');
    await press('Apply the change');
    await page.getByText(/Reason: The bid said 7 cents/).waitFor();
    faults.push(...(await violations(page)));

    await page.goto(`${rig.service.url}/#${DIESEL}/statement/2026-01`);
    await press('Close month', page);
    await dialog.getByText('January 2026 will be closed with €302.20 to pay.').waitFor();
    await press('Close month');
    await page.getByText('Closed by manager').waitFor();

    const supplier = await signedIn(scope, rig, { role: 'supplier', supplier: 'benzinera' });
    await supplier.page.goto(`${rig.service.url}/#/statements`);
    await supplier.page.getByText('€302.20').first().waitFor();
    expect([...faults, ...supplier.faults, ...(await violations(supplier.page))]).toEqual([]);
  },
);
