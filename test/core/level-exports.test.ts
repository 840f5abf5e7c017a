import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSheets } from '../../core/files/sheets.ts';
import { readHistory } from '../../ingest/imports/read-history.ts';
import { readLevelFile } from '../../ingest/level-file.ts';
import { levelOf } from '../../ingest/levels/sensor/convert.ts';
import { saved, vesselOf, workbook } from '../support/files.ts';
import { ROOT } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { HOUR, iso } from '../support/service.ts';

const sample = (name) => readFileSync(join(ROOT, 'test/fixtures/files', name));
const TANK = vesselOf();
// 17 L to the centimetre.
const SHAPED = { shape: { kind: 'box', length: 1.7, width: 1, height: 1.2 } };
const START = Date.UTC(2026, 0, 1);

async function litres(content, options = {}, vessel = TANK) {
  const readings = await readLevelFile(Buffer.from(content), vessel, { timezone: 'UTC', ...options }, 0);
  return readings.map((reading) => ({ time: reading.time, level: levelOf(reading, vessel).level }));
}
const levels = async (...args) => (await litres(...args)).map(({ level }) => Math.round(level));
const asked = (...args) =>
  litres(...args).then(
    () => null,
    ({ option, choices, message }) => (option ? { option, choices } : message),
  );
const hourly = (heading, cells) =>
  [heading, ...cells.map((cell, hour) => `${iso(START + hour * HOUR)},${cell}`)].join('\n');

// All hold the same 200 readings, six hours apart, rounded in different ways.
const REFERENCE = [
  ...sample('html.xls')
    .toString()
    .matchAll(/<td>([\d.]+)<\/td>/g),
].map(([, value]) => Number(value));

test.each([
  ['influx2-annotated.csv', 0],
  ['influx2-plain.csv', 0],
  ['grafana-percent.csv', 1.1],
  ['level-pct-heading.csv', 1.1],
  ['unit-column-pct.csv', 1.1],
  ['percent-cells.xlsx', 1.1],
  ['gallons-heading.csv', 0.5],
  ['grafana-formatted-kL.csv', 5.1],
  ['levels.ods', 0],
  ['html.xls', 0],
  ['thingspeak-cet.csv', 0, {}, -HOUR],
  ['ha-two-tanks.csv', 0, { series: 'sensor.school_tank' }, 123],
  ['ha-two-entities.csv', 1.1, { series: 'sensor.oil_tank_percent' }, 125],
  ['level-cm-heading.csv', 0.9, {}, 0, SHAPED],
])('%s gives the tank’s litres', async (name, tolerance, options = {}, shift = 0, entry = {}) => {
  const read = await litres(sample(name), options, vesselOf(entry));
  expect(read.map(({ time }) => time)).toEqual(REFERENCE.map((_, index) => START + index * 6 * HOUR + shift));
  expect(Math.max(...read.map(({ level }, index) => Math.abs(level - REFERENCE[index])))).toBeLessThanOrEqual(
    tolerance,
  );
});

test('of two time columns the finer is taken, wherever it stands, unless the other is named', async () => {
  expect((await litres(sample('two-time-columns.csv')))[5]).toEqual({ time: Date.UTC(2026, 0, 5, 5), level: 895 });
  const daily = 'day,at,level\n2026-01-05,2026-01-05 08:00,900\n2026-01-06,2026-01-06 09:00,880';
  expect(iso((await litres(daily))[1].time)).toContain('06T09:00');
  expect(iso((await litres(daily, { timeColumn: 'day' }))[1].time)).toContain('06T00:00');
  const exported = 'exported,at,level\n2026-03-01 10:00,2026-01-05 08:00,900\n2026-03-01 10:00,2026-01-06 09:00,880';
  expect(iso((await litres(exported))[1].time)).toContain('01-06T09:00');
});

test.each([
  ['ha-two-tanks.csv', sample('ha-two-tanks.csv'), ['sensor.school_tank', expect.any(String)]],
  ['ha-two-entities.csv', sample('ha-two-entities.csv'), ['sensor.oil_tank', 'sensor.oil_tank_percent']],
  ['two-tanks.csv', sample('two-tanks.csv'), ['A', 'B']],
  ['numbered tanks', hourly('time,tank,x', ['1,900', '2,500', '1,890', '2,490']), ['1', '2']],
  [
    'an unknown heading',
    hourly('time,on,level', ['escola,900', 'pavelló,500', 'ESCOLA,890', 'pavello\u0301,490']),
    ['escola', 'pavelló'],
  ],
])('several series are asked about: %s', async (_, content, choices) => {
  expect(await asked(content)).toEqual({ option: 'series', choices });
});

test('who read the gauge, or a sensor that was replaced, makes no second series', async () => {
  expect(await levels(hourly('time,by,level', ['a,900', 'b,890', 'a,880', 'b,870']))).toEqual([900, 890, 880, 870]);
  expect(await levels(hourly('time,sensor,level', ['a,900', 'a,890', 'b,880', 'b,870']))).toEqual([900, 890, 880, 870]);
});

