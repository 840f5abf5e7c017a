import { describe, expect, test } from 'vitest';
import { burningTank, note, ORDER, openOrders, SECOND_ORDER, SUPPLIER, steadyTown } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, HOUR, iso, winter } from '../support/service.ts';

const SAFE_FILL = 1900;
const starting = (subjects, word) => subjects.filter((subject) => subject.startsWith(word));

describe('an open order never blocks supply', () => {
  test('1,000 of 1,200 L arrive: at the 15-day mark a new order replaces the rest', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await rig.post(`${ORDER}/notes`, note(rig));
    tank.level += 1000;
    await tank.burn(4 * 24, { every: 12 });
    expect(await rig.get(ORDER)).toMatchObject({ state: 'notified', received: 1000 });
    expect(tank.lastMail().text).toMatch(/Quantity: (190|200) L\nAlready delivered: 1,000 L/);

    while ((await openOrders(rig))[0].number === 'PED-2026-0001') await tank.burn(72, { every: 72 });
    const renewed = await rig.get(SECOND_ORDER);
    expect(renewed).toMatchObject({ kind: 'ordinary', replaces: 'PED-2026-0001', late: false });
    expect(tank.level).toBeGreaterThan(15 * 40);
    expect(SAFE_FILL - tank.level - renewed.quantity).toSatisfy((spare) => spare >= 0 && spare < 60);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', closedShort: true, replacedBy: 'PED-2026-0002' });
    await rig.step();
    const texts = tank.smtp.to(SUPPLIER).map(({ text }) => text);
    expect(texts).toContainEqual(expect.stringContaining('It replaces order PED-2026-0001'));
    expect(texts).toContainEqual(expect.stringMatching(/The rest of this order is cancelled.*PED-2026-0002/));
  });

  test('the rest of a short load that is ignored for a week is ordered anew before it is urgent', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await rig.post(`${ORDER}/notes`, note(rig, { quantity: 350 }));
    tank.level += 350;
    await tank.burn(11 * 24, { every: 24 });
    expect(await openOrders(rig)).toMatchObject([{ kind: 'ordinary', replaces: 'PED-2026-0001' }]);
  });

  test('an overdue order is chased daily, grows with the room, and is complete with what was first asked', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    const first = (await rig.get(ORDER)).quantity;
    await tank.burn(48 + 4.5 * 24);
    expect(starting(tank.subjects(), 'Overdue')).toHaveLength(5);
    const grown = await rig.get(ORDER);
    expect(grown.quantity - first).toBeGreaterThanOrEqual(190);
    expect(grown.quantity + tank.level).toBeLessThanOrEqual(SAFE_FILL);
    expect(starting(tank.subjects(), 'New quantity')).toHaveLength(1);
    await rig.post(`${ORDER}/notes`, note(rig, { quantity: first }));
    expect((await rig.get(ORDER)).state).toBe('delivered');
  });

  test('trucks that a silent sensor misses leave the tank neither dry nor spilt, and nobody blamed', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    const served = new Set();
    for (let day = 0; day < 70; day += 3) {
      for (const { number, outstanding } of await openOrders(rig)) {
        if (!served.has(number)) tank.level += outstanding;
        served.add(number);
      }
      expect(tank.level).toBeLessThanOrEqual(2000);
      await tank.burn(72, { every: 72, silent: true });
    }
    expect(tank.lowest).toBeGreaterThan(400);
    expect([await rig.get('/penalties'), starting(tank.subjects(), 'Overdue')]).toEqual([[], []]);
    expect(await rig.alertKinds('all')).not.toContain('order-late');

    // The first truck's paperwork can still be entered, so that it is paid.
    const { createdAt, quantity } = await rig.get(ORDER);
    await rig.post(`${ORDER}/notes`, note(rig, { quantity, time: iso(Date.parse(createdAt) + HOUR) }));
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', late: false });
    await expect(rig.post(`${ORDER}/notes`, note(rig, { number: 'A2' }))).rejects.toThrow(/409 .*PED-2026-0002/);
  });

  test('a late truck that comes unseen after its order grew is not followed by one that spills', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await tank.burn(10 * 24, { every: 24 });
    tank.level += (await rig.get(ORDER)).quantity;
    while ((await openOrders(rig))[0].number === 'PED-2026-0001') await tank.burn(96, { every: 96, silent: true });
    expect(tank.level + (await rig.get(SECOND_ORDER)).quantity).toBeLessThanOrEqual(SAFE_FILL);
  });

  test('after a theft, an order that may have come unseen is not counted on to have filled the tank', async () => {
    const tank = await burningTank(1300, { vessel: { mode: 'watch' } });
    const { rig } = tank;
    await rig.post('/orders', { vessel: 'school', quantity: 500 });
    await tank.burn(6, { every: 2 });
    tank.level -= 900;
    await tank.burn(30, { every: 3 });
    await rig.reconfigure({ ...tank.settings, vessels: steadyTown().vessels });
    await tank.burn(8 * 24, { every: 24, silent: true });
    const second = await rig.get(SECOND_ORDER);
    expect([second.quantity > 900, tank.level + 500 + second.quantity <= SAFE_FILL]).toEqual([true, true]);
  });

  test('a dip that is low days after the deadline brings a new order, where heavy use may have hidden the last', async () => {
    const tank = await burningTank(800, { vessel: { mode: 'watch' } });
    const { rig } = tank;
    await rig.post('/orders', { vessel: 'school', quantity: 400 });
    await tank.burn(7 * 24, { every: 24, silent: true });
    await rig.post('/vessels/school/dips', { value: 600 });
    await rig.reconfigure({ ...tank.settings, vessels: steadyTown().vessels });
    expect(await openOrders(rig)).toMatchObject([{ number: 'PED-2026-0002', quantity: 1300 }]);
  });

  test('no order goes out while the first readings after an outage show a rise', async () => {
    const tank = await burningTank(1000, { vessel: { mode: 'watch' } });
    const { rig } = tank;
    await tank.burn(10 * 24, { every: 120, silent: true });
    await rig.hours(1, () => ({ school: 1800 }));
    await rig.reconfigure({ ...tank.settings, vessels: steadyTown().vessels });
    expect(await rig.get('/orders')).toEqual([]);
  });

  test('a rise of the size of the new order is its truck, and not that of the order it replaced', async () => {
    const tank = await burningTank(700, { vessel: { mode: 'watch' } });
    const { rig } = tank;
    await rig.post('/orders', { vessel: 'school', quantity: 300 });
    await rig.reconfigure({ ...tank.settings, vessels: steadyTown().vessels });
    while ((await openOrders(rig))[0].number === 'PED-2026-0001') await tank.burn(24, { every: 24, silent: true });
    tank.level += (await rig.get(SECOND_ORDER)).quantity;
    await tank.burn(12, { every: 4 });
    expect([(await rig.get(ORDER)).state, (await rig.get(SECOND_ORDER)).state]).toEqual(['cancelled', 'delivered']);
  });

  test('an order that its supplier ignores is replaced before the tank is dry, unless an arrival is promised', async () => {
    const rig = await driven(testScope(), steadyTown());
    let level = 700;
    const burn = (days) => {
      const from = level;
      level -= 40 * days;
      return rig.hours(24 * days, (hour) => ({ school: from - (40 * hour) / 24 }), 24);
    };
    await rig.hours(3, () => ({ school: level }));
    await rig.post(`${ORDER}/notified`, { how: 'phone' });
    await rig.post(`${ORDER}/acknowledge`, { arrivalAt: iso(rig.clock.now() + 16.5 * DAY) });
    await burn(16);
    expect(await openOrders(rig)).toMatchObject([{ number: 'PED-2026-0001', kind: 'urgent' }]);
    await burn(1);
    const [renewed] = await openOrders(rig);
    expect(renewed).toMatchObject({ kind: 'urgent', replaces: 'PED-2026-0001' });
    expect(SAFE_FILL - level - renewed.quantity).toSatisfy((spare) => spare >= 0 && spare < 100);
    expect(await rig.get(ORDER)).toMatchObject({
      state: 'cancelled',
      penalties: [{ state: 'proposed', running: false }],
    });
  });

  test('beside a heat meter, a dip that bears a note out casts no doubt on it', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch', heatMeter: { unit: 'kWh' } } }));
    const meterShows = (value) => rig.publish('silowatch/school/heat', { value });
    await meterShows(0);
    await rig.post('/vessels/school/dips', { value: 700 });
    await rig.step(DAY);
    await meterShows(300);
    await rig.post('/vessels/school/notes', note(rig));
    await rig.step(2 * DAY);
    await meterShows(900);
    await rig.step(HOUR);
    await rig.post('/vessels/school/dips', { value: 1600 });
    await rig.step(HOUR);
    expect(await rig.get('/deliveries')).toMatchObject([{ doubts: [] }]);
  });

  test('a heat meter sees no truck, so it blames nobody, and the next load fits whether or not the last came', async () => {
    const rig = await driven(
      testScope(),
      steadyTown({ vessel: { heatMeter: { efficiencyPercent: 100, unit: 'kWh' } } }),
    );
    const { energyContent, density } = rig.service.services.context.config.vessels.get('school');
    await rig.publish('silowatch/school/level', { value: 0, quantity: 'heat', unit: 'kWh' });
    await rig.post('/vessels/school/dips', { value: 700 });
    await rig.step();
    const first = await rig.post(`${ORDER}/notified`, { how: 'phone' });
    let burnt = 0;
    while (burnt < 2000 && (await openOrders(rig))[0].number === first.number) {
      rig.clock.advance(DAY);
      burnt += 40;
      const value = (burnt * density * energyContent) / 1000;
      await rig.publish('silowatch/school/level', { value, quantity: 'heat', unit: 'kWh' });
      await rig.step();
    }
    const second = await rig.get(SECOND_ORDER);
    expect(700 + first.quantity - burnt + second.quantity).toBeLessThanOrEqual(SAFE_FILL);
    expect([burnt <= 720, await rig.get('/penalties')]).toEqual([true, []]);
  });

  test('an order held for budget on 26 December goes out in the new contract year', async () => {
    const settings = steadyTown({ contract: { start: '2025-01-01', budget: { amount: 1500 } } });
    const rig = await driven(testScope(), settings, winter('2025-12-26T00:00'));
    await rig.post('/prices', { series: 'heating-oil', date: '2025-12-01', value: '1000' });
    await rig.post('/prices', { series: 'heating-oil', date: '2025-12-22', value: '1000' });
    await rig.post('/prices', { series: 'heating-oil', date: '2025-12-29', value: '1000' });
    await rig.post('/vessels/school/notes', note(rig, { time: '2025-12-02T10:00' }));
    await rig.hours(5 * 24, (hour) => ({ school: 700 - (40 * hour) / 24 }), 12);
    expect(await openOrders(rig)).toMatchObject([{ state: 'awaiting-approval' }]);
    await rig.hours(36, (hour) => ({ school: 500 - (40 * hour) / 24 }), 12);
    expect(await openOrders(rig)).toMatchObject([{ number: 'PED-2025-0001', state: 'awaiting-notice' }]);
    expect(await rig.alertKinds()).not.toContain('awaiting-approval');
  });

  test('when the contract is replaced, the old supplier has until the deadline and then the new one is asked', async () => {
    const tank = await burningTank(700);
    const { rig, settings } = tank;
    await rig.reconfigure({
      ...settings,
      suppliers: [...settings.suppliers, { id: 'new', name: 'New', language: 'en', email: 'orders@new.example' }],
      contracts: [{ ...settings.contracts[0], id: 'next', supplier: 'new' }],
      vessels: [{ ...settings.vessels[0], contract: 'next' }],
    });
    await tank.burn(36);
    expect(tank.subjects('new.example')).toEqual([]);
    await tank.burn(24);
    expect(await openOrders(rig)).toMatchObject([{ contract: 'next', supplier: { id: 'new' }, state: 'notified' }]);
    expect([tank.subjects('new.example'), tank.subjects().at(-1)]).toEqual([
      ['Order PED-2026-0002: school'],
      'Cancelled. Order PED-2026-0001: school',
    ]);
  });

  test('a vessel with its own dates is alerted when its contract ends, and more gently when it has left', async () => {
    const settings = steadyTown({ contract: { end: '2025-12-31' } });
    const dates = { joined: { from: '2025-03-01' }, toTheEnd: { until: '2025-12-31' }, left: { until: '2025-06-30' } };
    const vessels = Object.entries(dates).map(([id, more]) => ({ ...settings.vessels[0], id, ...more }));
    const rig = await driven(testScope(), { ...settings, vessels });
    await rig.hours(3, () => ({ joined: 700, toTheEnd: 700, left: 700 }));
    expect(Object.fromEntries((await rig.get('/alerts')).map(({ vessel, kind }) => [vessel, kind]))).toEqual({
      joined: 'not-ordering',
      toTheEnd: 'not-ordering',
      left: 'ordering-paused',
    });
  });

  test('cancelling an order that has failed orders again at once', async () => {
    const tank = await burningTank(700);
    await tank.burn(60, { every: 12 });
    await tank.rig.post(`${ORDER}/cancel`, { reason: 'never came' });
    await tank.rig.step();
    expect(await openOrders(tank.rig)).toMatchObject([{ number: 'PED-2026-0002', state: 'notified' }]);
  });

  test('an order that a manager turns down stays away for a week, and people are told meanwhile', async () => {
    const tank = await burningTank(700, { vessel: { mode: 'approve' } });
    const { rig } = tank;
    await rig.post(`${ORDER}/cancel`, { reason: 'not this week' });
    await tank.burn(6 * 24, { every: 24 });
    expect(await openOrders(rig)).toEqual([]);
    expect(await rig.alertKinds()).toContain('ordering-paused');
    await tank.burn(24, { every: 24 });
    expect([await openOrders(rig), tank.subjects()]).toMatchObject([[{ state: 'awaiting-approval' }], []]);
  });
});

