import { describe, expect, test } from 'vitest';
import {
  burningTank,
  CHIPS,
  chipsOrdered,
  DRY,
  hold,
  linkTo,
  note,
  ORDER,
  openOrders,
  ordered,
  orderedUnwatched,
  penaltiesOf,
  steadyTown,
  WET,
} from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, HOUR, iso } from '../support/service.ts';

const blaming = (subjects) => subjects.filter((subject) => subject.startsWith('Overdue'));

describe('blame needs evidence', () => {
  test('a daily sensor whose readings straddle the deadline calls nobody late, and asks nobody', async () => {
    const tank = await burningTank(1000);
    const { rig } = tank;
    while ((await openOrders(rig)).length === 0) await tank.burn(24, { every: 24 });
    const { due, quantity } = await rig.get(ORDER);
    // From here the sensor reports twelve hours either side of the deadline, and the truck comes between.
    await tank.burn(12, { every: 12 });
    await tank.burn(24, { every: 24 });
    await tank.burn(18, { silent: true });
    expect([rig.clock.now() - Date.parse(due), await rig.get(ORDER)]).toMatchObject([
      6 * HOUR,
      { unconfirmed: true, late: false },
    ]);
    tank.level += quantity;
    await tank.burn(6);
    await tank.burn(48, { every: 24 });
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: false, penalties: [] });
    expect(blaming(tank.subjects())).toEqual([]);
    expect((await rig.alertKinds('all')).filter((kind) => /order-(late|unconfirmed)/.test(kind))).toEqual([]);
  });

  test('a rise after the deadline proves nothing about a load too small for the sensor to have seen', async () => {
    const { rig } = await ordered({}, 10);
    await hold(rig, 96, 500, 6);
    await hold(rig, 6, 1490);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: false, penalties: [] });
  });

  test('a silent sensor makes it ask, and a reading then makes the penalty count from the deadline', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await tank.burn(48 + 60, { every: 12, silent: true });
    expect(await rig.get(ORDER)).toMatchObject({ unconfirmed: true, late: false, penalties: [] });
    expect(await rig.alertKinds()).toContain('order-unconfirmed');
    expect(await rig.alertKinds('all')).not.toContain('order-late');
    expect([blaming(tank.subjects()), tank.subjects().at(-1)]).toEqual([
      [],
      'Has it been delivered? Order PED-2026-0001: school',
    ]);
    await tank.burn(4, { every: 2 });
    expect([await penaltiesOf(rig), blaming(tank.subjects()).length]).toEqual([['29.75 proposed'], 1]);
    expect((await rig.alertKinds()).filter((kind) => /order-(late|unconfirmed)/.test(kind))).toEqual(['order-late']);
  });

  test('one reading after an outage calls nobody late, since it may be an echo', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    const { quantity } = await rig.get(ORDER);
    const before = tank.level;
    tank.level += quantity;
    await tank.burn(72, { every: 12, silent: true });
    await rig.hours(2, () => ({ school: before - 120 }), 2);
    await tank.burn(12, { every: 2 });
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: false, penalties: [] });
    expect(await rig.alertKinds('all')).not.toContain('order-late');
  });

  test("a load no larger than a day's use proves nothing on a sensor that is read once a day", async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch', annualUse: 365 * 192 } }));
    await rig.hours(4 * 24, (hour) => ({ school: 1900 - 8 * hour }), 24);
    await rig.post('/orders', { vessel: 'school', quantity: 160 });
    await rig.post(`${ORDER}/notified`, { how: 'phone' });
    // The truck comes on the first day, and the level falls all the same.
    await rig.hours(4 * 24, (hour) => ({ school: 1132 + 160 - 8 * hour }), 24);
    expect(await rig.alertKinds('all')).not.toContain('order-late');
  });

  test('a fall to nothing that ends while a truck is due may have been a theft and that truck', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch' } }));
    const burning = (from) => (hour) => ({ school: from - (40 * hour) / 24 });
    await rig.hours(8 * 24, burning(1280), 6);
    await rig.post('/orders', { vessel: 'school', quantity: 600 });
    await rig.post(`${ORDER}/notified`, { how: 'phone' });
    await rig.hours(24, () => ({ school: 0 }), 6);
    await rig.hours(4 * 24, burning(920), 6);
    expect(await rig.alertKinds('all')).not.toContain('order-late');
  });

  test('point switches that have never fallen do not show that the rest of a load is missing', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch', annualUse: undefined } }));
    await rig.hours(24, () => ({ school: 1000 }), 6);
    await rig.post('/orders', { vessel: 'school', quantity: 900 });
    await rig.post(`${ORDER}/notified`, { how: 'phone' });
    await rig.hours(60, () => ({ school: 1500 }), 6);
    expect(await rig.alertKinds('all')).not.toContain('order-late');
  });

  test('a sensor that loses its noise just before the deadline calls nobody late', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch' } }));
    const lively = (from) => (hour) => ({ school: from - hour / 2 + 4 * Math.sin(hour * 1.2) });
    await rig.hours(5 * 24, lively(800), 2);
    await rig.post('/orders', { vessel: 'school', quantity: 1000 });
    await rig.post(`${ORDER}/notified`, { how: 'phone' });
    await rig.hours(40, lively(740), 2);
    await rig.hours(16, () => ({ school: 700 }), 2);
    expect(await rig.alertKinds('all')).not.toContain('order-late');
  });

  test('a truck is late although the boiler stood idle until it came', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch' } }));
    const ripple = (hour) => 3 * Math.sin(hour * 1.2);
    await rig.hours(8 * 24, (hour) => ({ school: 1000 - (40 * hour) / 24 + ripple(hour) }), 4);
    await rig.post('/orders', { vessel: 'school', quantity: 1000 });
    await rig.post(`${ORDER}/notified`, { how: 'phone' });
    await rig.hours(5 * 24, (hour) => ({ school: 680 + ripple(hour) }), 4);
    await rig.hours(24, (hour) => ({ school: 1680 - hour + ripple(hour) }), 4);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: true });
  });

  test("a person's word is evidence, up to the time at which they looked", async () => {
    const { rig } = await ordered();
    await expect(rig.post(`${ORDER}/not-delivered`)).rejects.toThrow(/409 The order is not due until/);
    await rig.step((48 + 53) * HOUR);
    expect(await rig.post(`${ORDER}/not-delivered`)).toMatchObject({ late: true, penalties: [{ amount: '29.75' }] });
    await rig.step(5 * DAY);
    expect(await penaltiesOf(rig)).toEqual(['29.75 proposed']);
    expect(await rig.alertKinds()).toEqual(expect.arrayContaining(['order-late', 'order-unconfirmed']));
  });

  test('after the service was down, nobody is late before the readings of that time have come', async () => {
    const { rig } = await ordered();
    const stopped = rig.clock.now();
    rig.clock.advance(5 * DAY);
    await rig.restart();
    await rig.step();
    expect(await rig.get(ORDER)).toMatchObject({ unconfirmed: true, penalties: [] });
    for (let hour = 6; hour <= 120; hour += 6)
      await rig.level('school', (hour < 30 ? 500 : 1500) - hour / 10, stopped + hour * HOUR);
    await rig.step();
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: false, penalties: [] });
    expect(await rig.alertKinds('all')).not.toContain('order-late');
  });

  test('lateness from a clock that ran ahead goes when the clock comes back', async () => {
    const { rig } = await orderedUnwatched();
    await rig.step(30 * DAY);
    await rig.step(-30 * DAY);
    expect(await rig.get(ORDER)).toMatchObject({ late: false, penalties: [{ state: 'withdrawn' }] });
    expect(await rig.alertKinds()).toEqual([]);
  });

  test('an ordinary order that nobody acknowledges is flagged, and a lost notice restarts its clock', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await tank.burn(18);
    expect(await rig.alertKinds()).not.toContain('order-unanswered');
    await tank.burn(72, { every: 12 });
    expect([await rig.alertKinds(), await penaltiesOf(rig)]).toEqual([
      expect.arrayContaining(['order-unanswered', 'order-late']),
      ['14.88 proposed'],
    ]);
    await rig.post(`${ORDER}/notice-lost`, { reason: 'the mail bounced' });
    await rig.step();
    expect(await rig.get(ORDER)).toMatchObject({
      state: 'notified',
      due: iso(rig.clock.now() + 48 * HOUR),
      late: false,
    });
    expect([await penaltiesOf(rig), tank.subjects().at(-1)]).toEqual([
      ['14.88 withdrawn'],
      'Order PED-2026-0001: school',
    ]);
    expect((await rig.alertKinds()).filter((kind) => kind.startsWith('order-'))).toEqual([]);

    await tank.burn(6);
    await rig.post(`${ORDER}/acknowledge`);
    await expect(rig.post(`${ORDER}/notice-lost`, { reason: 'again' })).rejects.toThrow(/409 The supplier has ack/);
    const toldAt = iso(rig.clock.now() - HOUR);
    expect((await rig.post(`${ORDER}/notice-lost`, { reason: 'phoned', toldAt })).due).toBe(
      iso(rig.clock.now() + 47 * HOUR),
    );
  });
});

