import { expect, test } from 'vitest';
import { signedIn, violations } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { steadyTown } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

async function vesselPage(scope, rig) {
  const { page, faults } = await signedIn(scope, rig, { role: 'manager' });
  await page.goto(`${rig.service.url}/#/vessels/school`);
  await page.getByRole('button', { name: 'Enter a dip' }).first().click();
  const dialog = page.getByRole('dialog');
  const send = async (value) => {
    await dialog.locator('[name="value"]').fill(value);
    await page.keyboard.press('Enter');
  };
  return { page, faults, dialog, send };
}

test.skipIf(lacks('chromium'))(
  'a dip with a digit missing is questioned on the phone, and can be put right',
  async () => {
    const scope = testScope();
    const rig = await driven(scope, steadyTown({ vessel: { mode: 'watch' } }));
    await rig.hours(24, (hour) => ({ school: 700 - hour }), 4);
    const { page, faults, dialog, send } = await vesselPage(scope, rig);
    await send('67');
    expect(await dialog.getByRole('alert').innerText()).toMatch(/67 L.*676 L/);
    expect([(await rig.get('/vessels/school')).level, await violations(page)]).toEqual([676, []]);
    await send('670');
    await dialog.waitFor({ state: 'detached' });
    await rig.step();
    expect([(await rig.get('/vessels/school')).level, faults]).toEqual([670, []]);
  },
);

test.skipIf(lacks('chromium'))('a sensor that fell to nothing asks for a dip, which settles the level', async () => {
  const scope = testScope();
  const rig = await driven(scope, steadyTown());
  await rig.hours(8 * 24, (hour) => ({ school: 1500 - (40 * hour) / 24 }), 6);
  await rig.hours(2 * 24, () => ({ school: 0 }), 6);
  const { page, faults, dialog, send } = await vesselPage(scope, rig);
  expect(await page.locator('main').innerText()).toMatch(
    /Please measure the level by hand.*a load is ordered that fits/s,
  );
  await send('1090');
  await dialog.waitFor({ state: 'detached' });
  await rig.step();
  expect([(await rig.get('/vessels/school')).level, await rig.get('/orders'), faults]).toEqual([1090, [], []]);
});