describe('a paused vessel', () => {
  const PAUSES = '/vessels/school/pauses';

  test('is not ordered for, tells a person again and again, and is ordered for when the pause ends', async () => {
    const tank = await burningTank(700, { maintenance: 'care@town.example' });
    const { rig } = tank;
    await rig.post(PAUSES, { until: '2026-01-09', reason: 'boiler replaced', cancelOrder: true });
    await tank.burn(3 * 24);
    expect([await openOrders(rig), tank.subjects().at(-1)]).toEqual([[], 'Cancelled. Order PED-2026-0001: school']);
    expect(tank.smtp.to('care@').filter(({ text }) => text.includes('boiler replaced')).length).toBeGreaterThan(1);
    await expect(rig.post(PAUSES, { until: '2026-01-20', reason: 'again' })).rejects.toThrow(/409 .*already paused/);
    await tank.burn(24);
    expect([await openOrders(rig), await rig.get(PAUSES)]).toMatchObject([[{ state: 'notified' }], []]);
    expect(await rig.alertKinds()).not.toContain('ordering-paused');
  });

  test('can be drained and refilled with no theft and no delivery, and resumed early', async () => {
    const tank = await burningTank(1500);
    const { rig } = tank;
    await expect(rig.post(PAUSES, { until: '2026-01-01', reason: 'x' })).rejects.toThrow(
      /400 The pause must end after/,
    );
    await expect(rig.post(PAUSES, { until: '2028-01-01', reason: 'x' })).rejects.toThrow(/400 A pause lasts a year/);
    const { id } = await rig.post(PAUSES, { until: iso(rig.clock.now() + 30 * DAY), reason: 'tank cleaned' });
    for (const level of [150, 1450]) {
      tank.level = level;
      await tank.burn(12, { every: 2 });
    }
    expect((await rig.call('DELETE', `${PAUSES}/${id}`)).body).toMatchObject({ active: false });
    await tank.burn(12);
    expect([await rig.get('/orders'), await rig.get('/deliveries')]).toEqual([[], []]);
    expect((await rig.alertKinds('all')).filter((kind) => ['theft', 'leak'].includes(kind))).toEqual([]);
  });
});

