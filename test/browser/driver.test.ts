import { expect, test } from 'vitest';
import { loadAfresh, openPage, violations } from '../support/browser.ts';
import { lacks } from '../support/needs.ts';
import { linkTo, ORDER, SECOND_ORDER } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, example, oilTown } from '../support/service.ts';

test.skipIf(lacks('chromium'))(
  'a driver finds the tank, corrects a note, has the meter remembered, and answers a penalty',
  async () => {
    const scope = testScope();
    const site = {
      id: 'north',
      phone: '950 000 000',
      access: 'Green gate',
      coordinates: { latitude: 37.7, longitude: -2.1 },
    };
    const rig = await driven(
      scope,
      oilTown({
        sites: [site],
        vessel: { name: 'Boiler room tank', site: 'north' },
        contract: { delivery: { fields: example('maria').contracts[0].delivery.fields } },
      }),
    );
    const { page, act, faults } = await openPage(scope);
    const openOrder = async (path) => {
      await rig.post('/orders', { vessel: 'school', quantity: 1000 });
      await rig.post(`${path}/notified`, { how: 'phone' });
      await rig.step(4 * DAY);
      // The page learns the moved clock when it loads.
      await loadAfresh(page, `${rig.service.url}/#${await linkTo(rig, path)}`);
      await page.getByRole('heading', { name: path.split('/').at(-1) }).waitFor();
    };

    await openOrder(ORDER);
    expect(await page.locator('main').innerText()).toMatch(/Boiler room tank.*Green gate/s);
    const hrefOf = (name) => page.getByRole('link', { name }).getAttribute('href');
    expect([await hrefOf('950 000 000'), await hrefOf('Open the map')]).toEqual([
      'tel:950000000',
      expect.stringContaining('mlat=37.7&mlon=-2.1'),
    ]);
    const meter = { depot: 'Lorca', meterNumber: 'M-7', meterVerifiedOn: '2025-06-01' };
    await act('Enter delivery note', { number: 'A1', quantity: '100', ...meter });
    await act('Correct', { quantity: '1000', reason: 'A zero was missing' });
    await rig.post('/deliveries/1/decision', { decision: 'accepted' });

    await openOrder(SECOND_ORDER);
    await act('Enter delivery note', { number: 'A2' });
    expect((await rig.get('/deliveries')).map(({ note }) => [note.quantity, note.fields])).toEqual([
      [1000, meter],
      [1000, meter],
    ]);

    await page.goto((await rig.post('/penalties/1/send')).link);
    await act('Answer', { text: 'The gate was locked.' });
    expect((await rig.get('/penalties/1')).answers).toMatchObject([{ text: 'The gate was locked.' }]);
    expect([...faults, ...(await violations(page))]).toEqual([]);
  },
);
