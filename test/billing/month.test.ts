import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { share } from '../../billing/reports/report.ts';
import { pdfText } from '../support/files.ts';
import { facturae } from '../support/invoice.ts';
import { lacks } from '../support/needs.ts';
import { decide, note, orderedUnwatched } from '../support/orders.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, winter } from '../support/service.ts';
import { mariaJanuary, OIL, town, wood } from '../support/towns.ts';

const totals = ({ net, vat, total, deductions, payable }) => [net, vat, total, deductions, payable];

const JANUARY = '/contracts/maria-heating/statements/2026-01';
const JANUARY_TOTALS = ['1542.45', '323.91', '1866.36', '29.75', '1836.61'];

test("María's January comes to the cent, and stays as it was closed", async () => {
  const rig = await mariaJanuary();
  await expect(rig.post(`${JANUARY}/close`)).rejects.toThrow(/^409/);
  await rig.stepTo(winter('2026-02-02T09:00'));
  const closed = await rig.post(`${JANUARY}/close`);
  expect(totals(closed)).toEqual(JANUARY_TOTALS);
  expect(closed.lines.filter(({ provisional }) => provisional).map(({ total }) => total)).toEqual(['342.40']);
  expect(totals(await rig.get(`${JANUARY}?site=canada`))).toEqual(['424.45', '89.14', '513.59', '29.75', '483.84']);
  await expect(rig.post(`${JANUARY}/close`)).rejects.toThrow(/^409/);

  // The missing week: 400 L × 0.9 = 360.00 = 297.52 + 62.48.
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-26', value: '1000' });
  await rig.restart();
  expect(await rig.get(JANUARY)).toEqual(closed);
  const february = await rig.get('/contracts/maria-heating/statements/2026-02');
  expect(totals(february)).toEqual(['14.54', '3.06', '17.60', '0.00', '17.60']);
  expect(february.budget).toMatchObject({ used: '1883.96' });
});

test.skipIf(lacks('pdftotext'))('the statement has the same figures as a PDF and for a Spanish Excel', async () => {
  const rig = await mariaJanuary();
  const text = await pdfText((await rig.call('GET', `${JANUARY}/statement.pdf?lang=en`)).bytes);
  for (const figure of ['0.841977', '1,010.37', '323.91', '1,836.61']) expect(text).toContain(figure);
  const { bytes } = await rig.call('GET', `${JANUARY}/statement.csv?lang=es`);
  expect(bytes.toString()).toMatch(/^\uFEFF.*;.*;835,02;175,35;1010,37/s);
});

test('an invoice is checked line by line', async () => {
  const rig = await mariaJanuary();
  const right = { order: 'PED-2026-0001', note: 'A1', quantity: 1200, unit: '04', net: 835.02 };
  const check = (...invoices) =>
    rig.post(`${JANUARY}/invoice-check`, Buffer.from(facturae('ESB00000000', ...invoices)));
  const problems = async (...invoices) => (await check(...invoices)).lines.flatMap((line) => line.problems).join(' ');
  expect(await check([right])).toMatchObject({ matches: true, expected: '835.02' });
  expect(await problems([{ ...right, net: 927.8 }])).toMatch(/927\.80.*835\.02/);
  expect(await problems([right], [right])).toMatch(/2,400.*1,200/);
  expect(await problems([right, { ...right, order: 'X', note: 'Z9' }])).toMatch(/statement/);
  expect(await check([{ ...right, net: 900 }], [{ ...right, net: -64.98 }])).toMatchObject({ matches: true });
  const other = await rig.post(`${JANUARY}/invoice-check`, Buffer.from(facturae('B99999999', [right])));
  expect(other).toMatchObject({ matches: false, problems: [expect.stringContaining('B99999999')] });
  for (const broken of ['<a>', '<a/>', '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', '%PDF-1.7'])
    await expect(rig.post(`${JANUARY}/invoice-check`, Buffer.from(broken))).rejects.toThrow(/^400 .*Facturae/);
});

/*
 * 6 t at 27%: 21.918 MWh × 41.86 = 917.49, VAT 192.67
 * A wet load is sent back and not billed. Its replacement, 4 t at 33%: 13.204 MWh = 552.72, VAT 116.07
 * 2 t at 30%: 6.954 MWh = 291.09, VAT 61.13, three days late: 7,713.39 × 0.0006 × 3 = 13.88, and 200 L × 1.05 = 210.00
 */
test("Sant Joan's January comes to the cent, with its service report and traceability", async () => {
  const { rig, order, deliver, confirmAll } = await town('sant-joan');
  const load = (time, number, note, quantity, moisture, origin) =>
    deliver(time, number, { number: note, quantity, moisture, fields: wood(origin) }, [
      'moisture-printout',
      'certificate',
    ]);
  const first = await order('2026-01-05T09:00', 'sitja', 15, 6);
  await load('2026-01-07T10:00', first, 'E1', 6, [27, 26, 28, 27, 27], 'forest pública');
  const second = await order('2026-01-12T09:00', 'sitja', 20, 4);
  await load('2026-01-13T10:00', second, 'E2', 4, [35, 35, 35, 37, 37], 'privada');
  await load('2026-01-14T10:00', 'COM-2026-0003', 'E3', 4, [30, 31, 32, 33, 40], 'privada');
  const third = await order('2026-01-22T10:00', 'sitja', 2, 2);
  await load('2026-01-28T09:00', third, 'E4', 2, [30, 30, 30, 30, 30], 'privada');
  await rig.post(`/orders/${third}/fossil-fuel`, { litres: 200, pricePerLitre: '1.05' });
  await confirmAll();

  const statement = await rig.get('/contracts/sant-joan/statements/2026-01');
  expect(totals(statement)).toEqual(['1761.30', '369.87', '2131.17', '223.88', '1907.29']);
  const period = 'from=2026-01-01&until=2026-01-31';
  expect(await rig.get(`/contracts/sant-joan/report?${period}`)).toMatchObject({
    onTime: { count: 2, of: 4 },
    withoutManualNotice: { count: 0, of: 3 },
    priorityOrigins: { percent: 50, promisedPercent: 30 },
  });
  const records = (await rig.get(`/contracts/sant-joan/traceability.csv?${period}`)).trim().split('\n');
  expect(records).toHaveLength(5);
  expect(records[1]).toContain("'=HYPERLINK");
});

