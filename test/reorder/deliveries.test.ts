import { expect, test } from 'vitest';
import { PNG, pdfText } from '../support/files.ts';
import { lacks } from '../support/needs.ts';
import { chipsOrdered, hold, note, ORDER, ordered, orderedUnwatched, penaltiesOf } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, example, HOUR, iso, oilTown } from '../support/service.ts';

test('a rise closes the order, and a late one gets a penalty that a manager decides', async () => {
  const { rig } = await ordered();
  await hold(rig, 96, 500, 6);
  await hold(rig, 5, 490.4);
  expect((await rig.get(ORDER)).penalties).toMatchObject([{ amount: '29.75', running: true }]);
  await hold(rig, 4, 1490);
  expect(await rig.get(ORDER)).toMatchObject({
    state: 'delivered',
    late: true,
    deliveredAt: iso(rig.clock.now() - 4 * HOUR),
    deliveries: [{ state: 'detected', sensor: { quantity: expect.closeTo(1000, 0) } }],
  });
  await expect(
    rig.post('/penalties/1/decision', { decision: 'confirmed', reason: 'late', amount: '14.88' }),
  ).rejects.toThrow(/409 The amount is now 29.75/);
  expect(
    await rig.post('/penalties/1/decision', { decision: 'confirmed', reason: 'late', amount: '29.75' }),
  ).toMatchObject({ state: 'confirmed', decision: { by: 'token:admin' } });
  await expect(rig.post('/penalties/1/decision', { decision: 'waived', reason: 'oops' })).rejects.toThrow(/^409/);
});

test.skipIf(lacks('pdftotext'))('the evidence holds the notice, deadline, curve, delivery and arithmetic', async () => {
  const { rig } = await ordered();
  await hold(rig, 100, 500, 10);
  await rig.post(`${ORDER}/notes`, note(rig));
  const text = await pdfText((await rig.call('GET', '/penalties/1/evidence.pdf')).bytes);
  for (const part of [
    'The supplier was notified (phone)',
    '+ 48 hours = 7 Jan 2026, 12:00',
    'Measured level',
    '2,000 L',
    'A1: 1,000 L',
    '× 0.6 / 1000 × 2 (completed days)',
    'It is proposed',
  ])
    expect(text).toContain(part);
});

test('field failure: where note and sensor disagree it says which counts, and a correction recomputes and keeps the history', async () => {
  const { rig, link, driver } = await ordered();
  const claimed = iso(rig.clock.now() + 40 * HOUR);
  await hold(rig, 96, 500, 6);
  await hold(rig, 4, 490.4, 2);
  await hold(rig, 4, 1490);
  const delivery = await driver.post(`${link}/notes`, note(rig, { time: claimed }));
  expect(delivery).toMatchObject({
    state: 'noted',
    timeBasis: expect.stringContaining("The sensor's time counts until the site accepts"),
  });
  expect([await penaltiesOf(rig), await rig.alertKinds()]).toEqual([['29.75 proposed'], ['delivery-mismatch']]);

  await rig.post(`/deliveries/${delivery.id}/decision`, { decision: 'accepted' });
  expect(await penaltiesOf(rig)).toEqual(['29.75 withdrawn']);
  await rig.put(
    `/deliveries/${delivery.id}/note`,
    note(rig, { time: iso(Date.parse(claimed) + 33 * HOUR), reason: 'wrong day' }),
  );
  expect(await penaltiesOf(rig)).toEqual(['14.88 proposed']);
  const history = (await rig.get('/penalties/1')).history.map(({ detail }) => `${detail.amount} ${detail.state}`);
  expect(history).toEqual(['14.88 proposed', '29.75 withdrawn', '14.88 proposed']);
  expect((await rig.get(`/deliveries/${delivery.id}`)).history.map(({ detail }) => detail.note?.time)).toContain(
    claimed,
  );
});

