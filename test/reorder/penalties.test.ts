import { describe, expect, test } from 'vitest';
import {
  CHIPS,
  chipsOrdered,
  DRY,
  hold,
  note,
  ORDER,
  ordered,
  orderedUnwatched,
  penaltiesOf,
  SUPPLIER,
  WET,
} from '../support/orders.ts';
import { cli } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, HOUR, iso, oilTown } from '../support/service.ts';

// María's statutory rate is 24,793.38 € × 0.6 / 1000 = 14.876028 € a day.

const decide = (rig, id, decision) => rig.post(`/penalties/${id}/decision`, { decision, reason: 'as agreed' });
const deductions = async (rig) => Math.abs((await rig.get('/contracts/maria-heating/statements/2026-01')).deductions);
const standing = async (rig) =>
  (await rig.get('/penalties'))
    .filter(({ state }) => state !== 'withdrawn')
    .map(({ order, amount, state }) => `${order.slice(-1)}: ${amount} ${state}`)
    .sort();

describe('a decision stays as made', () => {
  test('a confirmed 29.75 € stays when its delivery is voided, and the further delay is a new proposal', async () => {
    const { rig } = await orderedUnwatched();
    await rig.step((48 + 53) * HOUR);
    const { id } = await rig.post(`${ORDER}/notes`, note(rig));
    const confirmed = await decide(rig, 1, 'confirmed');
    await rig.step(10 * DAY);
    await rig.post(`/deliveries/${id}/decision`, { decision: 'void', remark: 'another school' });
    // Twelve days come to 178.51 €.
    expect((await rig.get(ORDER)).penalties).toMatchObject([
      confirmed,
      { amount: '148.76', state: 'proposed', running: true, period: { from: confirmed.period.until } },
    ]);
    expect(await deductions(rig)).toBe(29.75);
  });

  test('waiving 14.88 € waives that much, deducts nothing, and what accrues next can be confirmed', async () => {
    const { rig } = await orderedUnwatched();
    await rig.step(3 * DAY);
    await decide(rig, 1, 'waived');
    await rig.step(HOUR);
    expect([await penaltiesOf(rig), await deductions(rig)]).toEqual([['14.88 waived'], 0]);
    // Twenty days come to 297.52 €.
    await rig.step(19 * DAY);
    expect(await penaltiesOf(rig)).toEqual(['14.88 waived', '282.64 proposed']);
    await decide(rig, 2, 'confirmed');
    await rig.step(DAY);
    expect(await penaltiesOf(rig)).toEqual(['14.88 waived', '282.64 confirmed', '14.88 proposed']);
    expect(await deductions(rig)).toBe(282.64);
  });

  test('facts that contradict a confirmed penalty only question it, until a manager revokes it', async () => {
    const { rig } = await orderedUnwatched();
    await rig.step(4 * DAY);
    await rig.post(`${ORDER}/notes`, note(rig));
    await expect(rig.post('/penalties/1/revoke', { reason: 'early' })).rejects.toThrow(/^409/);
    await decide(rig, 1, 'confirmed');
    await rig.post(`${ORDER}/excuses`, { from: '2026-01-06T00:00', to: '2026-01-07T00:00', reason: 'snow' });
    expect([await rig.get('/penalties'), await rig.alertKinds(), await deductions(rig)]).toMatchObject([
      [{ amount: '29.75', state: 'confirmed', doubt: expect.stringContaining('now support 14.88') }],
      ['penalty-review'],
      29.75,
    ]);
    await rig.post('/penalties/1/revoke', { reason: 'it snowed' });
    expect([await rig.get('/penalties'), await rig.alertKinds(), await deductions(rig)]).toMatchObject([
      [{ amount: '14.88', state: 'proposed', decision: null, doubt: null }],
      [],
      0,
    ]);
    expect((await rig.get('/penalties/1')).history.map(({ text }) => text)).toContainEqual(
      expect.stringMatching(/29.75.€ was revoked: it snowed/),
    );
  });

  test('closing an order short, 100 of 1,400 L and ten days late, keeps its lateness', async () => {
    const { rig } = await ordered({}, 1400);
    await rig.post(`${ORDER}/notes`, note(rig, { quantity: 100 }));
    await hold(rig, 12 * 24, 600, 24);
    expect(await rig.post(`${ORDER}/close`)).toMatchObject({
      state: 'delivered',
      closedShort: true,
      late: true,
      penalties: [{ amount: '148.76', state: 'proposed', running: false }],
    });
    await rig.put('/deliveries/1/note', note(rig, { quantity: 110, time: '2026-01-05T12:00', reason: 'misread' }));
    expect(await penaltiesOf(rig)).toEqual(['148.76 proposed']);
  });
});