describe("the supplier's word alone changes nothing", () => {
  test('a backdated note neither closes the order against a working sensor nor touches a confirmed penalty', async () => {
    const { rig, link, driver } = await ordered();
    await hold(rig, 102, 500, 6);
    await rig.post('/penalties/1/decision', { decision: 'confirmed', reason: 'late' });
    const { id, state } = await driver.post(`${link}/notes`, note(rig, { time: '2026-01-06T10:00' }));
    await hold(rig, 24, 489, 6);
    expect([state, await rig.get(ORDER)]).toMatchObject(['noted', { state: 'notified', late: true, received: 0 }]);
    await rig.post(`/deliveries/${id}/decision`, { decision: 'objected', remark: 'no truck came' });
    expect(await rig.get(ORDER)).toMatchObject({
      state: 'notified',
      penalties: [
        { amount: '29.75', state: 'confirmed', doubt: null },
        { amount: '14.88', state: 'proposed' },
      ],
    });

    // The truck that comes in the end is the one of that note, and is not counted beside it.
    await hold(rig, 6, 1486);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: true, deliveries: [{ id }] });
  });

  test('with no sensor, a note stops the clock and asks the site; accepting closes, and objecting undoes', async () => {
    const { rig, link, driver } = await orderedUnwatched();
    await rig.step(DAY);
    const { id } = await driver.post(`${link}/notes`, note(rig));
    await rig.step(3.5 * DAY);
    expect([await rig.get(ORDER), await rig.alertKinds()]).toMatchObject([
      { state: 'notified', claimed: true, unconfirmed: true, penalties: [] },
      ['order-unconfirmed'],
    ]);
    await rig.post(`/deliveries/${id}/decision`, { decision: 'objected', remark: 'no truck came' });
    expect(await penaltiesOf(rig)).toEqual(['29.75 proposed']);
    await driver.put(
      `${link}/deliveries/${id}/note`,
      note(rig, { number: 'A9', time: '2026-01-06T12:00', reason: 'again' }),
    );
    expect(await penaltiesOf(rig)).toEqual(['29.75 proposed']);
    await rig.post(`/deliveries/${id}/decision`, { decision: 'accepted' });
    expect(await rig.get(ORDER)).toMatchObject({
      state: 'delivered',
      late: false,
      penalties: [{ state: 'withdrawn' }],
    });
  });

  test('a note for the whole order counts only as far as the sensor bears it out', async () => {
    const { rig, link, driver } = await ordered();
    await driver.post(`${link}/notes`, note(rig));
    await hold(rig, 8, 1100);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'notified', received: expect.closeTo(600, -1) });
  });

  test('voiding a wrong note keeps the rise, and starts no penalty', async () => {
    const { rig } = await ordered();
    await hold(rig, 6, 1500);
    const { id } = await rig.post(`${ORDER}/notes`, note(rig, { time: iso(rig.clock.now() - 5 * HOUR) }));
    await rig.post(`/deliveries/${id}/decision`, { decision: 'void', remark: 'the note of another school' });
    await hold(rig, 96, 1499, 12);
    expect(await rig.get(ORDER)).toMatchObject({
      state: 'delivered',
      penalties: [],
      deliveries: [{ state: 'detected', note: null, sensor: { quantity: expect.closeTo(1000, -1) } }],
    });
  });

  test('voiding a note that the sensor never bore out reopens the order without unsettling a decision', async () => {
    const { rig } = await ordered();
    await hold(rig, 102, 500, 6);
    const { id } = await rig.post(`${ORDER}/notes`, note(rig));
    await rig.post('/penalties/1/decision', { decision: 'confirmed', reason: 'late' });
    await hold(rig, 48, 489, 6);
    await rig.post(`/deliveries/${id}/decision`, { decision: 'void', remark: 'another school' });
    await rig.step();
    expect(await penaltiesOf(rig)).toEqual(['29.75 confirmed', '29.75 proposed']);
    expect(await rig.alertKinds('all')).not.toContain('penalty-review');
  });

  test('a note entered on the vessel after the sensor closed the order is that same delivery', async () => {
    const { rig } = await ordered();
    await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
    await hold(rig, 24, 1500, 2);
    await rig.post('/vessels/school/notes', note(rig));
    expect(await rig.get('/deliveries')).toMatchObject([{ order: 'PED-2026-0001', state: 'accepted' }]);
    expect((await rig.get('/contracts'))[0].budget).toMatchObject({ used: '900.00', committed: '0.00' });
  });

  test.each(['before', 'after'])(
    'a wet load whose rise is seen %s its note leaves its replacement open',
    async (when) => {
      const rig = await chipsOrdered();
      await rig.hours(10, () => ({ sitja: 5 }), 2);
      const wet = note(rig, { quantity: 10, moisture: WET });
      if (when === 'after') await rig.post(`${CHIPS}/notes`, wet);
      await rig.hours(8, (hour) => ({ sitja: 45 - hour / 50 }));
      if (when === 'before') await rig.post(`${CHIPS}/notes`, wet);
      await rig.step();
      expect(await rig.get('/orders')).toMatchObject([
        { kind: 'replacement', state: 'notified', quantity: 10 },
        { state: 'rejected' },
      ]);
      expect(await rig.get('/deliveries')).toMatchObject([{ state: 'rejected', doubts: ['tipped'] }]);
    },
  );

  test('a replacement is for what had not been received', async () => {
    const rig = await chipsOrdered();
    await rig.post(`${CHIPS}/notes`, note(rig, { quantity: 4, moisture: DRY }));
    await rig.step(DAY);
    await rig.post(`${CHIPS}/notes`, note(rig, { number: 'A2', quantity: 6, moisture: WET }));
    expect(await openOrders(rig)).toMatchObject([{ kind: 'replacement', quantity: 6 }]);
  });

  test('a backdated wet note does not undo known lateness until the site confirms it', async () => {
    const rig = await chipsOrdered();
    const link = await linkTo(rig, CHIPS);
    await rig.step(6 * DAY);
    const wet = note(rig, { quantity: 10, moisture: WET, time: '2026-01-07T10:00' });
    const { id } = await rig.as(null).post(`${link}/notes`, wet);
    expect(await penaltiesOf(rig, CHIPS)).toEqual(['13.88 proposed']);
    await rig.post(`/deliveries/${id}/decision`, { decision: 'rejected', remark: 'it did come that day' });
    expect(await penaltiesOf(rig, CHIPS)).toEqual(['13.88 withdrawn']);
  });

  test('more than the vessel holds needs a reason, and the driver corrects a note until it is accepted', async () => {
    const { rig, link, driver } = await orderedUnwatched();
    const { id, doubts } = await driver.post(`${link}/notes`, note(rig, { quantity: 2500, reason: 'trust me' }));
    const accept = (remark) => rig.post(`/deliveries/${id}/decision`, { decision: 'accepted', remark });
    const correct = (quantity) => driver.put(`${link}/deliveries/${id}/note`, note(rig, { quantity, reason: 'typo' }));
    expect(doubts).toEqual(['oversized']);
    await expect(accept()).rejects.toThrow(/400 The note is for more than the vessel holds/);
    expect(await correct(1000)).toMatchObject({ state: 'noted', doubts: [], note: { quantity: 1000 } });
    await accept();
    await expect(correct(1100)).rejects.toThrow(/409 Only the site/);

    const byStaff = (more) => rig.post('/vessels/school/notes', note(rig, { quantity: 2100, ...more }));
    expect((await byStaff({ number: 'B1' })).state).toBe('noted');
    expect(await byStaff({ number: 'B2', reason: 'and the day tank' })).toMatchObject({
      state: 'accepted',
      remark: 'and the day tank',
    });
  });

  test('a supplier neither lists nor opens an order that has not been approved', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'approve' } }));
    await rig.hours(3, () => ({ school: 700 }));
    const { token } = await rig.post('/tokens', { name: 'dispatch', role: 'supplier', supplier: 'gasoleos' });
    const supplier = rig.as(token);
    expect([await supplier.get('/orders'), (await supplier.call('GET', ORDER)).status]).toEqual([[], 404]);
    await expect(rig.post(`${ORDER}/link`)).rejects.toThrow(/^409/);
    await rig.post(`${ORDER}/approve`);
    expect(await supplier.get('/orders?q=GASOLEOS')).toMatchObject([{ number: 'PED-2026-0001' }]);
    expect([await supplier.get('/orders?q=*'), await supplier.get('/orders?site=other')]).toEqual([[], []]);
  });
});
