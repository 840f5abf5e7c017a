import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, example, HOUR, iso, oilTown, winter } from '../support/service.ts';

const school = (rig) => rig.get('/vessels/school');
const uses = async (rig, id = 'school') =>
  (await rig.get(`/vessels/${id}/use`)).map(({ use }) => Math.round(use * 100) / 100);
const BOX = { kind: 'box', length: 2, width: 1, height: 1 };

test('late and out-of-order readings give the same history as ordered ones', async () => {
  const rig = await driven(testScope(), {}, winter('2026-01-10T00:00'));
  const start = winter('2026-01-05T00:00');
  const hours = Array.from({ length: 121 }, (_, index) => (index * 37) % 121);
  for (const [index, hour] of hours.entries()) {
    await rig.level('school', 1000 - 2 * hour + (hour > 60 ? 800 : 0), start + hour * HOUR);
    if (index % 30 === 0) await rig.step();
  }
  await rig.step();
  expect((await rig.rows()).map(([time]) => time)).toEqual(
    hours.toSorted((a, b) => a - b).map((hour) => iso(start + hour * HOUR)),
  );
  expect(await uses(rig)).toEqual([48, 48, 48, 48, 48]);
  expect((await rig.get('/vessels/school/chart')).steps).toEqual([
    { kind: 'rise', time: start + 61 * HOUR, quantity: 800 },
  ]);
  expect((await school(rig)).level).toBe(1560);
});

test.each(['1970-01-01T00:00:32Z', '2099-01-01T00:00:00Z', 'yesterday', 0])(
  'the absurd time %j falls back to the arrival',
  async (time) => {
    const rig = await driven(testScope());
    await rig.publish('silowatch/school/level', { value: 5, time });
    expect((await rig.rows())[0].slice(0, 2)).toEqual([iso(rig.clock.now()), '5']);
  },
);

test('field failure: a time with no zone is local to the site', async () => {
  const rig = await driven(testScope(), {
    sites: [{ id: 'west', timezone: 'America/Denver' }],
    vessels: [{ id: 'school', site: 'west', unit: 'L', capacity: 2000 }],
  });
  await rig.publish('silowatch/school/level', { value: 5, time: '2026-01-04 08:00' });
  expect((await rig.rows())[0][0]).toBe('2026-01-04T15:00:00.000Z');
});

test('field failure: use across an outage is divided by the time that passed', async () => {
  const rig = await driven(testScope());
  await rig.level('school', 1500);
  await rig.hours(48, (hour) => ({ school: 1500 - hour }), 4);
  await rig.step(10 * DAY);
  await rig.hours(24, (hour) => ({ school: 1500 - 288 - hour }), 4);
  expect(await uses(rig)).toEqual(Array(13).fill(24));
});

test('field failure: with no data yet there is no figure, and later the basis is shown', async () => {
  const rig = await driven(testScope());
  expect(await school(rig)).toMatchObject({
    status: 'unknown',
    level: null,
    autonomyDays: null,
    why: 'No level has been measured yet.',
  });
  await rig.level('school', 1500);
  expect(await school(rig)).toMatchObject({
    level: 1500,
    autonomyDays: null,
    why: expect.stringContaining('no forecast until a full day'),
  });
  await rig.hours(72, (hour) => ({ school: 1500 - 2 * hour }), 4);
  expect(await school(rig)).toMatchObject({
    autonomyDays: expect.closeTo(1356 / 48, 0),
    why: expect.stringMatching(/3 days of measured use.* take 720 L/),
  });
});

test('field failure: a disconnected sensor shows the age of the last real level, never a full tank', async () => {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const sensor = { format: 'esphome', topic: 'tank/sensor/gap/state' };
  const rig = await driven(scope, {
    mail: smtp.settings,
    maintenance: 'care@town.example',
    vessels: [{ id: 'school', name: 'School', unit: 'L', capacity: 2000, shape: BOX, sensor }],
  });
  await rig.publish(sensor.topic, '0.6');
  const measuredAt = iso(rig.clock.now());
  for (const payload of ['0', 'nan', '0', '0', '0']) {
    await rig.step(HOUR);
    await rig.publish(sensor.topic, payload);
  }
  await rig.step();
  expect(await school(rig)).toMatchObject({ level: 800, measuredAt, alerts: ['sensor-fault'] });

  const [alert] = await rig.get('/alerts');
  expect(await rig.post(`/alerts/${alert.id}/acknowledge`)).toMatchObject({
    acknowledged: { by: 'token:admin' },
    closedAt: null,
  });
  await rig.publish(sensor.topic, '0.601');
  await rig.step();
  expect([await rig.alertKinds(), await rig.alertKinds('all')]).toEqual([[], ['sensor-fault']]);
  expect(smtp.to('care@town.example').map(({ subject }) => subject)).toEqual([
    expect.stringContaining('School: The sensor reports a fault'),
  ]);
});

