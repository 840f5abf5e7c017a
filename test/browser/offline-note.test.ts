import { describe, expect, test } from 'vitest';
import { openPage, sign, signedIn, violations } from '../support/browser.ts';
import { PNG, pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { ORDER, orderedUnwatched } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, HOUR, oilTown } from '../support/service.ts';

const PHOTO = { name: 'meter.png', mimeType: 'image/png', buffer: PNG };

async function fillNote(page, fields) {
  await page.getByRole('button', { name: 'Enter delivery note' }).click();
  const dialog = page.getByRole('dialog');
  for (const [name, value] of Object.entries(fields)) await dialog.locator(`[name="${name}"]`).fill(value);
  await dialog.locator('[name="file-photo"]').setInputFiles(PHOTO);
  await sign(page);
  expect(await violations(page)).toEqual([]);
  await dialog.getByRole('button', { name: 'Enter delivery note' }).click();
  await dialog.waitFor({ state: 'detached' });
}

const pagesAreKept = (page) =>
  expect
    .poll(
      () =>
        page.evaluate(
          `navigator.serviceWorker.ready.then(async ({ active }) => active.state === 'activated' && (await caches.match('./')) !== undefined)`,
        ),
      { timeout: 15_000 },
    )
    .toBe(true);
const sent = (page) => page.getByText(/is kept on this device and|still on their way/).waitFor({ state: 'detached' });

test.skipIf(lacks('chromium', 'pdftotext'))(
  'a note written with no coverage outlasts a reload, and arrives once with its photo and signature',
  async () => {
    const { rig, link } = await orderedUnwatched();
    await rig.step(HOUR);
    const { page, faults } = await openPage(testScope());
    const port = Number(new URL(rig.service.url).port);
    await page.goto(`${rig.service.url}/#${link}`);
    await pagesAreKept(page);
    await rig.service.stop();

    await page.reload();
    await page.getByText('This is the order as it stood on').waitFor();
    await fillNote(page, { number: 'A1', quantity: '980', receivedBy: 'The caretaker' });
    await page.reload();
    await page.getByText('Note A1 (980 L) is kept on this device').waitFor();

    await rig.restart({ ...oilTown({ vessel: { mode: 'watch' } }), http: { port } });
    await sent(page);
    const deliveries = await rig.get('/deliveries');
    expect(deliveries).toMatchObject([
      {
        state: 'noted',
        note: { quantity: 980, receivedBy: 'The caretaker' },
        attachments: [{ kind: 'signature' }, { kind: 'photo' }],
      },
    ]);
    const { bytes } = await rig.as(null).call('GET', `${link}/deliveries/1/note.pdf`);
    expect(await pdfText(bytes)).toMatch(
      /Delivery note A1.*980 L.*PED-2026-0001.*The caretaker.*Signed on the screen/s,
    );
    expect(bytes.includes('/DCTDecode')).toBe(true);
    expect(faults).toEqual([]);
  },
);

test.skipIf(lacks('chromium'))(
  'answers that are lost on the way back make no second note and drop no file',
  async () => {
    const { rig } = await orderedUnwatched();
    await rig.step(HOUR);
    const { page } = await signedIn(
      testScope(),
      rig,
      { role: 'supplier', supplier: 'gasoleos' },
      { serviceWorkers: 'block' },
    );
    await page.goto(`${rig.service.url}/#${ORDER}`);
    const seen = new Set();
    await page.route(/\/(notes|attachments)/, async (route) => {
      const url = route.request().url();
      if (seen.has(url)) return route.continue();
      seen.add(url);
      // The browser does not show a file's bytes to a test, so only the note reaches the service before the line drops.
      if (url.includes('/notes')) await route.fetch();
      return route.abort();
    });
    await fillNote(page, { number: 'A1' });
    await expect
      .poll(async () => (await rig.get('/deliveries')).map(({ attachments }) => attachments.length), {
        timeout: 30_000,
      })
      .toEqual([2]);
    await sent(page);
  },
);

test.skipIf(lacks('chromium'))('a kept note that is refused later can be put right, and keeps its files', async () => {
  const { rig, link } = await orderedUnwatched();
  await rig.step(HOUR);
  const { page, act } = await openPage(testScope());
  await page.goto(`${rig.service.url}/#${link}`);
  await page.getByRole('button', { name: 'Enter delivery note' }).waitFor();
  await page.context().setOffline(true);
  await fillNote(page, { number: 'A1', quantity: '98000' });
  await page.context().setOffline(false);
  await page.getByText('Note A1 (98,000 L) was not taken').waitFor();
  await act('Correct', { quantity: '980' });
  await page.getByText('was not taken').waitFor({ state: 'detached' });
  expect(await rig.get('/deliveries')).toMatchObject([{ note: { quantity: 980 }, attachments: [{}, {}] }]);
});

describe.skipIf(lacks('chromium'))("a note's time is the latest that the service has told", () => {
  async function suggestedTime(page) {
    await page.getByRole('button', { name: 'Enter delivery note' }).click();
    return page.getByRole('dialog').locator('[name="time"]').inputValue();
  }

  test('and not that of an older copy of the order', async () => {
    const { rig } = await orderedUnwatched();
    const { page } = await signedIn(testScope(), rig, { role: 'supplier', supplier: 'gasoleos' });
    await page.goto(`${rig.service.url}/#${ORDER}`);
    await pagesAreKept(page);
    // Left open, the page would renew its copy as the days pass.
    await page.goto('about:blank');
    await rig.step(2 * DAY);
    await page.goto(`${rig.service.url}/#/orders`);
    const order = page.locator(`a[href="#${ORDER}"]`).first();
    await order.waitFor();
    await page.context().setOffline(true);
    await order.click();
    expect(await suggestedTime(page)).toMatch(/^2026-01-07T12:/);
  });

  test("and not the phone's own, when only the order has been answered", async () => {
    const { rig, link } = await orderedUnwatched();
    const { page } = await openPage(testScope(), { serviceWorkers: 'block' });
    await page.route('**/auth/session', (route) => route.abort());
    await page.goto(`${rig.service.url}/#${link}`);
    expect(await suggestedTime(page)).toMatch(/^2026-01-05T12:/);
  });
});
