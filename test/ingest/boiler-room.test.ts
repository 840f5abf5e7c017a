import { expect, test } from 'vitest';
import { jsonBoiler } from '../support/json-boiler.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, HOUR, iso } from '../support/service.ts';

const STORE = { id: 'store', unit: 'kg', capacity: 8000, fuel: 'pellets' };
const [OKOFEN] = example('presets').filter(({ list }) => list === 'jsonAddresses');

async function polled(body, points, more = {}) {
  const boiler = await jsonBoiler(testScope(), body, more);
  const address = {
    id: 'boiler',
    url: boiler.url,
    password: 's3cret',
    pauseSeconds: 0,
    points: points.map((point) => ({ vessel: 'store', ...point })),
    ...more.address,
  };
  const rig = await driven(testScope(), { vessels: [STORE], jsonAddresses: [address] });
  await rig.step();
  return { rig, boiler };
}

test("the ÖkoFEN preset reads its sample, no oftener than asked, and a test from the pages waits the boiler's pause", async () => {
  const { rig, boiler } = await polled(OKOFEN.sample.body, [OKOFEN.point], {
    pause: 300,
    address: { pauseSeconds: 0.4 },
  });
  await rig.step(60_000);
  expect([(await rig.get('/vessels/store')).level, boiler.answers]).toEqual([OKOFEN.sample.value, [200]]);
  const trials = await Promise.all([1, 2].map(() => rig.post('/settings/test/json', { vessel: 'store' })));
  expect([trials.map(({ ok }) => ok), boiler.answers]).toEqual([
    [true, true],
    [200, 200, 200],
  ]);
});

test('a polled count is a meter with no other setting, and a factor is applied', async () => {
  const count = (tenths) => JSON.stringify({ burnt: { val: tenths, factor: '0.1' } });
  const { rig, boiler } = await polled(count(50_000), [{ field: 'burnt', quantity: 'heat', unit: 'kg' }]);
  rig.clock.advance(1000);
  await rig.post('/vessels/store/dips', { value: 6000 });
  boiler.body = count(51_200);
  await rig.step(12 * HOUR);
  expect((await rig.get('/vessels/store')).level).toBeCloseTo(5880, 1);
});

test('a refusal, a missing field and a page that is no JSON are named, and Retry-After is obeyed', async () => {
  const { rig, boiler } = await polled('{}', [OKOFEN.point]);
  const trial = async () => (await rig.post('/settings/test/json', { vessel: 'store' })).detail;
  expect(await trial()).toBe('the answer has no pe1.L_storage_fill');
  boiler.body = '<html>';
  expect(await trial()).toMatch(/JSON/);
  boiler.refusal = { status: 429, headers: { 'retry-after': '600' } };
  expect(await trial()).toMatch(/status 429/);
  const asked = boiler.answers.length;
  await rig.step(HOUR);
  expect([await trial(), boiler.answers.length]).toEqual([expect.stringMatching(/left alone/), asked]);
  expect(JSON.stringify([rig.log, await rig.get('/settings')])).not.toContain('s3cret');
});

test.each([
  ['wmbusmeters/1', {}, 'total_energy_consumption_kwh'],
  ['library/meters', { format: 'wmbusmeters', device: '1', unit: 'MWh' }, 'heat_kwh'],
])("wmbusmeters' messages on %s are found, and then count the stock down", async (topic, settings, field) => {
  const rig = await driven(testScope(), { vessels: [STORE] });
  const send = (kWh, id = '1') =>
    rig.publish(topic, {
      id,
      meter: 'kamheat',
      media: 'heat',
      target_energy_kwh: 7,
      [field]: kWh,
      timestamp: iso(rig.clock.now()),
    });
  await send(10_000);
  expect((await rig.get('/settings/discovery')).heard).toMatchObject([
    { sensor: { format: 'wmbusmeters', device: '1' }, reads: { value: 10_000, unit: 'kWh' } },
  ]);
  await rig.reconfigure({ vessels: [{ ...STORE, heatMeter: { topic, efficiencyPercent: 100, ...settings } }] });
  await send(10_000);
  rig.clock.advance(1000);
  await rig.post('/vessels/store/dips', { value: 6000 });
  rig.clock.advance(12 * HOUR);
  await send(10_480);
  if (settings.device) await send(99, '2');
  await rig.step();
  // 480 kWh at 4.8 kWh/kg.
  expect((await rig.get('/vessels/store')).level).toBeCloseTo(5900, 1);
});
