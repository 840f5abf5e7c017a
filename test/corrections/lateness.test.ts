import { describe, expect, test } from 'vitest';
import {
  burningTank,
  hold,
  MINUTE,
  note,
  ORDER,
  openOrders,
  ordered,
  orderedUnwatched,
  penaltiesOf,
  SECOND_ORDER,
  SUPPLIER,
  steadyTown,
} from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, HOUR, iso, oilTown, winter } from '../support/service.ts';

// María's statutory rate is 14.876028 € a day. These orders are due on 7 January at noon.
const DUE = iso(winter('2026-01-07T12:00'));
const excuse = (rig, from, to) =>
  rig.post(`${ORDER}/excuses`, { from: `2026-${from}`, to: `2026-${to}`, reason: 'Snow' });
const onTime = async (rig) =>
  (await rig.get('/contracts/maria-heating/report?from=2026-01-01&until=2026-02-28')).onTime;
const PAUSES = '/vessels/school/pauses';

async function deliverAt(rig, time) {
  await rig.stepTo(winter(time));
  await rig.post(`${ORDER}/notes`, note(rig));
  return rig.get(ORDER);
}

describe('excused time that begins after the deadline', () => {
  test.each([
    ['2026-01-10T12:00', '44.63'],
    ['2026-01-14T12:00', '59.50'],
    ['2026-01-18T12:00', '104.13'],
  ])('does not move it, and only stops the delay from growing: a truck on %s costs %s', async (time, amount) => {
    const { rig } = await orderedUnwatched();
    expect((await excuse(rig, '01-12T00:00', '01-16T00:00')).due).toBe(DUE);
    expect(await deliverAt(rig, time)).toMatchObject({ due: DUE, late: true, penalties: [{ amount }] });
  });

  test('leaves the penalty of an order that was cancelled before it, which is still late', async () => {
    const { rig } = await orderedUnwatched();
    await rig.step(5 * DAY);
    await rig.post(`${ORDER}/cancel`, { reason: 'Bought elsewhere' });
    await rig.step(30 * DAY);
    expect(await excuse(rig, '02-01T00:00', '02-08T00:00')).toMatchObject({
      late: true,
      penalties: [{ amount: '44.63', state: 'proposed' }],
    });
    expect(await onTime(rig)).toMatchObject({ count: 0, of: 1 });
  });
});

describe('an excuse that the supplier was told of, and that is then removed,', () => {
  test.each([
    ['before the first deadline', 1, DUE, true],
    ['once that has gone by', 3, iso(winter('2026-01-11T12:00')), false],
  ])('%s', async (_, days, due, late) => {
    const smtp = await startSmtp(testScope());
    const { rig } = await orderedUnwatched({ mail: smtp.settings, supplier: { email: SUPPLIER } });
    await rig.step();
    await excuse(rig, '01-06T00:00', '01-10T00:00');
    await rig.step();
    expect(smtp.mails.at(-1).text).toMatch(/Excused from 6 Jan.*Snow.*11 Jan 2026, 12:00/s);
    await rig.step(days * DAY);
    await rig.post(`${ORDER}/excuses/remove`, { from: '2026-01-06T00:00' });
    await rig.step();
    expect(smtp.mails.filter(({ subject }) => subject.startsWith('Deadline revised'))).toHaveLength(2);
    expect(await deliverAt(rig, '2026-01-10T12:00')).toMatchObject({ due, late });
  });
});

