import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readFacturae } from '../../billing/invoices/facturae.ts';
import { parsePrices } from '../../billing/prices/price-files.ts';
import { taxesInName } from '../../billing/prices/price-taxes.ts';
import { isInForce } from '../../contract/price.ts';
import { isoDay, parseIsoDay } from '../../core/time.ts';
import { workbook } from '../support/files.ts';
import { lacks, shared } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, winter } from '../support/service.ts';

const HEATING_OIL = { kind: 'bulletin', series: 'heating-oil', country: 'ES', vatIncluded: true };

async function imported(bytes, query = '') {
  const rig = await driven(testScope(), example('maria'), winter('2026-02-01T00:00'));
  await rig.post(`/prices/import${query}`, bytes);
  const series = await rig.get('/prices');
  return Object.fromEntries(
    series.map((each) => [each.series, each.prices.map(({ date, value }) => `${date} ${value}`)]),
  );
}

describe.skipIf(lacks('shared'))('real files', () => {
  const bulletin = (name) => readFileSync(shared(`bulletin/${name}`));

  test.each(['latest_prices_with_taxes.xlsx', 'latest_prices_raw_data.xlsx'])(
    '%s gives Spain’s prices',
    async (name) => {
      expect(await imported(bulletin(name))).toEqual({
        'heating-oil': ['2022-08-22 1331.46'],
        diesel: ['2022-08-22 1816.15'],
        petrol: ['2022-08-22 1786.97'],
      });
    },
  );

  test("the history workbook gives Spain's heating oil under its misspelt heading", async () => {
    const { prices } = await parsePrices(bulletin('history-2025-04.xlsx'), [HEATING_OIL], {});
    expect(prices.length).toBeGreaterThan(1000);
    expect(prices[0]).toEqual({ series: 'heating-oil', day: parseIsoDay('2025-04-07'), value: '922.06' });
  });

  test('the current weekly file is taken as it is', async () => {
    expect((await imported(bulletin('weekly-2026-08-03.xlsx')))['heating-oil']).toEqual(['2026-08-03 1269.99']);
  });

  test('the workbook without taxes is refused', async () => {
    await expect(imported(bulletin('latest_prices_without_taxes.xlsx'))).rejects.toThrow(/^400 .*without taxes/);
  });

  test('a weekly CSV is read to its last row', async () => {
    const bytes = bulletin('spain-heating-oil-weekly.csv');
    const [date, value] = bytes.toString().trim().split('\n').at(-1).split(',');
    expect((await imported(bytes, '?series=heating-oil'))['heating-oil'][0]).toBe(`${date} ${Number(value)}`);
  });

  test('a Facturae invoice adds up to its own total', () => {
    const { invoices, lines } = readFacturae(readFileSync(shared('facturae/fuel-invoice.xml')));
    expect(lines.reduce((sum, { net }) => sum + Number(net), 0)).toBeCloseTo(Number(invoices[0].net), 2);
    expect(lines[0].order).not.toBeNull();
  });
});

test('the current weekly layout is read by its labels', async () => {
  const Sheet1 = [
    [
      'in EUR',
      'Gas oil de chauffage Heating gas oil Heizöl (II)',
      'Euro-super 95 (I)',
      'Gas oil automobile Automotive gas oil Dieselkraftstoff (I)',
    ],
    [new Date('2026-01-12'), '1000 l', '1000 l', '1000 l'],
    ['Slovenia', 1, 2, 3],
    ['Spain', 935.53, 1450.2, 1390],
  ];
  expect(await imported(workbook({ Sheet1 }))).toEqual({
    'heating-oil': ['2026-01-12 935.53'],
    diesel: ['2026-01-12 1390'],
    petrol: ['2026-01-12 1450.2'],
  });
});

test('the history workbook is read from the sheet with taxes, past empty weeks', async () => {
  const sheet = (kind, price) => [
    ['Consumer prices', `FR_price_${kind}_tax_heating_oil`, `ES_price_${kind}_tax_heESing_oil`],
    [null, 'Heating gas oil', 'Heating gas oil'],
    ['Date', '1000 l', '1000 l'],
    [new Date('2026-01-19'), 1100, price],
    [new Date('2026-01-12'), 1100, null],
    [new Date('2026-01-05'), 1100, price - 10],
  ];
  const file = workbook({ 'Prices wo taxes': sheet('wo', 700), 'Prices with taxes': sheet('with', 950) });
  expect((await imported(file))['heating-oil']).toEqual(['2026-01-19 950', '2026-01-05 940']);
});

