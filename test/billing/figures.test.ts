import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, HOUR, iso, oilTown, winter } from '../support/service.ts';
import { oneTank } from '../support/towns.ts';

const START = winter('2025-01-01T00:00');

/** A tank so large that it needs no load, which has given `perDay(day)` since the start of 2025. */
async function withHistory(days, perDay, more = {}) {
  const settings = oilTown({ ...more, vessel: { mode: 'watch', capacity: 20000, name: '=School', ...more.vessel } });
  const rig = await driven(testScope(), settings, START + days * DAY + HOUR);
  let level = 19000;
  const rows = Array.from({ length: days + 1 }, (_, day) => {
    level -= day > 0 ? perDay(day - 1) : 0;
    return `${iso(START + day * DAY)},${level}`;
  });
  await rig.post('/vessels/school/import', Buffer.from(`time,level (L)\n${rows.join('\n')}`));
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
  await rig.step();
  return rig;
}

test('a month has its quantity, kWh, CO2 and euros beside last year, and says what it lacks', async () => {
  const rig = await withHistory(365 + 45, (day) => (day < 365 ? 20 : 30), { vessel: { usage: 'steady' } });
  const note = await rig.post('/vessels/school/notes', { number: 'A1', time: '2026-02-14T12:00', quantity: 1000 });
  if (note.state !== 'accepted') await rig.post(`/deliveries/${note.id}/decision`, { decision: 'accepted' });
  const { buildings, nextYear } = await rig.get('/figures');
  const [{ year, lastYear }] = buildings;
  // 31 days of 30 L, at 0.85 kg/L × 11.8 kWh/kg, and 2.737 kg of CO2 for each litre of gasóleo B.
  const near = (value) => expect.closeTo(value, -1);
  expect(year.months[0]).toMatchObject({
    quantity: near(930),
    kWh: near(9327.9),
    co2: near(2545.4),
    euros: 0,
    basis: 'measured',
  });
  expect(year.months.slice(1, 3)).toMatchObject([{ euros: 900, basis: 'incomplete' }, { basis: 'none' }]);
  expect([lastYear.months[1].quantity, year.total.basis]).toEqual([near(560), 'incomplete']);
  // (365 × 20 + 45 × 30) ÷ 410 L a day, at 0.90 €.
  const { quantity, euros } = nextYear.vessels[0];
  expect([quantity.expected / 7706, quantity.high / quantity.expected, euros.expected / quantity.expected]).toEqual([
    expect.closeTo(1, 2),
    expect.closeTo(1.1, 2),
    expect.closeTo(0.9, 2),
  ]);

  await rig.put('/emission-factors', { factors: [{ fuel: 'oil', kgPerUnit: 0.3, unit: 'kWh', source: 'Our own' }] });
  expect((await rig.get('/figures')).buildings[0].year.months[0].co2).toEqual(near(2798.4));
  const [months, tender, method] = await readWorkbook((await rig.call('GET', '/figures.xlsx?lang=es')).bytes);
  expect(months.data[13]).toEqual([
    '=School',
    'gasóleo',
    '2026-01',
    'L',
    near(930),
    near(9327.9),
    near(9327.9),
    near(2798.4),
    0,
    'medido',
  ]);
  expect([tender.data[1][6], method.data.at(-1)[0]]).toEqual([quantity.expected, expect.stringContaining('Our own')]);
});

test('a colder January that took more fuel comes to the same once corrected', async () => {
  // The same building at 5 °C and then at 0 °C: 10 and 15 degree days below 15 °C, and a tenth on top.
  const weather = { normals: Array(12).fill(5) };
  const rig = await withHistory(365 + 31, (day) => (day < 365 ? 22.2 : 32.2), { weather });
  const { temperatures, db } = rig.service.services.context;
  const first = Date.UTC(2025, 0, 1) / DAY;
  db.transaction(() => {
    for (let day = 0; day < 365 + 31; day++) temperatures.setModelled('', first + day, day < 365 ? 5 : 0);
  });
  const [{ year, lastYear }] = (await rig.get('/figures')).buildings;
  const ratio = (key) => year.months[0][key] / lastYear.months[0][key];
  expect([ratio('kWh'), ratio('correctedKWh')]).toEqual([expect.closeTo(1.45, 1), expect.closeTo(1, 1)]);
});

test.each([
  [6000, true],
  [9000, false],
])('with a budget of %i € and 6,570 € of use to come, a warning in January is %s', async (amount, warned) => {
  const contract = { start: '2026-01-01', budget: { amount } };
  const { rig, order, deliver } = await oneTank(
    oilTown({ contract, vessel: { mode: 'watch', usage: 'steady', annualUse: 7300 } }),
  );
  await rig.post('/vessels/school/dips', { value: 500 });
  await deliver(await order(1000), { quantity: 1000 });
  await rig.step(DAY);
  expect((await rig.alertKinds()).includes('budget-short')).toBe(warned);
});
