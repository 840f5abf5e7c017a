import { expect, test } from 'vitest';
import { PNG, pdfText } from '../support/files.ts';
import { facturae } from '../support/invoice.ts';
import { lacks } from '../support/needs.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { driven, example, iso, winter } from '../support/service.ts';

const METER = { depot: 'Vélez', meterNumber: 'M-1', meterVerifiedOn: '2025-11-03' };
const wood = (originClass) => ({
  ...{ sellerReference: 'R1', carrier: 'Transports', fuelType: 'P45S A2', woodOwner: '=HYPERLINK("x")' },
  ...{ origin: 'Ripollès', originClass, transport: 'pneumatic', kilometres: 20, incidents: 'cap' },
});
const totals = ({ net, vat, total, deductions, payable }) => [net, vat, total, deductions, payable];

async function town(name) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const settings = example(name);
  const vessels = settings.vessels.map((vessel) => ({ ...vessel, mode: 'watch' }));
  const rig = await driven(scope, { ...settings, vessels, mail: smtp.settings });
  const order = async (time, vessel, level, quantity, kind = 'ordinary') => {
    await rig.stepTo(winter(time));
    await rig.post(`/vessels/${vessel}/dips`, { value: level });
    const { number } = await rig.post('/orders', { vessel, quantity, kind });
    await rig.step();
    return number;
  };
  /** The driver enters the note through the link in the order's e-mail, and the site accepts it. */
  const deliver = async (time, number, note, kinds) => {
    await rig.stepTo(winter(time));
    const mail = smtp.mails.find(({ subject, text }) => subject.includes(number) && text.includes('/link/'));
    const [link] = /\/link\/[\w-]+/.exec(mail.text);
    const delivery = await rig.as(null).post(`${link}/notes`, { time: iso(winter(time)), ...note });
    if (delivery.state === 'rejected') return rig.step();
    for (const kind of kinds)
      await rig
        .as(null)
        .post(`${link}/deliveries/${delivery.id}/attachments?kind=${kind}`, Buffer.concat([PNG, Buffer.from(kind)]));
    await rig.post(`/deliveries/${delivery.id}/decision`, { decision: 'accepted' });
    return rig.step();
  };
  const confirmAll = async () => {
    for (const { id } of await rig.get('/penalties?state=proposed'))
      await rig.post(`/penalties/${id}/decision`, { decision: 'confirmed', reason: 'Late' });
  };
  return { rig, order, deliver, confirmAll };
}

/*
 * 1,200 L × 0.93553 × 0.9 = 1,010.37 = 835.02 + 175.35
 *   600 L × 0.95110 × 0.9 =   513.59 = 424.45 +  89.14, two days and five hours late: 24,793.38 × 0.0006 × 2 = 29.75
 *   400 L in a week with no bulletin, so at 0.95110 for now: 342.40 = 282.98 + 59.42
 */
async function mariaJanuary() {
  const { rig, order, deliver, confirmAll } = await town('maria');
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '935.53' });
  const first = await order('2026-01-06T10:00', 'colegio', 500, 1200);
  await deliver('2026-01-07T09:00', first, { number: 'A1', quantity: 1200, fields: METER }, ['certificate']);
  const second = await order('2026-01-09T10:00', 'canada', 200, 600);
  await deliver('2026-01-13T15:00', second, { number: 'A2', quantity: 600, fields: METER }, ['certificate']);
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-12', value: '951.10' });
  const third = await order('2026-01-27T09:00', 'guarderia', 100, 400, 'urgent');
  await deliver('2026-01-27T16:00', third, { number: 'A3', quantity: 400, fields: METER }, ['certificate']);
  await confirmAll();
  return rig;
}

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