test.each([
  [1000, []],
  [1300, ['delivery-mismatch']],
])(
  "with one reading a day, a day's unseen use is no shortfall: a note of %d L for 1,000 raises %j",
  async (quantity, alerts) => {
    const rig = await driven(testScope(), oilTown({ vessel: { mode: 'watch', capacity: 1600 } }));
    let level = 1500;
    // 140 L on weekdays and nothing at weekends. The truck comes on the second Sunday.
    for (let day = 0; day < 17; day++) {
      level += (day === 13 ? 1000 : 0) - (day % 7 < 5 ? 140 : 0.5);
      await rig.hours(24, () => ({ school: level }), 24);
    }
    await rig.post('/vessels/school/notes', note(rig, { quantity, time: iso(rig.clock.now() - 3.5 * DAY) }));
    const [{ sensor }, ...others] = await rig.get('/deliveries');
    expect([others, Math.abs(sensor.quantity - 1000) > 48]).toEqual([[], true]);
    expect((await rig.alertKinds()).filter((kind) => kind === 'delivery-mismatch')).toEqual(alerts);
  },
);

test('an excused period extends the deadline', async () => {
  const { rig } = await ordered();
  await rig.step(4 * DAY);
  await rig.post(`${ORDER}/notes`, note(rig));
  expect(await penaltiesOf(rig)).toEqual(['29.75 proposed']);
  const snow = { from: '2026-01-06T00:00', to: '2026-01-07T00:00', reason: 'snow' };
  expect(await rig.post(`${ORDER}/excuses`, snow)).toMatchObject({
    due: '2026-01-08T11:00:00.000Z',
    penalties: [{ amount: '14.88' }],
  });
  await expect(rig.post(`${ORDER}/excuses`, snow)).rejects.toThrow(/^409/);
  await rig.post(`${ORDER}/excuses/remove`, { from: snow.from });
  expect(await penaltiesOf(rig)).toEqual(['29.75 proposed']);
});

test('a partial delivery leaves the order open until the rest comes', async () => {
  const { rig } = await ordered();
  await hold(rig, 5, 900);
  await rig.post(`${ORDER}/notes`, note(rig, { quantity: 400, time: iso(rig.clock.now() - 4 * HOUR) }));
  expect(await rig.get(ORDER)).toMatchObject({
    state: 'notified',
    deliveries: [{ flags: ['400 L delivered against 1,000 L ordered.'] }],
  });
  await hold(rig, 20, 899, 4);
  await rig.post(`${ORDER}/notes`, note(rig, { number: 'A2', quantity: 600 }));
  await hold(rig, 4, 1497);
  expect(await rig.get(ORDER)).toMatchObject({
    state: 'delivered',
    deliveries: [
      { flags: [], sensor: {} },
      { flags: [], sensor: {} },
    ],
  });
});

test('a person can close it short, and voiding the delivery opens it again', async () => {
  const { rig } = await ordered();
  await expect(rig.post(`${ORDER}/close`)).rejects.toThrow(/^409/);
  const { id } = await rig.post(`${ORDER}/notes`, note(rig, { quantity: 400 }));
  expect((await rig.post(`${ORDER}/close`)).state).toBe('delivered');
  await rig.post(`/deliveries/${id}/decision`, { decision: 'void', remark: 'another school' });
  expect((await rig.get(ORDER)).state).toBe('notified');
});

test('a false rise that falls back reopens the order', async () => {
  const { rig } = await ordered();
  await hold(rig, 6, 1990);
  expect((await rig.get(ORDER)).state).toBe('delivered');
  await hold(rig, 4, 499);
  expect([await rig.get(ORDER), await rig.alertKinds()]).toMatchObject([
    { state: 'notified', deliveries: [] },
    ['sensor-fault'],
  ]);
});

test('a note is flagged if the sensor measured less, or saw nothing', async () => {
  for (const [level, flag] of [
    [1350, /note says 1,000 L, but the sensor measured 85\d L/],
    [500, /saw no rise/],
  ]) {
    const { rig } = await ordered();
    await rig.post(`${ORDER}/notes`, note(rig));
    await hold(rig, 34, level, 2);
    expect([(await rig.get(ORDER)).deliveries[0].flags, await rig.alertKinds()]).toEqual([
      [expect.stringMatching(flag)],
      ['delivery-mismatch'],
    ]);
  }
});

test('a refill with no order is recorded, and its note joins it', async () => {
  const rig = await driven(testScope(), oilTown());
  await hold(rig, 3, 500);
  await hold(rig, 4, 1500);
  await rig.post('/vessels/school/notes', note(rig, { time: iso(rig.clock.now() - 3 * HOUR) }));
  expect(await rig.get('/deliveries')).toMatchObject([
    { order: null, state: 'accepted', sensor: {}, flags: ['No order was open for this delivery.'] },
  ]);
});