test('silence, low battery, low and empty each open once and close by themselves', async () => {
  const rig = await driven(testScope());
  const kinds = [];
  const send = async (value, battery) => {
    await rig.post('/vessels/school/dips', { value });
    await rig.publish('silowatch/school/level', { value, battery });
    await rig.step(HOUR);
    kinds.push(await rig.alertKinds());
  };
  for (const [value, battery] of [
    [190, 80],
    [185, 10],
    [10, 12],
    [10, 90],
    [900, 90],
  ])
    await send(value, battery);
  await rig.step(2 * DAY);
  kinds.push(await rig.alertKinds());
  await send(900, 90);
  expect(kinds.map((open) => open.filter((kind) => kind !== 'theft').join())).toEqual([
    'low',
    'low,low-battery',
    'empty,low-battery',
    'empty',
    '',
    'silent-sensor',
    '',
  ]);
});

test('field failure: voiding a false reading recomputes the history, and keeps the reading', async () => {
  const rig = await driven(testScope());
  await rig.level('school', 1500);
  await rig.hours(24, (hour) => ({ school: 1500 - hour }), 4);
  await rig.step(HOUR);
  await rig.post('/vessels/school/dips', { value: 147 });
  const time = iso(rig.clock.now());
  expect((await school(rig)).level).toBe(147);
  await rig.post('/vessels/school/void', { time });
  expect((await school(rig)).level).toBe(1476);
  expect((await rig.rows()).at(-1)).toEqual([time, '147', 'L', 'volume', 'manual', time, '', '', '', '', '', 'yes']);
  await rig.post('/vessels/school/void', { time, voided: false });
  await rig.step();
  expect((await school(rig)).level).toBe(147);
});

test('a corrected shape recomputes the history from the raw readings', async () => {
  const tank = (length) => ({
    vessels: [
      {
        id: 'school',
        unit: 'L',
        capacity: 2000,
        shape: { ...BOX, length },
        sensor: { quantity: 'distance', unit: 'cm' },
      },
    ],
  });
  const rig = await driven(testScope(), tank(2));
  await rig.level('school', 30);
  await rig.hours(48, (hour) => ({ school: 30 + hour / 24 }), 4);
  expect(await uses(rig)).toEqual([20, 20]);
  await rig.reconfigure(tank(2.2));
  expect([await uses(rig), (await school(rig)).level]).toEqual([[22, 22], 1496]);
});

test("repeats and a neighbour's sensor are not readings", async () => {
  const rig = await driven(testScope(), {
    vessels: [
      {
        id: 'school',
        unit: 'L',
        capacity: 2000,
        shape: BOX,
        sensor: { format: 'rtl_433', topic: 'rtl_433/+/events', device: 7 },
      },
    ],
  });
  for (const id of [7, 7, 7, 8])
    await rig.publish('rtl_433/roof/events', { model: 'Oil-SonicSmart', id, depth_cm: 40 + id });
  expect((await rig.rows()).map((row) => row[1])).toEqual(['47']);
  expect((await rig.get('/commissioning')).unmatched).toMatchObject([
    { reason: expect.stringContaining('another sensor'), snippet: expect.stringContaining('device: "8"') },
  ]);
});

test('a reading can be posted over HTTP by a token for that vessel alone', async () => {
  const rig = await driven(testScope(), {
    vessels: ['school', 'hall'].map((id) => ({ id, unit: 'L', capacity: 2000 })),
  });
  const sensor = rig.as((await rig.post('/tokens', { name: 'probe', role: 'sensor', vessels: ['school'] })).token);
  const reading = { value: 1.2, unit: 'm3', time: iso(rig.clock.now()) };
  expect([
    await sensor.post('/vessels/school/readings', reading),
    await sensor.post('/vessels/school/readings', reading),
  ]).toEqual([{ stored: true }, { stored: false }]);
  await expect(sensor.post('/vessels/hall/readings', '5')).rejects.toThrow(/^404/);
  await expect(sensor.post('/vessels/school/readings', 'full')).rejects.toThrow(/^400 the payload is neither/);
  expect((await school(rig)).level).toBe(1200);
});

