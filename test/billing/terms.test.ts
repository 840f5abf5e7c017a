import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { DIESEL, edited, list, palamos, sales, totals } from '../support/fleet.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, example, HOUR, oilTown, winter } from '../support/service.ts';
import { OIL, oneTank, town, wood } from '../support/towns.ts';

const PALAMOS = example('palamos');
const withDiscount = (discount) => edited(PALAMOS, { price: { ...PALAMOS.contracts[0].price, discount } });
const OTHER = { id: 'altra', name: 'Altra S.A.', taxId: 'A00000009' };
const inFile = (rig) => parse(readFileSync(rig.file, 'utf8')).contracts[0];

/** Three closed months of 20 sales each, and one sale on 1 April. 150.60 is 124.46 + 26.14 at 21%. */
async function closedQuarter(settings) {
  const { rig, load } = await palamos('2026-04-03T09:00', settings);
  for (const date of ['2026-02-01', '2026-03-01', '2026-04-01'])
    await rig.post('/prices', { series: 'girona-diesel', date, value: '1.437' });
  await load(list(...['01', '02', '03'].flatMap((month) => sales(month, 20)), ...sales('04', 1)));
  for (const month of ['01', '02', '03']) await rig.post(`${DIESEL}/statements/2026-${month}/close`);
  return { rig, load, april: () => rig.get(`${DIESEL}/statements/2026-04`) };
}

/** What the released version left: everything but the record of terms. */
async function upgrade(rig, settings) {
  rig.service.services.context.db.exec('DELETE FROM contract_terms; DELETE FROM memberships');
  await rig.restart(settings);
  await rig.step();
}

test('an edit of the config applies from then on, and never to the past', async () => {
  const { rig, load, april } = await closedQuarter();
  const changed = edited(withDiscount(0.2), {
    vatPercent: 10,
    ticketFields: ['odometer'],
    breaches: PALAMOS.contracts[0].breaches,
  });
  await rig.reconfigure(changed);
  await rig.restart();
  await rig.stepTo(winter('2026-04-20T09:00'));
  expect(totals(await april())).toEqual(['124.46', '26.14', '150.60']);
  expect(await rig.get('/penalties')).toEqual([]);

  // 1.1 × 1.437 − 0.2 = 1.381 €/L: 138.10 is 125.55 + 12.55 at 10%.
  await load(list('10/04/2026;08:00;0001BBB;Brigada;Gasóleo A;100;138,10;sí'));
  expect(totals(await april())).toEqual(['250.01', '38.69', '288.70']);
  expect(await rig.get('/penalties')).toMatchObject([{ title: expect.stringContaining('odometer') }]);
  const { differsFromConfig } = await rig.get(`${DIESEL}/terms`);
  expect(differsFromConfig.map(({ key }) => key)).toEqual(['vatPercent', 'price', 'ticketFields']);
});

test('a dated change typed into the file reaches the past only when a manager says so', async () => {
  const { rig, april } = await closedQuarter();
  await rig.reconfigure(edited(PALAMOS, { changes: [{ from: '2026-04-01', vatPercent: 10 }] }));
  expect((await april()).vat).toBe('26.14');
  await rig.post(`${DIESEL}/terms`, { fromConfig: ['vatPercent'], reason: 'Royal decree' });
  expect(totals(await april())).toEqual(['136.91', '13.69', '150.60']);
  expect((await rig.get(`${DIESEL}/terms`)).differsFromConfig).toEqual([]);
});