test('a note with no order falls under the contract of its own day', async () => {
  const town = oilTown({ contract: { end: '2026-01-05' } });
  const rig = await driven(testScope(), town);
  await rig.step(2 * DAY);
  const enter = (number, time) => rig.post('/vessels/school/notes', note(rig, { number, time }));
  expect((await enter('A1', '2026-01-05T09:00')).contract).toBe('maria-heating');
  await expect(enter('A2', '2026-01-06T09:00')).rejects.toThrow(/409 No contract covers/);
  await rig.reconfigure({
    ...town,
    contracts: [...town.contracts, { ...town.contracts[0], id: 'next', start: '2026-01-06', end: undefined }],
    vessels: [{ ...town.vessels[0], contract: 'next' }],
  });
  const later = [await enter('A2', '2026-01-06T09:00'), await enter('A3', '2026-01-05T10:00')];
  expect(later.map(({ contract }) => contract)).toEqual(['next', 'maria-heating']);
});

test('a missing field is named, and refusals and repeats change nothing', async () => {
  const { rig, link, driver } = await ordered({ contract: { delivery: example('maria').contracts[0].delivery } });
  const fields = { depot: 'Lorca', meterNumber: 'M-7', meterVerifiedOn: '2025-06-01' };
  const refused = async (path, body, message) => {
    const before = await rig.get(ORDER);
    await expect(driver.post(link + path, body)).rejects.toThrow(message);
    expect(await rig.get(ORDER)).toEqual(before);
  };
  await refused(
    '/notes',
    note(rig, { fields: { depot: 'Lorca' } }),
    /400 .* lacks: Meter verification number, Meter verification date/,
  );
  await refused('/notes', note(rig, { fields, time: '2026-02-01T10:00' }), /400 The time must be between/);
  await refused('/notes', note(rig, { fields, quantity: 9000 }), /400 9,000 L is more than/);
  await refused('/notes', note(rig, { fields, quantity: -1 }), /400 quantity/);
  const { id, flags } = await driver.post(`${link}/notes`, note(rig, { fields }));
  expect(flags).toEqual(['Missing: Product certificate.']);
  await refused('/notes', note(rig, { fields }), /409 Note A1 has already been entered/);
  await refused('/acknowledge', {}, /^409/);
  await refused(`/deliveries/${id}/attachments?name=x.png`, '<script>alert(1)</script>', /400 Attach a JPEG/);
  await refused(`/deliveries/${id}/attachments`, Buffer.alloc(16 * 2 ** 20), /413 .*15 MB|fetch failed/);
  const { attachments } = await driver.post(`${link}/deliveries/${id}/attachments?kind=certificate`, PNG);
  await refused(`/deliveries/${id}/attachments`, PNG, /^409/);
  expect((await rig.call('GET', `/deliveries/${id}/attachments/${attachments[0].id}`)).bytes).toEqual(PNG);
});

test("an order's link changes nothing on GET, reaches only that order, and expires", async () => {
  const { rig, link, driver } = await ordered();
  const { db } = rig.service.services.context;
  const changes = db.value('SELECT total_changes()');
  const view = await driver.get(link);
  await driver.get(`${link}/order.pdf`);
  expect([db.value('SELECT total_changes()'), view.number, view.acknowledgedAt, view.penalties]).toEqual([
    changes,
    'PED-2026-0001',
    null,
    undefined,
  ]);
  expect(JSON.stringify(db.all('SELECT * FROM order_links'))).not.toContain(link.slice(6));

  await driver.post(`${link}/acknowledge`, { arrivalAt: '2026-01-06T09:30' });
  await driver.post(`${link}/reports`, { kind: 'impediment', text: 'Snow on the pass' });
  expect([await rig.get(ORDER), await rig.alertKinds()]).toMatchObject([
    { arrivalAt: '2026-01-06T08:30:00.000Z', due: view.due },
    ['supplier-report'],
  ]);
  const other = await rig.post('/vessels/school/notes', note(rig));
  await expect(driver.post(`${link}/deliveries/${other.id}/attachments`, PNG)).rejects.toThrow(/^404/);
  await expect(driver.get(`${link}x`)).rejects.toThrow(/^404/);
  await rig.step(33 * DAY);
  await expect(driver.get(link)).rejects.toThrow(/404 This link is wrong or has expired/);
});