test('imported history teaches the forecast, and neither orders nor alerts', async () => {
  const rig = await driven(testScope(), oilTown(), winter('2026-02-10T00:00'));
  const rows = Array.from(
    { length: 30 * 24 },
    (_, hour) =>
      `${iso(winter('2026-01-05T00:00') + hour * HOUR)},${900 - 2 * hour + (hour > 300 ? 1000 : 0) - (hour > 650 ? 400 : 0)}`,
  );
  const file = ['time,level', ...rows].join('\n');
  expect([
    await rig.post('/vessels/school/import', file),
    await rig.post('/vessels/school/import', file),
  ]).toMatchObject([
    { added: 720, known: 0 },
    { added: 0, known: 720 },
  ]);
  await rig.step(HOUR);
  expect([await rig.get('/orders'), await rig.get('/deliveries'), await rig.alertKinds('all')]).toEqual([[], [], []]);
  expect((await school(rig)).forecast[0].expected).toBeCloseTo(48, -1);
  await rig.level('school', 50);
  await rig.step();
  expect([(await rig.get('/orders')).length, await rig.alertKinds('all')]).toEqual([1, ['awaiting-notice', 'low']]);
});

function chipTown(vessel) {
  const town = example('sant-joan');
  return {
    ...town,
    contracts: [{ ...town.contracts[0], delivery: {} }],
    vessels: [{ ...town.vessels[0], mode: 'watch', ...vessel }],
  };
}
const weigh = (rig, number, quantity) =>
  rig.post('/vessels/sitja/notes', { number, quantity, time: iso(rig.clock.now()), moisture: [30, 30, 30, 30, 30] });

test.each([
  [{}, 35],
  [{ unit: 't', capacity: 12.5, annualUse: 53 }, 10.5],
])('field failure: bulk density is learned from a weighed delivery (%j)', async (vessel, level) => {
  const rig = await driven(testScope(), chipTown({ ...vessel, sensor: { quantity: 'volume', unit: 'm3' } }));
  const { config: loaded } = rig.service.services.context;
  await rig.hours(3, () => ({ sitja: 15 }));
  await weigh(rig, 'A1', 6);
  await rig.hours(5, () => ({ sitja: 35 }));
  expect(loaded.vessels.get('sitja').density).toBe(250);
  expect(await rig.get('/vessels/sitja')).toMatchObject({
    density: 300,
    densityLearned: true,
    level,
    stock: { t: 10.5 },
  });
  await rig.restart();
  await rig.step();
  expect(await rig.get('/vessels/sitja')).toMatchObject({ density: 300, level });
});

test('field failure: a heat meter estimates the stock, survives a reset, and is re-anchored by a measurement', async () => {
  const rig = await driven(
    testScope(),
    chipTown({ unit: 't', capacity: 12.5, shape: undefined, heatMeter: { efficiencyPercent: 80 } }),
  );
  // 0.1 t of chips holds 347.7 kWh, of which 80% reaches the meter.
  const tenth = 278.16;
  const stock = [];
  const meter = async (kilowattHours) => {
    rig.clock.advance(12 * HOUR);
    await rig.publish('silowatch/sitja/heat', String(kilowattHours));
    await rig.step();
    stock.push((await rig.get('/vessels/sitja')).level);
  };
  await meter(50_000);
  await rig.post('/vessels/sitja/dips', { value: 4 });
  await meter(50_000 + tenth);
  await meter(0);
  await meter(50_000 + 3 * tenth);
  await weigh(rig, 'A1', 5);
  await meter(50_000 + 4 * tenth);
  await meter(tenth);
  await rig.post('/vessels/sitja/dips', { value: 7 });
  await meter(2 * tenth);
  expect(stock).toEqual([null, 3.9, 3.9, 3.7, 8.6, 8.5, 6.9]);
  expect([await rig.alertKinds('all'), (await rig.get('/vessels/sitja')).estimated]).toEqual([
    expect.not.arrayContaining(['theft']),
    true,
  ]);
});
