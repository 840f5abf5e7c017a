import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMonthlyUse } from '../../reorder/study/history.ts';
import { studyCase, studyOf } from '../../reorder/study/study.ts';
import { configOf, pdfText } from '../support/files.ts';
import { lacks, ROOT } from '../support/needs.ts';
import { cli } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, oilTown } from '../support/service.ts';

function study(settings, input = {}) {
  const config = configOf(settings);
  return studyOf(studyCase(config, [...config.vessels.values()][0], input));
}

test("Sant Joan's silo takes its 53 t in a handful of winter loads", async () => {
  const { stdout } = await cli([
    'study',
    '--config',
    join(ROOT, 'examples/sant-joan.yaml'),
    '--vessel',
    'sitja',
    '--json',
  ]);
  const { loadsPerYear, quantityPerYear, lowestDays, canHold, years } = JSON.parse(stdout);
  expect([quantityPerYear, canHold, years.cold.dryDays]).toEqual([53, true, 0]);
  // No load is over the 11.9 t that fit, nor under three tenths of that.
  expect([loadsPerYear > 53 / 11.9, loadsPerYear < 53 / 3.5, lowestDays > 0]).toEqual([true, true, true]);
  expect([years.mild.quantityPerYear < 53, years.cold.quantityPerYear > 53, years.normal.months[6].loads]).toEqual([
    true,
    true,
    0,
  ]);
});

test('a steady tank comes to what a hand calculation gives', () => {
  const { years, daysWhenFull, manual, payback } = study(oilTown({ vessel: { usage: 'steady', annualUse: 14_600 } }), {
    tripCost: 100,
    lookCost: 5,
    equipmentCost: 900,
  });
  // 40 L a day. Ordered at 17 days' worth, 680 L, a load is 1,900 - 680 = 1,220 L, and a year takes twelve.
  expect(Math.abs(years.normal.loadsPerYear - 12)).toBeLessThan(0.8);
  expect(Math.abs(years.normal.lowestDays - 15)).toBeLessThan(2);
  // 1,900 L at a cold year's 44 L a day.
  expect(Math.abs(daysWhenFull - 1900 / 44)).toBeLessThan(3.5);
  expect(manual.years.normal.loadsPerYear).toBeGreaterThanOrEqual(years.normal.loadsPerYear);
  expect(payback.savingPerYear).toBeCloseTo(
    100 * (manual.years.normal.loadsPerYear - years.normal.loadsPerYear) + 52 * 5,
    1,
  );
});

test('a silo that is too small is said not to hold the days, and monthly totals set the season', () => {
  const monthlyUse = [0, 0, 0, 0, 0, 60, 60, 60, 0, 0, 0, 0];
  const { canHold, conclusions, quantityPerYear, years } = study(example('sant-joan'), { capacity: 20, monthlyUse });
  expect([canHold, quantityPerYear, years.normal.months[1].loads]).toEqual([false, 45, 0]);
  expect(conclusions[1].en).toMatch(/^It cannot hold 15 days/);
});

test('what is missing is named', () => {
  expect(() => study(oilTown())).toThrow(/needs the yearly use/);
  expect(() => study(oilTown(), { annualUse: 5000 })).toThrow(/mean temperature of each month/);
  expect(() => study(oilTown({ vessel: { contract: undefined } }))).toThrow(/under no contract/);
});

test('a history by day or by month gives twelve totals, and one with a month missing is refused', async () => {
  const read = (rows) => readMonthlyUse(Buffer.from(`Fecha;Consumo\n${rows.join('\n')}`), {});
  const days = Array.from(
    { length: 365 },
    (_, day) => `${new Date(Date.UTC(2025, 0, day + 1)).toISOString().slice(0, 10)};2,5`,
  );
  const months = Array.from({ length: 12 }, (_, month) => `28/${month + 1}/2025;${10 * month}`);
  expect([(await read(days))[0], (await read(months))[11]]).toEqual([77.5, 110]);
  await expect(read(days.slice(0, 300))).rejects.toThrow(/month 11/);
});

test.skipIf(lacks('pdftotext'))('the annex has the figures of the API, in Catalan', async () => {
  const rig = await driven(testScope(), example('sant-joan'));
  const { loadsPerYear } = await rig.get('/vessels/sitja/study?annualUse=200');
  const text = await pdfText((await rig.call('GET', '/vessels/sitja/study.pdf?annualUse=200&lang=ca')).bytes);
  expect(text).toContain(`Un any normal requereix 50 t, en ${loadsPerYear.toLocaleString('ca')} càrregues`);
  expect(text).toMatch(/Estelles d'Exemple.*Hipòtesis de càlcul.*anys simulats/s);
  await expect(rig.get('/vessels/sitja/study?normals=1,2,3')).rejects.toThrow(/^400/);
});