test('a mistyped discount is corrected with a reason, as its preview said, and nothing else moves', async () => {
  const { rig, april } = await closedQuarter(withDiscount(0.75));
  const march = await rig.get(`${DIESEL}/statements/2026-03`);
  await rig.reconfigure(edited(withDiscount(0.75), { vatPercent: 10 }));
  const correction = { terms: { price: { discount: '0.075' } }, reason: 'A zero was missing' };
  await expect(rig.post(`${DIESEL}/terms`, { ...correction, reason: undefined })).rejects.toThrow(/^400/);

  // 61 sales go from 83.10 to 150.60, and each month's invoice was taken for an overcharge.
  const preview = await rig.post(`${DIESEL}/terms/preview`, correction);
  expect(preview).toMatchObject({
    repriced: 61,
    repricedInClosedMonths: 60,
    months: [{ month: '2026-04', before: { total: '83.10' }, after: { total: '4200.60' } }],
    faultsWithdrawn: { count: 4, amount: '2000.00' },
  });
  expect([(await april()).total, inFile(rig).price.discount]).toEqual(['83.10', 0.75]);

  expect(await rig.post(`${DIESEL}/terms`, correction)).toEqual(preview);
  await rig.restart();
  expect(inFile(rig).price.discount).toBe(0.075);
  expect(await april()).toMatchObject(preview.months[0].after);
  expect((await april()).lines.at(-1).vat).toBe('26.14');
  expect(await rig.get(`${DIESEL}/statements/2026-03`)).toEqual(march);
  expect(await rig.get('/penalties?state=proposed')).toEqual([]);
  expect((await rig.get(`${DIESEL}/terms`)).history.at(-1).text).toContain('A zero was missing');
});

test('a correction of a past period leaves the file and the rest alone; bad ones are refused', async () => {
  const { rig, april } = await closedQuarter();
  const send = (body) => rig.post(`${DIESEL}/terms`, { reason: 'Audit', ...body });
  await send({ from: '2026-02-01', until: '2026-02-28', terms: { price: { discount: 0.085 } } });
  // February's 20 sales are 1.00 less each.
  expect([(await april()).total, inFile(rig).price.discount, inFile(rig).changes]).toEqual([
    '130.60',
    0.075,
    undefined,
  ]);
  await expect(send({})).rejects.toThrow(/^400 Give at least one/);
  await expect(send({ terms: { supplier: 'nobody' } })).rejects.toThrow(/^400 .*nobody/);
  await expect(send({ terms: { price: { perMWh: 40 } } })).rejects.toThrow(/^400 .*price\.perMWh/);
  await expect(send({ until: '2026-05-01', terms: { vatPercent: 4 } })).rejects.toThrow(/^400 .*past day/);
});

test('a new supplier takes over from a date, with its own account and its own view', async () => {
  const { rig, load } = await palamos('2026-03-03T09:00', { ...PALAMOS, suppliers: [...PALAMOS.suppliers, OTHER] });
  await load(list(...sales('01', 1), ...sales('02', 20)));
  await rig.post(`${DIESEL}/terms`, { from: '2026-02-16', terms: { supplier: 'altra' }, reason: 'Assignment' });
  expect(inFile(rig).changes).toEqual([{ from: '2026-02-16', reason: 'Assignment', supplier: 'altra' }]);
  const { id } = await rig.post(`${DIESEL}/faults`, {
    severity: 'very-serious',
    description: 'Water',
    time: '2026-02-02T10:00',
  });
  await rig.post(`/penalties/${id}/decision`, { decision: 'confirmed', reason: 'Analysed' });
  await rig.post(`${DIESEL}/faults`, { severity: 'minor', description: 'Not yet told', time: '2026-02-20T10:00' });
  expect((await rig.get(`${DIESEL}/statements/2026-02`)).suppliers).toMatchObject([
    { id: 'benzinera', total: '2259.00', toPay: '759.00' },
    { id: 'altra', total: '753.00', toPay: '753.00' },
  ]);

  const as = async (supplier) =>
    rig.as((await rig.post('/tokens', { name: supplier, role: 'supplier', supplier })).token);
  const [former, present] = [await as('benzinera'), await as('altra')];
  const own = await present.get(`${DIESEL}/statements/2026-02?supplier=benzinera`);
  expect(own).toMatchObject({ supplier: OTHER.name, payable: '753.00', budget: null, pending: [] });
  expect(own.lines).toHaveLength(5);
  expect(await present.get('/statements')).toMatchObject([{ id: 'palamos-diesel', from: '2026-02' }]);
  expect((await former.get(`${DIESEL}/statements/2026-01`)).total).toBe('150.60');
  const refused = [
    await present.call('GET', `${DIESEL}/statements/2026-01/statement.csv`),
    await present.call('GET', '/contracts/palamos-petrol/statements/2026-02'),
    await former.call('GET', `${DIESEL}/statements/2026-03`),
  ];
  expect(refused.map(({ status }) => status)).toEqual([404, 404, 404]);
});