describe('the quantity follows the room', () => {
  test('after a stop-gap fill, approving sends what fits now', async () => {
    const tank = await burningTank(340, { vessel: { mode: 'approve' } });
    const { rig } = tank;
    expect((await rig.get(ORDER)).quantity).toBeGreaterThan(1500);
    tank.level += 700;
    await tank.burn(6, { every: 1 });
    const { quantity, deliveries } = await rig.post(`${ORDER}/approve`);
    await rig.step();
    expect(SAFE_FILL - tank.level - quantity).toSatisfy((spare) => spare >= 0 && spare < 60);
    expect([deliveries, tank.subjects()]).toEqual([[], ['Order PED-2026-0001: school']]);
    expect(tank.lastMail().text).toContain(`Quantity: ${quantity} L`);
  });

  test('a stop-gap note amends an order that the supplier already holds, and they are told', async () => {
    const tank = await burningTank(340);
    const { rig } = tank;
    await rig.post('/vessels/school/notes', note(rig, { quantity: 700 }));
    tank.level += 700;
    await tank.burn(6, { every: 1 });
    const { quantity, state } = await rig.get(ORDER);
    expect([state, quantity <= SAFE_FILL - tank.level, quantity > 750]).toEqual(['notified', true, true]);
    expect(tank.lastMail()).toMatchObject({
      subject: 'New quantity. Order PED-2026-0001: school',
      text: expect.stringMatching(/replaces the 1,5\d0 L first asked for/),
    });
  });

  test('voiding a dip of 67 typed for 676 withdraws its order, and somebody is told to phone', async () => {
    const rig = await driven(testScope(), steadyTown({ vessel: { capacity: 820, annualUse: 2000 } }));
    await rig.post('/vessels/school/dips', { value: 680 });
    await rig.step(DAY);
    const time = iso(rig.clock.now());
    await rig.post('/vessels/school/dips', { value: 67 });
    await rig.step();
    expect((await rig.post(`${ORDER}/notified`, { how: 'phone' })).quantity).toBeGreaterThan(650);
    await rig.post('/vessels/school/void', { time });
    await rig.step(HOUR);
    expect(await rig.get('/orders')).toMatchObject([{ state: 'cancelled' }]);
    expect(await rig.alertKinds()).toContain('tell-supplier');
  });

  test('a false first reading of 0 leaves no order and no delivery', async () => {
    const rig = await driven(testScope(), steadyTown());
    await rig.hours(12, (hour) => ({ school: hour === 1 ? 0 : 1500 - hour }));
    expect([await openOrders(rig), await rig.get('/deliveries')]).toEqual([[], []]);
  });

  test('no order goes out while the level is rising', async () => {
    const tank = await burningTank(700, { vessel: { mode: 'watch' } });
    const { rig, settings } = tank;
    await rig.hours(1, () => ({ school: 1700 }));
    await rig.reconfigure({ ...settings, vessels: [{ ...settings.vessels[0], mode: 'automatic' }] });
    await rig.hours(4, (hour) => ({ school: 1700 - hour }));
    expect(await rig.get('/orders')).toEqual([]);
  });

  test('a top-up that the budget cannot take beside the open order is left out', async () => {
    // At 0.90 € a litre the first order costs about 1,080 €, and the top-up would cost 810 €.
    const settings = steadyTown({ contract: { budget: { amount: 1500 } } });
    const rig = await driven(testScope(), {
      ...settings,
      vessels: [...settings.vessels, { ...settings.vessels[0], id: 'soon' }],
    });
    await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
    await rig.hours(3, () => ({ school: 700, soon: 1000 }));
    expect(await openOrders(rig)).toMatchObject([{ vessel: 'school', state: 'awaiting-notice' }]);
  });
});