test('a table from a Spanish Excel reads like a clean one, and a bad row is named', async () => {
  const table = (price) =>
    Buffer.from(`Boletín petrolero\nFecha;Precio\n05/01/2026;935,53\n19/01/2026;${price}\n`, 'latin1');
  const prices = await imported(table('1.001,10'), '?series=heating-oil');
  expect(prices['heating-oil']).toEqual(['2026-01-19 1001.1', '2026-01-05 935.53']);
  await expect(imported(table('caro'), '?series=heating-oil')).rejects.toThrow(/^400 .*Line 4/s);
});

test('a bulletin is in force for seven days, and a mean for its month', () => {
  const monday = parseIsoDay('2026-01-05');
  const inForce = (rule, days) => days.map((after) => isInForce(rule, { day: monday }, monday + after));
  expect(inForce(HEATING_OIL, [-1, 0, 6, 7, 13])).toEqual([false, true, true, false, false]);
  expect(inForce({ kind: 'reference' }, [-5, -4, 26, 27])).toEqual([false, true, true, false]);
});

test.each([
  ['Weekly Oil Bulletin Weekly prices with Taxes - 2026-08-03.xlsx', 'with'],
  ['Weekly%20prices%20without%20taxes%20(1).xlsx', 'without'],
  ['prices_wo_taxes.xlsx', 'without'],
  ['boletín sin impuestos.xlsx', 'without'],
  ['butlletí amb impostos.xlsx', 'with'],
  ['weekly-2026-08-03.xlsx', null],
])('the name %s says: %s taxes', (name, said) => {
  expect(taxesInName(name)).toBe(said);
});

test('a weekly file that does not say whether it includes taxes never overwrites a taxed price unasked', async () => {
  const rig = await driven(testScope(), example('maria'), winter('2026-02-01T00:00'));
  const weekly = (date, price, others = []) =>
    Buffer.from(
      ['in EUR;Heating gas oil;Euro-super 95', `${date};1000 l;1000 l`, `Spain;${price};`, ...others].join('\n'),
    );
  const send = (file, query = '') => rig.post(`/prices/import${query}`, file);
  const stored = async () => (await rig.get('/prices'))[0].prices.map(({ value }) => value);
  const asked = /^400 Does this bulletin include taxes/;

  const countries = Array.from({ length: 12 }, (_, index) => `Country ${index};700;720`);
  await expect(send(weekly('2026-01-12', 680, countries))).rejects.toThrow(asked);
  await expect(send(weekly('2026-01-12', 935.53), '?name=prices without taxes.xlsx')).rejects.toThrow(/By its name/);
  await send(weekly('2026-01-12', 935.53));
  await expect(send(weekly('2026-01-12', 676.46))).rejects.toThrow(asked);
  await expect(send(weekly('2026-01-12', 930))).rejects.toThrow(asked);
  await expect(send(weekly('2026-01-19', 680), '?name=prices with taxes.xlsx')).rejects.toThrow(asked);
  expect(await stored()).toEqual(['935.53']);

  await send(weekly('2026-01-19', 951.1));
  await send(weekly('2026-01-12', 930), '?name=prices with taxes.xlsx');
  await send(weekly('2026-01-26', 700), '?taxes=included');
  expect(await stored()).toEqual(['700', '951.1', '930']);
});

const datedIn = async (text, rule) =>
  (await parsePrices(Buffer.from(text), [rule], {})).prices.map(({ day, value }) => `${isoDay(day)} ${value}`);

test.each(['2026-01-12', '12 January 2026', '46034'])(
  'a weekly file dated %s is not given the date of its printout',
  async (date) => {
    const text = `Exported on;2026-02-02\nin EUR;Heating gas oil\n${date};1000 l\nSpain;935.53`;
    expect(await datedIn(text, HEATING_OIL)).toEqual(['2026-01-12 935.53']);
  },
);

test('monthly means may be listed by month, with no day', async () => {
  const text = 'Mes;Preu\n2026-01;1,437\n02/2026;1,45\nmarç del 2026;1,502\nabril de 2026;1,5';
  expect(await datedIn(text, { kind: 'reference', series: 'girona', vatIncluded: true })).toEqual([
    '2026-01-01 1.437',
    '2026-02-01 1.45',
    '2026-03-01 1.502',
    '2026-04-01 1.5',
  ]);
});
