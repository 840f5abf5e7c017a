import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPage, violations } from '../support/browser.ts';
import { lacks, ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { served } from '../support/service.ts';

test.skipIf(lacks('chromium'))('a history is asked about, shown, imported and undone on a phone', async () => {
  const scope = testScope();
  const rig = await served(scope);
  const account = { name: 'caretaker', password: 'a long test password' };
  await rig.post('/users', { ...account, role: 'maintenance' });
  const { page, faults, act } = await openPage(scope);
  await page.goto(`${rig.url}/#/vessels/school`);
  for (const [name, value] of Object.entries(account)) await page.locator(`[name=${name}]`).fill(value);
  await page.keyboard.press('Enter');

  await page.getByRole('button', { name: 'Import history' }).click();
  const dialog = page.getByRole('dialog');
  const press = (name) => dialog.getByRole('button', { name }).click();
  await dialog.getByLabel('File').setInputFiles(join(ROOT, 'test/fixtures/files/ha-two-entities.csv'));
  await press('Continue');
  await dialog.getByLabel('Series').selectOption('sensor.oil_tank_percent');
  await press('Continue');
  await dialog.getByText(/604.L to 1,850.L/).waitFor();
  await press('Change');
  await dialog.getByLabel('Unit in the file').selectOption('L');
  await press('Continue');
  await dialog.getByText(/30.2.L to 92.5.L/).waitFor();
  expect([await rig.rows(), await violations(page)]).toEqual([[], []]);

  await press('Import 200 readings');
  await dialog.waitFor({ state: 'detached' });
  expect(await rig.rows()).toHaveLength(200);
  await act('Undo');
  expect([await rig.rows(), faults]).toEqual([[], []]);
});