describe('a pause', () => {
  const pauseFor = (rig, hours, more) =>
    rig.post(PAUSES, { until: iso(rig.clock.now() + hours * HOUR), reason: 'Sensor cleaned', ...more });

  test('of an hour hides no truck, so one that is eight days late is charged', async () => {
    const { rig } = await ordered();
    await pauseFor(rig, 1);
    await hold(rig, 10 * 24 + 6, 500, 6);
    await hold(rig, 6, 1475);
    expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', penalties: [{ amount: '119.01' }] });
  });

  test('blames nobody while it runs, and its time counts once it is taken back as a mistake', async () => {
    const { rig } = await ordered();
    const { id } = await pauseFor(rig, 240);
    await hold(rig, 96, 500, 6);
    expect(await rig.get(ORDER)).toMatchObject({ unconfirmed: true, penalties: [] });
    await rig.post(`${PAUSES}/${id}/withdraw`);
    await rig.step();
    expect(await penaltiesOf(rig)).toEqual(['29.75 proposed']);
    await expect(rig.post(`${PAUSES}/${id}/withdraw`)).rejects.toThrow(/^404/);
  });

  test('in which the tank was drained and filled between two readings may hide the truck for good', async () => {
    const { rig } = await ordered({}, 700);
    await pauseFor(rig, 24);
    await hold(rig, 6, 500, 2);
    await hold(rig, 5 * 24, 700, 6);
    expect(await rig.get(ORDER)).toMatchObject({ unconfirmed: true, penalties: [] });
    expect(await rig.get(`${PAUSES}?days=7`)).toMatchObject([{ ended: true }]);
  });

  test('that is taken back brings back the order that it cancelled', async () => {
    const { rig } = await burningTank(700);
    const [before] = await openOrders(rig);
    const { id } = await pauseFor(rig, 240, { cancelOrder: true });
    await rig.step(MINUTE);
    await rig.post(`${PAUSES}/${id}/withdraw`);
    await rig.step(MINUTE);
    expect(await rig.get('/orders')).toEqual([before]);
  });

  test('that was backdated over a part delivery gives it back to its order', async () => {
    const tank = await burningTank(700);
    const { rig } = tank;
    await tank.burn(24);
    tank.level += 400;
    await tank.burn(24);
    const { received } = await rig.get(ORDER);
    const pause = { from: '2026-01-01', until: '2026-02-01', reason: 'A mistake', cancelOrder: true };
    const { id } = await rig.post(PAUSES, pause);
    await rig.step(MINUTE);
    await rig.post(`${PAUSES}/${id}/withdraw`);
    await rig.step(MINUTE);
    expect([Math.round(received / 100), await rig.get(ORDER)]).toMatchObject([4, { state: 'notified', received }]);
  });
});

test('a new sensor that stands still against the forecast proves nothing', async () => {
  const rig = await driven(testScope(), steadyTown({ vessel: { mode: 'watch' } }));
  await rig.hours(4 * 24, () => ({ school: 1430 }), 6);
  await rig.post('/orders', { vessel: 'school', quantity: 400 });
  await rig.post(`${ORDER}/notified`, { how: 'phone' });
  await rig.hours(4 * 24, () => ({ school: 1430 }), 6);
  expect([(await rig.get('/vessels/school')).trust.code, await rig.get(ORDER)]).toMatchObject([
    'unsure',
    { unconfirmed: true },
  ]);
});

test('the report counts no order whose own page says that nothing proves it late', async () => {
  const { rig } = await ordered({}, 10);
  await hold(rig, 96, 500, 6);
  await hold(rig, 6, 1490);
  expect(await rig.get(ORDER)).toMatchObject({ state: 'delivered', verdict: { code: 'unconfirmed' } });
  expect(await onTime(rig)).toMatchObject({ count: 0, of: 0 });
});

test("a person's word that it had not come can be taken back", async () => {
  const { rig } = await ordered();
  await rig.step(4 * DAY);
  expect((await rig.post(`${ORDER}/not-delivered`)).verdict).toMatchObject({ code: 'late', reason: 'person' });
  expect(await rig.post(`${ORDER}/not-delivered/remove`)).toMatchObject({
    unconfirmed: true,
    penalties: [{ state: 'withdrawn' }],
  });
});

describe('under two suppliers of one contract', () => {
  async function bothLate() {
    const town = oilTown({ vessel: { mode: 'watch' } });
    const settings = {
      ...town,
      suppliers: [...town.suppliers, { id: 'rival', name: 'Rival' }],
      vessels: ['a', 'b'].map((id) => ({ ...town.vessels[0], id })),
    };
    const rig = await driven(testScope(), settings);
    for (const [vessel, supplier] of [
      ['a', 'gasoleos'],
      ['b', 'rival'],
    ]) {
      await rig.reconfigure({ ...settings, contracts: [{ ...town.contracts[0], supplier }] });
      const { number } = await rig.post('/orders', { vessel, quantity: 1000 });
      await rig.post(`/orders/${number}/notified`, { how: 'phone' });
    }
    await rig.step(3 * DAY);
    return rig;
  }

  test('each pays for a day on which both are late', async () => {
    const rig = await bothLate();
    expect([await penaltiesOf(rig), await penaltiesOf(rig, SECOND_ORDER)]).toEqual([
      ['14.88 proposed'],
      ['14.88 proposed'],
    ]);
  });

  test('neither reads or answers a penalty that was sent to the other', async () => {
    const rig = await bothLate();
    for (const id of [1, 2]) await rig.post(`/penalties/${id}/send`);
    const rival = rig.as((await rig.post('/tokens', { name: 'rival', role: 'supplier', supplier: 'rival' })).token);
    expect(await rival.get('/penalties')).toMatchObject([{ order: 'PED-2026-0002' }]);
    const refused = [
      await rival.call('GET', '/penalties/1'),
      await rival.call('GET', '/penalties/1/evidence.pdf'),
      await rival.call('POST', '/penalties/1/answers', { text: 'No.' }),
    ];
    expect(refused.map(({ status }) => status)).toEqual([404, 404, 404]);
  });
});
