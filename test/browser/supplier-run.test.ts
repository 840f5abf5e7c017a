import { expect, test } from 'vitest';
import { sign, signedIn, violations } from '../support/browser.ts';
import { managedSilo } from '../support/managed-silo.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';

test.skipIf(lacks('chromium'))(
  "a supplier goes from the study to a signed offline note and the month's statement",
  async () => {
    const silo = await managedSilo(34);
    const { rig } = silo;
    const { page, act, faults } = await signedIn(testScope(), rig, { role: 'supplier', supplier: 'estelles' });
    const go = async (path, text) => {
      await page.goto(`${rig.service.url}/#/${path}`);
      await page.getByText(text).first().waitFor();
      faults.push(...(await violations(page)));
    };

    await go('vessels/sitja/study', 'It plays the real ordering rules');
    await page.locator('[name="monthlyUse"]').fill('40 35 25');
    await page.getByRole('button', { name: 'Work it out' }).click();
    await page.getByText('give twelve figures').waitFor();
    await page.locator('[name="monthlyUse"]').fill('');
    await page.getByRole('button', { name: 'Work it out' }).click();
    await page.getByText('A normal year takes 53 t').waitFor({ timeout: 60_000 });
    faults.push(...(await violations(page)));

    await go('plan', 'Sitja de la biblioteca');
    await page.getByRole('checkbox').check();
    await page.getByRole('button', { name: 'Book a day', exact: true }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByText(/\d\st$/).waitFor();
    await dialog.getByRole('button', { name: 'Book a day', exact: true }).click();
    await dialog.getByText('COM-2026-0001').waitFor();
    await dialog.getByRole('button', { name: 'Close' }).click();
    await go('orders/COM-2026-0001', 'Move the booking');
    await act('Move the booking', { day: '2026-01-07' });
    await silo.burn(48);
    await page.reload();
    await page.getByRole('heading', { name: 'COM-2026-0002' }).waitFor();

    await page.context().setOffline(true);
    await page.getByRole('button', { name: 'Enter delivery note' }).click();
    const moisture = Object.fromEntries([0, 1, 2, 3, 4].map((index) => [`moisture${index}`, '27']));
    for (const [name, value] of Object.entries({
      number: 'E-1',
      quantity: '3.5',
      receivedBy: 'The librarian',
      ...moisture,
    }))
      await dialog.locator(`[name="${name}"]`).fill(value);
    await dialog.getByLabel('Filled to the top').check();
    await sign(page);
    await dialog.getByRole('button', { name: 'Enter delivery note' }).click();
    await page.getByText('has not been sent').waitFor();
    await page.context().setOffline(false);
    await page.getByText('Filled to the top (according to the supplier)').waitFor();
    await expect.poll(async () => (await rig.get('/deliveries'))[0].attachments).toMatchObject([{ kind: 'signature' }]);
    await rig.step();
    expect((await silo.shown()).level).toBe(47.5);

    await silo.burn(12 * 24, 1, 24);
    await silo.deliver('/vessels/sitja', 2);
    await go('statements/sant-joan/2026-01', 'note E-1 has not been accepted');
    const town = await signedIn(testScope(), rig, { role: 'manager' });
    await town.page.goto(`${rig.service.url}/#/orders?state=pending`);
    await town.page.getByRole('img', { name: 'Receiver’s signature' }).waitFor();
    await town.act('Accept 2 notes');
    // 3.5 t × 3,653 kWh/t × 41.86 €/MWh, and 2 t × 3,477 × 41.86.
    await page.getByText('€826.29').first().waitFor();
    await go('statements/sant-joan/report', 'Traceability');
    await go('alerts', 'Alerts');
    expect([...faults, ...town.faults]).toEqual([]);
  },
);