test('a chip load delivered after a VAT cut is billed at the new rate', async () => {
  const cut = (settings) => edited(settings, { changes: [{ from: '2026-01-07', vatPercent: 10 }] });
  const { rig, order, deliver } = await town('sant-joan', cut);
  const number = await order('2026-01-05T09:00', 'sitja', 2, 11);
  const note = { number: 'E1', quantity: 12, moisture: [27, 27, 27, 27, 27], fields: wood('privada') };
  await deliver('2026-01-07T10:00', number, note, ['moisture-printout', 'certificate']);
  expect(totals(await rig.get('/contracts/sant-joan/statements/2026-01'))).toEqual(['1834.97', '183.50', '2018.47']);
});

const oil = (contract, more) =>
  oilTown({
    vessel: { mode: 'watch' },
    contract,
    suppliers: [{ id: 'gasoleos', name: 'Gasóleos' }, OTHER],
    ...more,
  });
const discount = (discountPercent) => ({ price: { kind: 'bulletin', series: 'heating-oil', discountPercent } });

test("an order keeps its price and supplier through an edit, takes its delivery's VAT, and follows a correction", async () => {
  const { rig, order, deliver } = await oneTank(oil());
  const lines = async () =>
    (await rig.get(`${OIL}/statements/2026-01`)).lines.map(({ supplier, net, total }) => [supplier.id, net, total]);
  await deliver(await order(100), { quantity: 100 });
  await rig.step(DAY);
  const open = await order(200);
  await rig.reconfigure(oil({ vatPercent: 10, ...discount(20) }));
  await rig.step(HOUR);
  await deliver(open, { quantity: 200 });
  await rig.reconfigure(oil({ vatPercent: 10, ...discount(20), supplier: 'altra' }));
  await rig.step(2 * DAY);
  await deliver(await order(300), { quantity: 300 });
  const billed = [
    ['gasoleos', '74.38', '90.00'],
    ['gasoleos', '163.64', '180.00'],
    ['altra', '218.18', '240.00'],
  ];
  expect(await lines()).toEqual(billed);

  await rig.post(`${OIL}/terms`, { fromConfig: ['price'], reason: 'The bid said 20%' });
  expect((await lines()).map(([, , total]) => total)).toEqual(['80.00', '160.00', '240.00']);
});

test('data from before terms were recorded keeps them, even if the config is edited at the upgrade', async () => {
  const fleet = await closedQuarter();
  await upgrade(fleet.rig, {
    ...edited(withDiscount(0.05), { vatPercent: 10, supplier: 'altra' }),
    suppliers: [...PALAMOS.suppliers, OTHER],
  });
  expect((await fleet.april()).lines).toHaveLength(1);
  expect(await fleet.rig.get('/penalties')).toEqual([]);

  const { rig, order, deliver } = await oneTank(oil());
  await deliver(await order(100), { quantity: 100 });
  await rig.step(3 * DAY);
  await deliver(null, { quantity: 200 });
  await upgrade(rig, oil({ vatPercent: 10, ...discount(20), supplier: 'altra' }));
  expect(await rig.get(`${OIL}/statements/2026-01`)).toMatchObject({
    supplier: 'Gasóleos',
    net: '223.14',
    total: '270.00',
  });
});

test('the service report follows the contract that a vessel was under at the time', async () => {
  const under = (contract) => ({
    suppliers: [OTHER],
    contracts: ['old', 'new'].map((id) => ({ id, supplier: 'altra' })),
    vessels: [{ id: 'school', unit: 'L', capacity: 2000, contract, mode: 'watch', usage: 'steady', annualUse: 876 }],
  });
  const rig = await driven(testScope(), under('old'));
  const report = (id) => rig.get(`/contracts/${id}/report?from=2026-01-01&until=2026-01-31`);
  await rig.hours(30, (hour) => ({ school: 1500 - hour / 10 }));
  const before = await report('old');
  await rig.reconfigure(under('new'));
  await rig.hours(10, (hour) => ({ school: 1497 - hour / 10 }));
  expect(await report('old')).toEqual(before);
  expect(before.uptime).toMatchObject({ count: 30, of: 30 });
  expect((await report('new')).vessels).toMatchObject([{ id: 'school', uptime: { count: 10, of: 10 } }]);
});