test.each([
  ['time,level', ['1.05 kL', '950 L'], [1050, 950]],
  ['time,level', ['80 %', '79'], [1600, 1580]],
  ['time,% full', ['80'], [1600]],
  ['time,levelPct', ['80'], [1600]],
  ['time,Nivel en m3', ['1.5'], [1500]],
  ['time,Level (imp gal)', ['100'], [455]],
  ['time,US gallons', ['100'], [379]],
  ['time,Tank 2000 kg', ['1500'], [1500]],
  ['time,Level in tank', ['1500'], [1500]],
])('the unit is found in %s with %j', async (heading, cells, expected) => {
  expect(await levels(hourly(heading, cells))).toEqual(expected);
});

test('a unit that is unclear is asked about, and the answer settles it', async () => {
  const bare = hourly('time,level', [80, 79, 78, 77, 76]);
  expect(await asked(bare)).toEqual({ option: 'unit', choices: ['%', 'L'] });
  expect([(await levels(bare, { unit: '%' }))[0], (await levels(bare, { unit: 'L' }))[0]]).toEqual([1600, 80]);
  const gallons = hourly('time,gallons', [300]);
  expect(await asked(gallons)).toEqual({ option: 'unit', choices: ['gal', 'impgal'] });
  expect(await levels(gallons, { unit: 'impgal' })).toEqual([1364]);
  expect(await asked(sample('grafana-percent.csv'), { unit: 'L' })).toEqual({ option: 'unit', choices: ['%'] });
});

test('centimetres need a shape, and are asked about where they could be measured from either end', async () => {
  const either = { option: 'quantity', choices: ['fill_height', 'distance'] };
  expect(await asked(sample('level-cm-heading.csv'))).toMatch(
    /^The values are in cm, and only the vessel’s shape[^\n]*$/,
  );
  expect(await asked(hourly('time,cm', [50]), {}, vesselOf(SHAPED))).toEqual(either);
  const growing = hourly(
    'time,level_cm',
    Array.from({ length: 30 }, (_, index) => 20 + index),
  );
  expect(await asked(growing, {}, vesselOf(SHAPED))).toEqual(either);
  expect((await levels(growing, { quantity: 'distance' }, vesselOf(SHAPED)))[0]).toBe(1700);
});

test.each([
  ['%PDF-1.7 and so on', /in PDF format.*CSV or xlsx/],
  ['[{"time": "2026-01-01", "level": 5}]', /in JSON format/],
  ['<?xml version="1.0"?><Workbook><Worksheet/></Workbook>', /in XML format/],
])('%j is named for what it is', async (content, message) => {
  expect(await asked(content)).toMatch(message);
});

test('only the sheets asked for are read, if there are any', async () => {
  const bytes = workbook({ Notes: [['a']], Prices: [['b']] });
  const cells = async (named) => (await readSheets(bytes, named)).map(({ name, rows }) => name + rows[0].cells);
  expect([await cells(/prices/i), await cells(/none/)]).toEqual([['Pricesb'], ['Notesa', 'Pricesb']]);
});

test('a file streamed from the disk reads as written, whatever its order, quotes, line ends and encoding', async () => {
  const scope = testScope();
  const hours = Array.from({ length: 3000 }, (_, hour) => hour);
  const orders = fc.oneof(
    fc.constant(hours),
    fc.constant(hours.toReversed()),
    fc.shuffledSubarray(hours, { minLength: hours.length }),
  );
  const remarks = fc.constantFrom('', 'añadido', '"one;\ntwo ""2"""');
  await fc.assert(
    fc.asyncProperty(
      orders,
      remarks,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('utf8', 'latin1', 'utf16le'),
      async (order, remark, end, encoding) => {
        const rows = order.map((hour) =>
          `${iso(START + hour * HOUR)};${500 + hour / 4};${remark}`.replace(/\.(?=\d+;[^;]*(;\ntwo.*)?$)/, ','),
        );
        const bytes = Buffer.from(['fecha;nivel;nota', ...rows].join(end), encoding);
        const { times, values } = await readHistory(
          { path: saved(scope, 'levels.csv', bytes), length: bytes.length },
          TANK,
          {},
        );
        expect([[...times], [...values]]).toEqual([
          hours.map((hour) => START + hour * HOUR),
          hours.map((hour) => 500 + hour / 4),
        ]);
      },
    ),
    { numRuns: 15, seed: 7 },
  );
});

test('a fault far down a file is reported with its line', async () => {
  const cells = Array.from({ length: 5000 }, (_, index) => (index === 4500 ? 'full' : '"900"'));
  expect(await asked(hourly('time,level', cells))).toBe('Line 4,502: "full" is not a number.');
});
