import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadAfresh, signedIn, violations } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { play, run } from '../support/scenarios.ts';
import { testScope } from '../support/scoped.ts';
import { HOUR } from '../support/service.ts';

async function settingsOf(vessel, values, topic) {
  const { rig } = await play({ vessel: { unit: 'L', mode: 'watch', ...vessel }, everyHours: 1, values, topic });
  const { page, faults } = await signedIn(testScope(), rig, { role: 'admin' });
  const open = (path) => loadAfresh(page, `${rig.service.url}/#/${path}`);
  const look = async (name) => {
    expect([...faults, ...(await violations(page))]).toEqual([]);
    if (process.env.SCREENS) await page.screenshot({ path: join(process.env.SCREENS, `${name}.png`), fullPage: true });
  };
  const press = () => page.getByRole('button', { name: 'Save', exact: true }).click();
  const save = async () => {
    const form = page.url();
    await press();
    await page.waitForURL((url) => url.href !== form);
    await rig.step();
    return parse(readFileSync(rig.file, 'utf8')).vessels[0];
  };
  return { rig, page, open, look, press, save };
}

test.skipIf(lacks('chromium'))(
  'a tank is made a summer pump and then a generator, whose page shows its hours',
  async () => {
    const { rig, page, open, look, save } = await settingsOf(
      { capacity: 700 },
      run(30, () => 600),
    );
    await open('settings/vessels/school');
    await page.getByLabel('What it feeds').selectOption('steady');
    for (const month of ['Jan', 'Feb', 'Mar', 'Oct', 'Nov', 'Dec'])
      await page.getByText(month, { exact: true }).click();
    await look('pump');
    expect((await save()).monthsOfUse.map(Number)).toEqual([4, 5, 6, 7, 8, 9]);

    await open('settings/vessels/school');
    await page.getByLabel('What it feeds').selectOption('standby');
    await page.getByLabel('Burn while running').fill('20');
    const saved = await save();
    expect([saved.usage, saved.burnPerHour, saved.monthsOfUse]).toEqual(['standby', 20, undefined]);

    for (const level of [580, 560, 540]) {
      rig.clock.advance(HOUR);
      await rig.level('school', level);
      await rig.step();
    }
    await open('vessels/school');
    await page.getByText('27 h of running', { exact: true }).waitFor();
    await look('generator');
    expect(await page.locator('main').innerText()).not.toMatch(/boiler|°C/i);
  },
);

test.skipIf(lacks('chromium'))('a changed sensor is asked about, and a wrong answer can be taken back', async () => {
  const sensor = { format: 'json', topic: 'tank', quantity: 'distance', unit: 'cm', offset: 0.3 };
  const vessel = { capacity: 2000, shape: { kind: 'box', length: 2, width: 1, height: 1 }, sensor };
  const { rig, page, open, look, press, save } = await settingsOf(
    vessel,
    run(30, () => 70),
    'tank',
  );
  const firstLevel = async () => (await rig.get('/vessels/school/chart?days=5')).levels[0][1];
  await rig.step(HOUR);
  await open('settings/sensor/school');
  await page.locator('[name="vessel.sensor.offset"]').fill('55');
  await page.getByLabel('What has changed?').waitFor();
  await press();
  expect(await page.getByLabel('What has changed?').evaluate((select) => select.validity.valueMissing)).toBe(true);
  await page.getByLabel('What has changed?').selectOption('replacement');
  await look('replaced');
  expect((await save()).formerSensors).toEqual([{ offset: 0.3, until: expect.stringMatching(/^2026-01-06T07:0/) }]);
  expect(await firstLevel()).toBe(1200);

  await open('settings/sensor/school');
  await page.getByRole('button', { name: 'It was not replaced' }).waitFor();
  await look('former');
  await page.getByRole('button', { name: 'It was not replaced' }).click();
  expect([(await save()).formerSensors, await firstLevel()]).toEqual([undefined, 1700]);

  await open('settings/sensor/school');
  await page.getByText('By hand, with no sensor', { exact: true }).click();
  await page.getByLabel('Read by hand from').waitFor();
  expect((await save()).formerSensors).toMatchObject([{ offset: 0.55, followedBy: 'hand' }]);
  expect(await firstLevel()).toBe(1700);
});
