import { expect, test } from 'vitest';
import { workbook } from '../support/files.ts';
import { breaches, DIESEL, edited, list, palamos, sales, sample } from '../support/fleet.ts';
import { facturae } from '../support/invoice.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, winter } from '../support/service.ts';

test("a month's list is checked, billed by department at the contract price, and imported once", async () => {
  const { rig, load } = await palamos();
  expect(breaches(await load(sample('refuellings')))).toEqual(['overcharge', 'unauthorised']);
  expect(await load(sample('refuellings'))).toMatchObject({ added: 0, known: 4 });
  expect((await rig.get('/penalties')).map(({ amount }) => amount)).toEqual(['1000.00', '500.00']);
  const { groups } = await rig.get(`${DIESEL}/statements/2026-01`);
  expect(groups.find(({ id }) => id === 'Jardineria').total).toBe('45.18');
  expect((await rig.get('/contracts/palamos-petrol/statements/2026-01')).total).toBe('63.00');

  await rig.post(`${DIESEL}/vehicles`, { plate: '9999zzz', fuel: 'diesel', department: 'Brigada' });
  expect((await rig.get('/penalties')).map(({ state }) => state)).toEqual(['withdrawn', 'proposed']);
  expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('150.60');
});

test.each([
  ['wrong-fuel', '13/01/2026;08:00;0001BBB;Brigada;Gasolina 95;10;15,75;sí'],
  ['other-goods', '13/01/2026;08:00;0001BBB;Brigada;Lavado;;6,00;sí'],
  ['over-limit', '13/01/2026;08:00;Bidó 1;Jardineria;Gasolina 95;21;33,08;sí'],
  ['missing-field', '13/01/2026;08:00;0001BBB;Brigada;Gasóleo A;10;15,06;'],
  ['unauthorised', '30/12/2025;08:00;0001BBB;Brigada;Gasóleo A;10;15,06;sí'],
])('%s is caught', async (breach, row) => {
  const { load } = await palamos();
  expect(breaches(await load(list(row)))).toEqual([breach]);
});

test('bad rows are named and nothing is imported; a workbook in English reads the same', async () => {
  const { rig, load } = await palamos();
  const good = '13/01/2026;08:00;0001BBB;Brigada;Gasóleo A;10;15,06;sí';
  await expect(load(list(good, good.replace('10;', 'diez;'), good.replace('13/01', '32/01')))).rejects.toThrow(
    /Line 3.*Line 4/s,
  );
  expect(await rig.get(`${DIESEL}/refuellings?month=2026-01`)).toEqual([]);
  const Sales = [
    ['Date', 'Plate', 'Department', 'Product', 'Litres', 'Amount'],
    [new Date('2026-01-13T08:00Z'), '0001 BBB', 'Brigada', 'Gasóleo A', 10, 15.06],
  ];
  expect(await load(workbook({ Sales }))).toMatchObject({ added: 1, flagged: [] });
  expect(await load(list(good))).toMatchObject({ added: 0, known: 1 });
});

test('a month billed on the last published price is settled at the end of the year', async () => {
  const { rig, load } = await palamos('2026-03-03T09:00');
  await load(list('13/02/2026;08:00;0001BBB;Brigada;Gasóleo A;100;150,60;sí'));
  expect(await rig.post(`${DIESEL}/statements/2026-02/close`)).toMatchObject({ total: '150.60' });
  // 1.1 × 1.5 − 0.075 = 1.575, which is 6.90 more on 100 L.
  await rig.post('/prices', { series: 'girona-diesel', date: '2026-02-01', value: '1.5' });
  expect(await rig.get(`${DIESEL}/statements/2026-03`)).toMatchObject({
    total: '0.00',
    pending: [expect.stringContaining('6.90')],
  });
  expect(await rig.get('/penalties')).toEqual([]);
  await rig.stepTo(winter('2027-01-04T09:00'));
  await rig.post(`${DIESEL}/statements/2026-11/close`);
  expect((await rig.post(`${DIESEL}/statements/2026-12/close`)).total).toBe('6.90');
});

test('a wait at the pump is charged by the completed hour', async () => {
  const { rig } = await palamos();
  const wait = { plate: '0001 BBB', from: '2026-01-20 08:00', until: '2026-01-20 10:10' };
  expect(await rig.post(`${DIESEL}/pump-delays`, wait)).toMatchObject({ amount: '200.00', state: 'proposed' });
  await expect(rig.post(`${DIESEL}/pump-delays`, wait)).rejects.toThrow(/^409/);
});

test("María's vehicles get a public promotion when it is better, and may buy AdBlue", async () => {
  const rig = await driven(testScope(), example('maria'), winter('2026-02-03T09:00'));
  const fleet = '/contracts/maria-fleet';
  await rig.post('/prices', { series: 'diesel', date: '2026-01-12', value: '1400' });
  await rig.post(`${fleet}/vehicles`, { plate: '0001BBB', fuel: 'diesel', department: 'Obras' });
  // The contract price is 1.26 €/L.
  const rows = [
    'Fecha;Hora;Estación;Matrícula;Producto;Litros;Importe;Precio promoción',
    '13/01/2026;08:00;María;0001BBB;Gasóleo A;10;12,60;1,35',
    '14/01/2026;08:00;María;0001BBB;Gasóleo A;10;12,60;1,20',
    '15/01/2026;08:00;María;0001BBB;AdBlue;5;4,00;',
  ];
  expect(breaches(await rig.post(`${fleet}/refuellings/import`, Buffer.from(rows.join('\n'))))).toEqual(['overcharge']);
  expect((await rig.get(`${fleet}/statements/2026-01`)).total).toBe('28.60');
});

