import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PASSWORD, signedIn } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { planTown } from '../support/plan-town.ts';
import { Scope } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';

const LONG_NAME = 'Polideportivo'.repeat(9);

describe.skipIf(lacks('chromium'))('on a phone with many tanks', () => {
  const scope = new Scope();
  let rig = null;
  let settings = null;
  let page = null;
  beforeAll(async () => {
    const levels = Object.fromEntries(Array.from({ length: 70 }, (_, index) => [`tank-${index}`, 1000 + index]));
    ({ rig, settings } = await planTown(
      scope,
      { long: 650, ...levels },
      { vessels: { long: { name: LONG_NAME } }, supplier: { name: LONG_NAME, phone: '950 000 000' } },
    ));
    ({ page } = await signedIn(scope, rig, { role: 'admin' }));
  });
  afterAll(() => scope.close());
  const open = (path) => page.goto(`${rig.service.url}/#/${path}`);
  const heading = (name) => page.getByRole('heading', { name, exact: true });
  const scrolled = () => page.evaluate('Math.round(scrollY)');

  test('search, page and scroll survive Back, and Back closes a dialog', async () => {
    await page.getByRole('searchbox').fill('tank');
    await page.getByText('1–30 of 70').waitFor();
    await page.getByRole('button', { name: 'Next page' }).click();
    await heading('tank-50').scrollIntoViewIfNeeded();
    await page.evaluate('new Promise(requestAnimationFrame)');
    const position = await scrolled();
    expect(position).toBeGreaterThan(1000);

    for (const goBack of [() => page.goBack(), () => page.getByRole('link', { name: 'Back' }).click()]) {
      await heading('tank-50').click();
      const order = page.getByRole('button', { name: 'Order now' });
      await order.click();
      await page.getByRole('dialog').waitFor();
      await page.goBack();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      // One that is closed by its own button must not cost a further press of Back.
      await order.click();
      await page.getByRole('button', { name: 'Go back' }).click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await goBack();
      await page.getByText('31–60 of 70').waitFor();
      await expect.poll(scrolled).toBe(position);
      expect(await page.getByRole('searchbox').inputValue()).toBe('tank');
    }
  });

  test('Back is right on a phone that has yet to draw a dialog, or its closing', async () => {
    const slow = (await signedIn(testScope(), rig, { role: 'manager' })).page;
    const hash = () => new URL(slow.url()).hash;
    const dialog = slow.getByRole('dialog');
    const order = slow.getByRole('button', { name: 'Order now' });
    await slow.clock.install();
    await slow.goto(`${rig.service.url}/#/vessels/tank-5`);
    await order.waitFor();
    // With the page's clock stopped, whatever waits for the next frame runs only when the test says.
    await slow.clock.pauseAt(Date.now() + 60_000);

    await order.click();
    await slow.goBack();
    await dialog.waitFor({ state: 'detached' });
    expect(hash()).toBe('#/vessels/tank-5');

    await order.click();
    await slow.clock.runFor(100);
    await dialog.getByRole('button', { name: 'Go back' }).click();
    await dialog.waitFor({ state: 'detached' });
    await slow.goBack();
    await expect.poll(hash).toBe('');
  });

  test('a long name widens no page', async () => {
    const [{ number }] = await rig.get('/orders');
    const paths = ['vessels', 'vessels?layout=table', 'vessels/long', 'plan', 'orders', `orders/${number}`, 'alerts'];
    for (const path of paths) {
      await open(path);
      await page.locator('main').getByText(LONG_NAME).filter({ visible: true }).first().waitFor();
      expect([path, await page.evaluate('document.documentElement.scrollWidth - innerWidth')]).toEqual([path, 0]);
    }
  });

  test("with an order open, a tank's page says what is coming, gives the phone, and makes it urgent", async () => {
    const [{ number }] = await rig.get('/orders');
    await rig.post(`/orders/${number}/notified`, { how: 'phone' });
    await open('vessels/long');
    await page.getByText(/1,250.L on order.*Deadline: Wed 7 Jan, 09:00/).waitFor();
    expect(await page.getByRole('link', { name: '950 000 000' }).getAttribute('href')).toBe('tel:950000000');
    await page.getByRole('button', { name: /urgent/ }).click();
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /urgent/ })
      .click();
    await expect.poll(async () => (await rig.get(`/orders/${number}`)).kind).toBe('urgent');
  });

  test('a slow answer leaves its user on the page that they have gone on to', async () => {
    await open('vessels/tank-3');
    await heading('tank-3').waitFor();
    await page.getByRole('button', { name: 'Order now' }).click();
    const held = new Promise((resolve) => page.route('**/api/v1/orders', resolve, { times: 1 }));
    await page.getByRole('dialog').getByRole('button', { name: 'Order now' }).click();
    const request = await held;
    await open('vessels/tank-4');
    await heading('tank-4').waitFor();
    await request.continue();
    await page.getByText('The order has been placed').waitFor();
    expect(new URL(page.url()).hash).toBe('#/vessels/tank-4');
  });

  describe('an expired sign-in keeps what was typed', () => {
    const form = () => page.getByRole('dialog', { name: 'Order now' });
    const sendOrder = () => form().getByRole('button', { name: 'Order now' }).click();
    const expire = () => rig.service.services.context.db.run('DELETE FROM logins');
    const typeOrder = async (vessel, quantity) => {
      await open(`vessels/${vessel}`);
      await heading(vessel).waitFor();
      await page.getByRole('button', { name: 'Order now' }).click();
      await form().getByLabel('Quantity').fill(quantity);
    };
    const signInAgain = async () => {
      await page.getByLabel('Password').fill(PASSWORD);
      await page.keyboard.press('Enter');
      await page.getByLabel('Password').waitFor({ state: 'detached' });
    };

    test('when the form is refused', async () => {
      await typeOrder('tank-1', '432');
      // It expires once the order has left the page. Any sooner, and a live update could cover the button first.
      const refused = page.waitForResponse((response) => response.request().method() === 'POST');
      await page.route('**/api/v1/**', (route) => {
        if (route.request().method() === 'POST') expire();
        return route.continue();
      });
      await sendOrder();
      expect((await refused).status()).toBe(401);
      await page.unrouteAll({ behavior: 'wait' });
      await signInAgain();
      await sendOrder();
      await expect.poll(() => rig.get('/orders?vessel=tank-1')).toMatchObject([{ quantity: 432 }]);
    });

    test('when the phone comes back online', async () => {
      await typeOrder('tank-2', '543');
      expire();
      await page.evaluate('dispatchEvent(new Event("online"))');
      await signInAgain();
      await sendOrder();
      await expect.poll(() => rig.get('/orders?vessel=tank-2')).toMatchObject([{ quantity: 543 }]);
    });

    /** Has the page load its data again, and holds back one answer. Gives the function that lets it arrive. */
    async function delayAnswer(address) {
      const held = new Promise((resolve) => page.route(address, resolve, { times: 1 }));
      await page.evaluate('dispatchEvent(new Event("online"))');
      const route = await held;
      const response = await route.fetch();
      return async () => {
        await route.fulfill({ response });
        // A late answer should change nothing, so there is no sign to wait for.
        await page.waitForTimeout(300);
      };
    }

    test('when an answer from before it expired comes late', async () => {
      await typeOrder('tank-5', '654');
      const arrive = await delayAnswer('**/auth/session');
      expire();
      await form()
        .getByLabel('Quantity')
        .evaluate((input) => input.form.requestSubmit());
      await page.getByLabel('Password').fill('half typed');
      await arrive();
      expect(await page.getByLabel('Password').inputValue()).toBe('half typed');
      await signInAgain();
    });

    test('when a refusal comes only after signing in again', async () => {
      await typeOrder('tank-6', '765');
      expire();
      const arrive = await delayAnswer('**/api/v1/vessels/tank-6');
      await signInAgain();
      await arrive();
      expect(await page.getByLabel('Password').count()).toBe(0);
      await sendOrder();
      await expect.poll(() => rig.get('/orders?vessel=tank-6')).toMatchObject([{ quantity: 765 }]);
    });
  });

  test('a faulty config shows at once, and goes when it is mended', async () => {
    await open('vessels');
    await rig.reconfigure({ ...settings, vessels: [{ id: 'no-capacity' }] }).catch(() => {});
    const banner = page.getByRole('alert').filter({ hasText: 'config has errors' });
    expect(await banner.getByRole('link').getAttribute('href')).toBe('#/sensors');
    await rig.reconfigure(settings);
    await banner.waitFor({ state: 'detached' });
  });

  test('signing out leads to the sign-in page', async () => {
    await open('more');
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.getByLabel('Name').waitFor();
    expect(await page.getByRole('dialog').count()).toBe(0);
  });
});