test('the service report counts the hours with too little stock, and those with a silent sensor', async () => {
  const [{ id, supplier, deadlines }] = example('maria').contracts;
  const rig = await driven(testScope(), {
    suppliers: [{ id: supplier, name: 'S' }],
    contracts: [{ id, supplier, deadlines }],
    vessels: [
      { id: 'school', unit: 'L', capacity: 2000, contract: id, mode: 'watch', usage: 'steady', annualUse: 17_520 },
    ],
  });
  // 48 L a day from 960 L: fifteen days' use is left after five days.
  await rig.hours(240, (hour) => ({ school: 960 - 2 * hour }));
  const report = () => rig.get(`/contracts/${id}/report?from=2026-01-01&until=2026-01-31`);
  const { stocked, uptime } = await report();
  expect([Math.abs(stocked.percent - 50) < 3, uptime.percent]).toEqual([true, 100]);
  await rig.hours(240, () => ({}));
  expect((await report()).uptime.percent).toBeLessThan(60);
});

test('a share is never rounded up to the whole, or to a promise', () => {
  const percents = [
    [8759, 8760],
    [99_999, 100_000],
    [8760, 8760],
    [29.99, 100],
    [0.3 * 3, 3],
    [0, 0],
  ];
  expect(percents.map(([count, of]) => share(count, of).percent)).toEqual([99.9, 99.9, 100, 29.9, 30, null]);
});

test('an invoice with a general discount, or with no references, is matched by date, site and quantity', async () => {
  const rig = await mariaJanuary();
  const check = (...invoices) => rig.post(`${JANUARY}/invoice-check`, Buffer.from(facturae('B00000000', ...invoices)));
  const problems = async (...invoices) => (await check(...invoices)).lines.flatMap((line) => line.problems).join(' ');
  const school = { quantity: 1200, unit: '04', net: 835.02 };
  const nursery = { quantity: 400, unit: '04', net: 282.98 };
  // Before the 10%: 1,200 × 0.93553 ÷ 1.21 = 927.80, and 400 × 0.9511 ÷ 1.21 = 314.41.
  const listed = {
    lines: [
      { ...school, net: 927.8 },
      { ...nursery, net: 314.41 },
    ],
    discount: 124.22,
  };
  const right = [
    [{ lines: [{ ...school, order: 'PED-2026-0001', note: 'A1', net: 927.8 }], discount: 92.78 }],
    [[school]],
    [[{ ...nursery, date: '2026-01-27', description: 'Gasóleo B, GUARDERIA' }], [school]],
    [{ lines: [school], reference: 'EXP-12/2025' }],
    [[{ quantity: 2200, unit: '04', net: 1542.45 }]],
    [listed],
  ];
  for (const invoices of right)
    expect(await check(...invoices), JSON.stringify(invoices)).toMatchObject({ matches: true });
  expect((await check([school])).lines).toMatchObject([{ reference: 'PED-2026-0001 · A1' }]);

  expect(await problems({ ...listed, discount: 62.11 })).toMatch(/835\.02.*282\.98/);
  expect(await problems([school, school])).toMatch(/No such delivery/);
  expect(await problems([{ ...school, date: '2026-01-20' }])).toMatch(/20 Jan.*7 Jan/);
  expect(await problems([{ ...school, quantity: 1250, date: '2026-01-07' }])).toMatch(/1,250.*1,200/);
  expect(await problems([{ ...school, description: 'Guardería' }])).toMatch(/1,200.*400/);
});

test("the supplier's statement lists its loads that are not billed yet, and none of the town's undecided penalties", async () => {
  const { rig, link, driver } = await orderedUnwatched({ organisation: { name: 'María', taxId: 'P0400000A' } });
  const supplier = rig.as((await rig.post('/tokens', { name: 'oil', role: 'supplier', supplier: 'gasoleos' })).token);
  const january = `${OIL}/statements/2026-01`;
  await rig.step(5 * 24 * 3_600_000);
  const { id } = await driver.post(`${link}/notes`, note(rig));
  await rig.step();
  expect((await rig.get(january)).pending).toHaveLength(2);
  expect((await supplier.get(january)).pending).toEqual([
    expect.stringMatching(/note A1 has not been accepted.*1,000 L/),
  ]);
  await decide(rig, id, 'objected', { received: 900 });
  expect((await supplier.get(january)).pending).toEqual([
    expect.stringMatching(/note A1.*objects: Checked at the tank/),
  ]);
  await decide(rig, id, 'accepted');
  expect((await supplier.get(january)).pending).toEqual([expect.stringMatching(/no price is known for note A1/)]);

  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
  const [line] = parse(await supplier.get(`${january}/statement.csv`), { columns: true });
  // 1,000 L at 0.90 € with 21% VAT is 743.80 € without it.
  expect(line).toMatchObject({
    'Quantity to bill': '1000',
    'Unit price without VAT': '0.7438',
    'VAT %': '21',
    Net: '743.80',
    "Buyer's tax id": 'P0400000A',
  });
});