test.each([
  ['own', '150,60', 0],
  ["December's, the one before", '146,50', 0],
  ["November's, when January's was long known", '168,50', 1],
])('January billed on %s mean', async (_, amount, faults) => {
  const { rig, load } = await palamos();
  await rig.post('/prices', { series: 'girona-diesel', date: '2025-11-01', value: '1.6' });
  await rig.post('/prices', { series: 'girona-diesel', date: '2025-12-01', value: '1.4' });
  await load(list(...sales('01', 1, amount)));
  expect(await rig.get('/penalties')).toHaveLength(faults);
});

test.each([
  ['closed', true],
  ['still open', false],
])("March billed on January's mean is no fault once later means come, with March %s", async (_, close) => {
  const { rig, load } = await palamos('2026-04-03T09:00');
  await load(list(...sales('03', 25)));
  if (close) await rig.post(`${DIESEL}/statements/2026-03/close`);
  // February's gives 1.465 €/L, and March's own 1.410: 25 × 100 L × (1.410 − 1.506) = −240.00.
  await rig.post('/prices', { series: 'girona-diesel', date: '2026-02-01', value: '1.4' });
  expect(await rig.get('/penalties')).toEqual([]);
  await rig.post('/prices', { series: 'girona-diesel', date: '2026-03-01', value: '1.35' });
  expect(await rig.get('/penalties')).toEqual([]);
  expect((await rig.get(`${DIESEL}/statements/2026-03`)).total).toBe('3765.00');
  expect(await rig.get(`${DIESEL}/statements/2026-04`)).toMatchObject({
    total: '0.00',
    pending: [expect.stringContaining('-240.00')],
  });
  expect((await rig.get(`${DIESEL}/statements/2026-12`)).total).toBe('-240.00');
});

test('a wrong invoice is one fault, however many lines and lots it touches', async () => {
  const { rig, load } = await palamos('2026-03-03T09:00');
  const petrol = '20/01/2026;09:00;0002BBB;Policia;Gasolina 95;10;17,00;sí';
  const { id } = await load(list(...sales('01', 25, '158,10'), petrol));
  const [fault, ...others] = await rig.get('/penalties');
  expect(others).toEqual([]);
  expect(fault).toMatchObject({ amount: '500.00', title: expect.stringContaining('26 lines') });

  await load(list(...sales('02', 3, '158,10')));
  await rig.post(`${DIESEL}/imports/${id}/withdraw`, { reason: 'The station sends a new one' });
  expect((await rig.get('/penalties')).map(({ state }) => state)).toEqual(['proposed', 'withdrawn']);
});

test('faults can be set to count by the ticket', async () => {
  const { rig, load } = await palamos(undefined, edited(example('palamos'), { invoicingBreaches: [] }));
  await load(list(...sales('01', 3, '158,10')));
  expect(await rig.get('/penalties')).toHaveLength(3);
});

test('a month that ends below zero comes off the next ones', async () => {
  const { rig, load } = await palamos('2026-04-03T09:00');
  await load(list(...sales('01', 1), ...sales('02', 1), ...sales('03', 2)));
  const fault = { severity: 'minor', description: 'No tickets', time: '2026-01-20T10:00' };
  const { id } = await rig.post(`${DIESEL}/faults`, fault);
  await rig.post(`/penalties/${id}/decision`, { decision: 'confirmed', reason: 'Admitted' });
  const balances = async (month) => {
    const { broughtForward, payable, carriedForward, toPay } = await rig.get(`${DIESEL}/statements/2026-${month}`);
    return [broughtForward, payable, carriedForward, toPay];
  };
  const expected = [
    ['0.00', '-349.40', '349.40', '0.00'],
    ['349.40', '-198.80', '198.80', '0.00'],
    ['198.80', '102.40', '0.00', '102.40'],
    ['0.00', '0.00', '0.00', '0.00'],
  ];
  const months = ['01', '02', '03', '04'];
  expect(await Promise.all(months.map(balances))).toEqual(expected);
  await expect(rig.post(`${DIESEL}/statements/2026-01/close?payable=150.60`)).rejects.toThrow(/^409 .*-349\.40/);
  for (const month of months.slice(0, 3)) await rig.post(`${DIESEL}/statements/2026-${month}/close`);
  expect(await Promise.all(months.map(balances))).toEqual(expected);
});

test('a fleet that passes its ceiling alerts, until the budget is raised', async () => {
  const { rig, load } = await palamos();
  await load(list(...sales('01', 185)));
  expect(await rig.alertKinds()).toEqual([]);
  await load(list(...sales('01', 252)));
  expect(await rig.get('/alerts')).toMatchObject([
    { kind: 'budget-exceeded', text: expect.stringMatching(/37,951\.20.*27,975\.20/) },
  ]);
  await rig.post(`${DIESEL}/terms`, { from: '2026-02-01', terms: { budget: { amount: 40_000 } }, reason: 'More vans' });
  expect(await rig.alertKinds()).toEqual([]);
  expect((await rig.get(`${DIESEL}/terms`)).warnings).toEqual([expect.stringMatching(/42\.98%.*20%/)]);
});

test("a fleet's invoice is checked on its total, with the VAT taken out of each sale or of their sum", async () => {
  const { rig, load } = await palamos();
  await load(list(...sales('01', 100)));
  const matches = async (net) => {
    const invoice = Buffer.from(facturae('B00000003', [{ quantity: 10_000, unit: '04', net }]));
    return (await rig.post(`${DIESEL}/statements/2026-01/invoice-check`, invoice)).matches;
  };
  // 100 × 124.46, and 15,060.00 ÷ 1.21.
  expect(await Promise.all([12_446, 12_446.28, 12_446.5].map(matches))).toEqual([true, true, false]);
});