test('a wet load is sent back and starts the 48-hour replacement timer; a corrected measure undoes that', async () => {
  const rig = await chipsOrdered();
  await rig.step(DAY + 10 * HOUR);
  const wet = note(rig, { quantity: 10, moisture: [35, 35, 35, 37, 37] });
  const { id, state } = await rig.post('/orders/COM-2026-0001/notes', wet);
  expect([state, await rig.get('/orders')]).toMatchObject([
    'rejected',
    [
      { kind: 'replacement', quantity: 10, replaces: 'COM-2026-0001', due: iso(rig.clock.now() + 48 * HOUR) },
      { state: 'rejected' },
    ],
  ]);
  await rig.put(`/deliveries/${id}/note`, { ...wet, moisture: [35, 35, 35, 37, 31], reason: 'misread' });
  expect((await rig.get('/orders')).map((order) => order.state)).toEqual(['cancelled', 'delivered']);
});

test('the fossil fuel burnt while the silo was empty is estimated, until a person records it', async () => {
  const rig = await chipsOrdered({ pricePerLitre: '1.00' });
  // 2 m³ a day empties it on the 9th. By the 11th, two days of 1,738.5 kWh are 348 L of oil.
  await rig.level('sitja', 8);
  await rig.hours(6 * 24, (hour) => ({ sitja: Math.max(0, 8 - hour / 12) }), 12);
  await rig.post('/orders/COM-2026-0001/notes', note(rig, { quantity: 10, moisture: [30, 30, 30, 30, 30] }));
  expect(await penaltiesOf(rig, '/orders/COM-2026-0001')).toEqual(['361.88 proposed']);
  await rig.post('/orders/COM-2026-0001/fossil-fuel', { litres: 300, pricePerLitre: '0.95' });
  expect(await penaltiesOf(rig, '/orders/COM-2026-0001')).toEqual(['298.88 proposed']);
});

test('a note or a file that is sent again under its key is taken once', async () => {
  const { rig, link, driver } = await orderedUnwatched();
  const sent = { number: 'K1', time: iso(rig.clock.now()), quantity: 1000, key: 'phone-1' };
  const answers = [await driver.post(`${link}/notes`, sent), await driver.post(`${link}/notes`, sent)];
  for (const _ of answers) await driver.post(`${link}/deliveries/1/attachments?key=phone-1`, PNG);
  expect(answers.map(({ id }) => id)).toEqual([1, 1]);
  expect(await rig.get('/deliveries')).toMatchObject([{ attachments: [{ kind: 'photo' }] }]);
  await expect(driver.post(`${link}/notes`, { ...sent, key: 'phone-2' })).rejects.toThrow(/^409/);
});

test.each([
  ['2025-01-05', []],
  ['2025-01-04', ['The meter’s verification of 4 Jan 2025 ran out on 4 Jan 2026.']],
  ['2026-01-05', []],
  ['2026-01-06', ['The meter’s verification is dated 6 Jan 2026, after the delivery.']],
])('on 5 January 2026, a meter verified on %s is flagged: %j', async (meterVerifiedOn, flags) => {
  const { rig, link, driver } = await orderedUnwatched();
  const sent = { number: 'V1', time: iso(rig.clock.now()), quantity: 1000, fields: { meterVerifiedOn } };
  expect((await driver.post(`${link}/notes`, sent)).flags).toEqual(flags);
});

test('a quantity that changes after the receiver signed is put before whoever accepts the note', async () => {
  const { rig, link, driver } = await orderedUnwatched();
  const sent = { number: 'S1', time: iso(rig.clock.now()), quantity: 900 };
  await driver.post(`${link}/notes`, sent);
  await driver.post(`${link}/deliveries/1/attachments?kind=signature`, PNG);
  const { flags } = await driver.put(`${link}/deliveries/1/note`, { ...sent, quantity: 1000, reason: 'Misread' });
  expect(flags).toEqual(['The receiver signed for 900 L, and the note was changed afterwards.']);
  expect((await rig.post('/deliveries/accept', { ids: [1] })).accepted).toEqual([]);
});
