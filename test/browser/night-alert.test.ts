import { expect, test } from 'vitest';
import { openPage, signedIn, violations } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { PASSWORD } from '../support/people.ts';
import { startPushService } from '../support/push-service.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { driven, HOUR, oilTown, winter } from '../support/service.ts';

const MINUTE = HOUR / 60;

/** Chromium subscribes only at Google's service, so this one step is handed a subscription at the local one. */
async function subscribeLocally(page, push) {
  const phones = [];
  await page.exposeFunction('subscribeLocally', (serverKey) => {
    phones.push(push.newPhone(serverKey));
    return phones.at(-1).subscription;
  });
  await page.evaluate(() => {
    let current = null;
    PushManager.prototype.getSubscription = async () => current;
    PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
      const made = await window.subscribeLocally(applicationServerKey);
      current = { endpoint: made.endpoint, toJSON: () => made };
      return current;
    };
  });
  return phones;
}

/** Lets the worker work as before, and gives a function that says how many notifications it has finished showing. */
async function countShownBy(worker) {
  await worker.evaluate(() => {
    const show = self.registration.showNotification.bind(self.registration);
    self.shownCount = 0;
    self.registration.showNotification = async (title, options) => {
      await show(title, options);
      self.shownCount++;
    };
  });
  return () => worker.evaluate(() => self.shownCount);
}

/**
 * Hands a decrypted message to the real service worker, as the browser's push client would, and waits until it shows.
 * Polling `getNotifications` will not do: Chromium then forgets one that it has stored but not yet displayed.
 */
async function pushClientOf(page) {
  const devTools = await page.context().newCDPSession(page);
  const registered = new Promise((resolve) =>
    devTools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations: [first] }) => first && resolve(first)),
  );
  await devTools.send('ServiceWorker.enable');
  const { registrationId, scopeURL } = await registered;
  const shownCount = await countShownBy(page.context().serviceWorkers()[0]);
  return async (message) => {
    const before = await shownCount();
    await devTools.send('ServiceWorker.deliverPushMessage', {
      origin: new URL(scopeURL).origin,
      registrationId,
      data: JSON.stringify(message),
    });
    await expect.poll(shownCount).toBe(before + 1);
  };
}

const notificationsOn = (page) =>
  page.evaluate(async () => {
    const shown = await (await navigator.serviceWorker.ready).getNotifications();
    return shown.map(({ title, body, requireInteraction, data }) => ({
      title,
      body,
      requireInteraction,
      page: data.page,
    }));
  });

test.skipIf(lacks('chromium'))(
  'a tank runs dry at night: the phone rings until the caretaker has seen it',
  async () => {
    const scope = testScope();
    const push = await startPushService(scope);
    const smtp = await startSmtp(scope);
    const vessels = ['school', 'library'].map((id) => ({ id, unit: 'L', capacity: 2000 }));
    const settings = { vessels, mail: smtp.settings, alerts: { pushServices: [push.url] } };
    const rig = await driven(scope, settings, winter('2026-01-05T02:00'));
    await rig.post('/users', {
      name: 'manager',
      role: 'manager',
      password: PASSWORD,
      contact: { email: 'boss@town.example' },
    });
    const { page, faults } = await signedIn(scope, rig, { role: 'maintenance' }, { permissions: ['notifications'] });

    const devTools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
    // The test's browser keeps no profile, and could install nothing.
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
    const manifest = JSON.parse((await devTools.send('Page.getAppManifest')).data);
    for (const { src, sizes } of manifest.icons) {
      const png = Buffer.from(await (await fetch(`${rig.service.url}/${src}`)).arrayBuffer());
      expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
    }

    const phones = await subscribeLocally(page, push);
    await page.getByRole('link', { name: 'Alerts' }).click();
    await page.getByRole('link', { name: 'My notifications' }).click();
    await page.getByRole('button', { name: 'Turn on for this device' }).click();
    await page.getByText('This device', { exact: true }).waitFor();
    faults.push(...(await violations(page)));
    const [{ messages }] = phones;
    const deliver = await pushClientOf(page);

    await rig.post('/vessels/school/dips', { value: 0 });
    await rig.step();
    await rig.step(15 * MINUTE);
    expect([messages.length, smtp.mails.length]).toEqual([2, 0]);
    for (const message of messages) await deliver(message);
    const ringing = {
      title: 'Heating at risk',
      body: expect.stringContaining('school'),
      requireInteraction: true,
      page: '#/vessels/school',
    };
    expect(await notificationsOn(page)).toEqual([ringing]);
    await rig.step(15 * MINUTE);
    expect([messages.length, smtp.to('boss@').length]).toEqual([3, 1]);

    await page.goto(`${rig.service.url}/${ringing.page}`);
    await page.getByRole('button', { name: 'Seen', exact: true }).click();
    await page.getByText('seen by maintenance').waitFor();
    await rig.step(HOUR);
    expect([messages.length, smtp.mails.length]).toEqual([3, 1]);

    // The second time, the caretaker presses the notification's own button.
    await rig.post('/vessels/library/dips', { value: 0 });
    await rig.step();
    await deliver(messages[3]);
    expect((await notificationsOn(page)).map((each) => each.page)).toContain('#/vessels/library');
    await page
      .context()
      .serviceWorkers()[0]
      .evaluate(async () => {
        const [notification] = await self.registration.getNotifications({ tag: '#/vessels/library' });
        const pressed = new NotificationEvent('notificationclick', {
          notification,
          action: notification.actions[0].action,
        });
        self.dispatchEvent(Object.assign(pressed, { waitUntil: () => {} }));
      });
    await expect
      .poll(async () => (await rig.get('/alerts?vessel=library'))[0].acknowledged?.by, { timeout: 10_000 })
      .toBe('maintenance');
    expect(faults).toEqual([]);
  },
);

test.skipIf(lacks('chromium'))("a supplier acknowledges a mail's orders together, without signing in", async () => {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const vessels = ['school', 'library'].map((id) => ({ id, unit: 'L', capacity: 2000, contract: 'maria-heating' }));
  const rig = await driven(
    scope,
    oilTown({ vessels, mail: smtp.settings, supplier: { email: 'oil@supplier.example' } }),
  );
  for (const { id } of vessels) await rig.post('/orders', { vessel: id, quantity: 500 });
  await rig.step();
  const { page, faults, act } = await openPage(scope);
  await page.goto(/http\S+/.exec(smtp.mails[0].text)[0]);
  await act('Acknowledge 2 orders');
  await page.getByText('There is nothing left to acknowledge.').waitFor();
  expect([(await rig.get('/orders')).filter(({ acknowledgedAt }) => acknowledgedAt).length, faults]).toEqual([2, []]);
});