describe('a day on which several orders are late', () => {
  const TANKS = ['a', 'b', 'c', 'd', 'e', 'f'];
  const path = (number) => `/orders/PED-2026-000${number}`;
  const deliver = (rig, number) => rig.post(`${path(number)}/notes`, note(rig, { number: `N${number}` }));

  async function sixOrdered(contract = {}) {
    const town = oilTown({ contract });
    const rig = await driven(testScope(), { ...town, vessels: TANKS.map((id) => ({ ...town.vessels[0], id })) });
    for (const vessel of TANKS) {
      const { number } = await rig.post('/orders', { vessel, quantity: 1000 });
      await rig.post(`/orders/${number}/notified`, { how: 'phone' });
    }
    await rig.step(5 * DAY);
    return rig;
  }

  test('is charged once, whatever is decided and whichever tank is filled last', async () => {
    const rig = await sixOrdered();
    for (const number of [1, 2, 3, 4, 5]) await deliver(rig, number);
    expect(await standing(rig)).toEqual(['1: 44.63 proposed']);
    expect((await rig.get('/penalties/1')).working.at(-1)).toContain('charged once: PED-2026-0002, PED-2026-0003');
    await decide(rig, 1, 'confirmed');
    await rig.step(DAY);
    await deliver(rig, 6);
    expect(await standing(rig)).toEqual(['1: 44.63 confirmed', '6: 14.88 proposed']);

    // The first order turns out to have been on time. Its days pass to the next only once its decision is revoked.
    await rig.put('/deliveries/1/note', note(rig, { number: 'N1', time: '2026-01-06T10:00', reason: 'wrong day' }));
    expect(await standing(rig)).toEqual(['1: 44.63 confirmed', '6: 14.88 proposed']);
    await rig.post('/penalties/1/revoke', { reason: 'it was on time' });
    expect(await standing(rig)).toEqual(['2: 44.63 proposed', '6: 14.88 proposed']);
  });

  test('is charged for each order where the contract says so', async () => {
    const rig = await sixOrdered({ delay: [{ kind: 'statutory', overlap: 'each' }] });
    expect(await standing(rig)).toEqual(TANKS.map((_, index) => `${index + 1}: 44.63 proposed`));
  });
});

describe('after a load is sent back on time', () => {
  const REPLACEMENT = '/orders/COM-2026-0002';

  test.each([CHIPS, REPLACEMENT])('fossil fuel burnt past the first deadline counts, recorded on %s', async (path) => {
    const rig = await chipsOrdered();
    await rig.step(2 * DAY + 10 * HOUR);
    await rig.post(`${CHIPS}/notes`, note(rig, { quantity: 10, moisture: WET }));
    await rig.step(47 * HOUR);
    await rig.post(`${REPLACEMENT}/notes`, note(rig, { number: 'A2', quantity: 10, moisture: DRY }));
    expect(await rig.get('/penalties')).toEqual([]);
    await rig.post(`${path}/fossil-fuel`, { litres: 200, pricePerLitre: '0.95' });
    expect(await rig.get('/penalties')).toMatchObject([{ amount: '190.00', state: 'proposed', running: false }]);

    await rig.put('/deliveries/2/note', {
      ...note(rig, { number: 'A2', quantity: 10, moisture: DRY, time: '2026-01-07T13:00' }),
      reason: 'it came the same day',
    });
    expect(await rig.get('/penalties')).toMatchObject([{ state: 'withdrawn' }]);
  });
});

test('the supplier sees a penalty only once it is sent, can answer until the decision, and is told of it', async () => {
  const smtp = await startSmtp(testScope());
  const { rig, driver } = await orderedUnwatched({ mail: smtp.settings, supplier: { email: SUPPLIER } });
  const supplier = rig.as((await rig.post('/tokens', { name: 'oil', role: 'supplier', supplier: 'gasoleos' })).token);
  await rig.step(4 * DAY);
  await rig.post(`${ORDER}/notes`, note(rig));
  expect([await supplier.get('/penalties'), (await supplier.call('GET', '/penalties/1')).status]).toEqual([[], 404]);
  await expect(supplier.post('/penalties/1/answers', { text: 'No.' })).rejects.toThrow(/^404/);

  expect(await rig.post('/penalties/1/send')).toMatchObject({ mailed: true, sent: { at: iso(rig.clock.now()) } });
  await rig.step();
  const mail = smtp.to(SUPPLIER).at(-1);
  const link = /\/link\/penalty\/[\w-]+/.exec(mail.text)[0];
  expect([mail.subject, mail.attachments[0].filename]).toEqual([
    'Proposed penalty. Late delivery of order PED-2026-0001 (school)',
    'penalty-1.pdf',
  ]);
  expect([await supplier.get('/penalties'), await driver.get(link)]).toMatchObject([[{ id: 1 }], { amount: '29.75' }]);
  expect(JSON.stringify(await rig.get(ORDER))).not.toContain(link.split('/').at(-1));
  await expect(driver.get(`${link}x`)).rejects.toThrow(/^404/);

  await driver.post(`${link}/answers`, { text: 'The gate was locked.' });
  await expect(driver.post(`${link}/answers`, { text: 'The gate was locked.' })).rejects.toThrow(/^409/);
  expect([await rig.get('/penalties/1'), await rig.alertKinds()]).toMatchObject([
    { state: 'proposed', answers: [{ by: 'link:gasoleos', text: 'The gate was locked.' }] },
    ['penalty-review'],
  ]);
  await decide(rig, 1, 'waived');
  await rig.step();
  expect([smtp.to(SUPPLIER).at(-1).text, await rig.alertKinds()]).toEqual([expect.stringContaining('waived'), []]);
  await expect(supplier.post('/penalties/1/answers', { text: 'Thanks.' })).rejects.toThrow(/^409/);
});

test('from the command line a penalty is sent, confirmed and revoked, and a vessel paused and resumed', async () => {
  const { rig } = await orderedUnwatched();
  await rig.step(4 * DAY);
  await rig.post(`${ORDER}/notes`, note(rig));
  const run = async (line) => (await cli([...line.split(' '), '--config', rig.file])).stdout;
  expect(await run('penalties send 1')).toMatch(/Pass this link on:\nhttp:.*#\/link\/penalty\//);
  await decide(rig, 1, 'confirmed');
  expect(await run('penalties revoke 1 --reason mistake')).toContain('Penalty 1 of 29.75 € is proposed.');
  const until = iso(Date.now() + 9 * DAY).slice(0, 10);
  expect(await run(`orders pause school --until ${until} --reason works`)).toContain(`ends at ${until}T00:00`);
  expect(await run('orders resume school')).not.toContain(until);
});
