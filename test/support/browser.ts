import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { program } from './needs.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
export const PASSWORD = 'a long test password';
export const PHONE = { width: 390, height: 844 };
export const DESK = { width: 1440, height: 900 };

/** A page in real Chromium. `faults` collects script errors and breaches of the content security policy. */
export async function openPage(scope, options = {}) {
  const browser = await chromium.launch({ executablePath: program('chromium') });
  scope.defer(() => browser.close());
  const page = await browser.newPage({ viewport: PHONE, locale: 'en-GB', reducedMotion: 'reduce', ...options });
  const faults = [];
  page.setDefaultTimeout(15_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  /** Presses a button, fills in its dialog and sends it. */
  const act = async (label, fields = {}) => {
    await page.getByRole('button', { name: label, exact: true }).first().click();
    const dialog = page.getByRole('dialog');
    for (const [name, value] of Object.entries(fields)) {
      const input = dialog.locator(`[name="${name}"]`);
      await (typeof value === 'string' ? input.fill(value) : input.setInputFiles(value));
    }
    faults.push(...(await violations(page)));
    await dialog.getByRole('button', { name: label, exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
  };
  return { page, faults, act };
}

/** Makes a user, named after the role, and signs in as that user in a new browser. */
export async function signedIn(scope, rig, grant, options = {}) {
  await rig.post('/users', { name: grant.role, password: PASSWORD, ...grant });
  const opened = await openPage(scope, options);
  await opened.page.goto(rig.service.url);
  await opened.page.getByLabel('Name').fill(grant.name ?? grant.role);
  await opened.page.getByLabel('Password').fill(PASSWORD);
  await opened.page.keyboard.press('Enter');
  await opened.page.getByRole('navigation').first().waitFor();
  return opened;
}

/** `goto` and then `reload` can load the former address: `goto` takes any change of the history for its own. */
export async function loadAfresh(page, address) {
  await page.goto('about:blank');
  await page.goto(address);
}

export async function violations(page) {
  await page.evaluate(`void (window.axe || (() => { ${AXE} })())`);
  const found = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  return found.violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].any[0]?.message ?? ''}`);
}

/** Draws a scrawl in the signature box. */
export async function sign(page) {
  const pad = page.getByRole('dialog').locator('canvas');
  await pad.scrollIntoViewIfNeeded();
  const { x, y } = await pad.boundingBox();
  await page.mouse.move(x + 30, y + 70);
  await page.mouse.down();
  for (let step = 1; step < 24; step++)
    await page.mouse.move(x + 30 + 9 * step + 14 * Math.cos(step), y + 60 + 30 * Math.sin(1.3 * step));
  await page.mouse.up();
}
