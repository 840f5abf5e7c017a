import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DESK, openPage, signedIn } from '../support/browser.ts';
import { PNG, pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { driven, example, HOUR, iso, oilTown } from '../support/service.ts';

const ORDER = '/orders/PED-2026-0001';
const NAME = '<img src=x onerror=alert(1)> School';

async function town(contract = {}) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const supplier = { email: 'orders@supplier.example' };
  const rig = await driven(
    scope,
    oilTown({ supplier, contract, vessel: { name: NAME, mode: 'watch' }, mail: smtp.settings }),
  );
  await rig.hours(9, (hour) => ({ school: 501 - hour / 10 }));
  const signIn = (role, options) => signedIn(scope, rig, { role }, options);
  return { scope, smtp, rig, signIn };
}

describe.skipIf(lacks('chromium', 'pdftotext'))('in Chromium', () => {
  test('a caretaker orders urgently and receives the load', async () => {
    const { rig, smtp, signIn } = await town();
    const { page, act, faults } = await signIn('maintenance');
    await page.getByText(NAME).click();
    await act('Order urgently', { quantity: '1000' });
    await rig.step();
    expect(smtp.mails[0].subject).toMatch(/urgent/i);
    await page.getByRole('navigation').getByRole('link', { name: 'Orders' }).click();
    await page.getByRole('link', { name: /1,000 L/ }).click();
    await act('Receive delivery', { number: 'A1' });
    await page.getByText('Accepted', { exact: true }).waitFor();
    expect(await rig.get(ORDER)).toMatchObject({ kind: 'urgent', state: 'delivered', late: false });
    expect(faults).toEqual([]);
  });

  test('a supplier goes from the link in the e-mail to the delivery note', async () => {
    const { scope, rig, smtp } = await town({ delivery: example('maria').contracts[0].delivery });
    await rig.post('/orders', { vessel: 'school', quantity: 1000 });
    await rig.step();
    const { page, act, faults } = await openPage(scope);
    await page.goto(/http\S+\/link\/[\w-]+/.exec(smtp.mails[0].text)[0]);
    await act('Acknowledge order', { arrival: '2026-01-06T09:30' });
    await act('Enter delivery note', {
      ...{ number: 'A1', quantity: '998,5', depot: 'Vélez', meterNumber: 'M-1', meterVerifiedOn: '2025-11-03' },
      'file-certificate': { name: 'certificate.png', mimeType: 'image/png', buffer: PNG },
    });
    await page.getByText('certificate.png').waitFor();
    expect(await rig.get(ORDER)).toMatchObject({
      arrivalAt: '2026-01-06T08:30:00.000Z',
      deliveries: [{ state: 'noted', note: { quantity: 998.5 }, attachments: [{ kind: 'certificate' }] }],
    });
    expect(faults).toEqual([]);
  });

  test('a manager confirms a penalty and downloads the statement', async () => {
    const { rig, signIn } = await town();
    await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '935.53' });
    await rig.post('/orders', { vessel: 'school', quantity: 1200 });
    await rig.step();
    await rig.step(101 * HOUR);
    await rig.post(`${ORDER}/notes`, { number: 'A1', time: iso(rig.clock.now()), quantity: 1200 });
    const { page, act, faults } = await signIn('manager', { viewport: DESK });
    await page.getByRole('link', { name: /Penalties/ }).click();
    await act('Confirm', { reason: 'Two days late' });
    await page.getByRole('link', { name: 'Contracts' }).click();
    await page.getByRole('link', { name: /María/ }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'PDF' }).first().click(),
    ]);
    // 1,010.37 less 29.75.
    expect(await pdfText(readFileSync(await download.path()))).toContain('980.62');
    expect(faults).toEqual([]);
  });

  test('the overview follows a new reading, and says when the service is gone', async () => {
    const { rig, signIn } = await town();
    const { page } = await signIn('viewer');
    await page.getByText('500 L').waitFor();
    await rig.post('/vessels/school/dips', { value: 420 });
    await rig.step();
    await page.getByText('420 L').waitFor();
    await rig.service.stop();
    await page.getByText(/No connection/).waitFor();
    expect(await page.getByText('420 L').count()).toBe(1);
  });
});
