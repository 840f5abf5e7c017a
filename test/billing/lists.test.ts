import { expect, test } from 'vitest';
import { workbook } from '../support/files.ts';
import { DIESEL, list, palamos, sales } from '../support/fleet.ts';
import { example } from '../support/service.ts';

const HEADING = 'Data;Hora;Matrícula;Targeta;Departament;Producte;Litres;Preu;Import;Signat;Tiquet';
const sold = (...rows) =>
  Buffer.from(
    [
      HEADING,
      ...rows.map(
        ({ time = '08:10', card = '', litres = '50,00', price = '1,506', amount = '75,30', ticket = '' }) =>
          `13/01/2026;${time};0001BBB;${card};Brigada;Gasoil A;${litres};${price};${amount};Sí;${ticket}`,
      ),
    ].join('\r\n'),
  );
const JANUARY = `${DIESEL}/refuellings?month=2026-01`;
const amounts = async (rig) => (await rig.get(JANUARY)).map(({ amount }) => amount);

test('a list that a spreadsheet saved again adds nothing, and real twins stay two sales', async () => {
  const { rig, load } = await palamos();
  expect((await load(sold({ time: '08:10:37', card: '700001.0', ticket: '0042' }))).flagged).toEqual([]);
  const resaved = { time: '8:10', litres: '50', amount: '75,3', card: '7,00001E+05', ticket: '42' };
  expect(await load(sold(resaved))).toMatchObject({ added: 0, known: 1, corrected: 0 });
  expect(await load(sold(resaved, { ...resaved, ticket: '' }))).toMatchObject({ added: 1, known: 1 });
  expect(await load(sold({ time: '08:11' }, { litres: '20', amount: '30,12' }))).toMatchObject({ added: 2 });
  expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('256.02');
});

test('a changed price is a correction of the same sale, and goes with its list', async () => {
  const { rig, load } = await palamos();
  await load(sold({ price: '1,600', amount: '80,00' }));
  const [{ id }] = await rig.get(JANUARY);
  const correction = await load(sold({ price: '1,500', amount: '75,00' }));
  expect(correction).toMatchObject({ added: 0, corrected: 1 });
  expect(await rig.get(JANUARY)).toMatchObject([{ id, amount: '75.00', correctedFrom: { amount: '80.00' } }]);
  expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('75.30');
  expect(await rig.get('/penalties')).toMatchObject([{ state: 'withdrawn' }]);

  // The old list, imported again by mistake, does not undo the correction.
  await load(sold({ price: '1,600', amount: '80,00' }));
  expect(await amounts(rig)).toEqual(['75.00']);
  await rig.post(`${DIESEL}/imports/${correction.id}/withdraw`, { reason: 'Another town’s prices' });
  expect(await amounts(rig)).toEqual(['80.00']);
  expect(await rig.get('/penalties')).toMatchObject([{ state: 'proposed' }]);
});

test('a withdrawn list takes only what no other list holds, and a closed month is put right in the next', async () => {
  const { rig, load } = await palamos();
  const wrong = await load(list(...sales('01', 3)));
  await load(list(...sales('01', 3)));
  await rig.post(`${DIESEL}/statements/2026-01/close`);
  await load(list(...sales('01', 2)));
  await rig.post(`${DIESEL}/imports/${wrong.id}/withdraw`, { reason: 'One sale too many' });
  expect(await amounts(rig)).toHaveLength(2);
  expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('451.80');
  expect((await rig.get(`${DIESEL}/statements/2026-02`)).total).toBe('-150.60');
  expect((await rig.get(`${DIESEL}/imports`)).map(({ state }) => state)).toEqual(['imported', 'withdrawn']);
  await expect(rig.post(`${DIESEL}/imports/${wrong.id}/withdraw`, { reason: 'Again' })).rejects.toThrow(/^409/);
  expect(await load(list(...sales('01', 3)))).toMatchObject({ added: 1, known: 2 });
});

test('a withdrawn line stays so when the list comes again, until it is restored', async () => {
  const { rig, load } = await palamos();
  await load(list(...sales('01', 2)));
  const [{ id }] = await rig.get(JANUARY);
  await rig.post(`${DIESEL}/refuellings/${id}/withdraw`, { reason: 'The van was at the garage' });
  expect(await load(list(...sales('01', 2)))).toMatchObject({ added: 0 });
  expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('150.60');
  expect(await rig.get(`${JANUARY}&withdrawn=true`)).toMatchObject([{ id }]);
  await rig.post(`${DIESEL}/refuellings/${id}/restore`, { reason: 'It was not' });
  expect((await rig.get(`${DIESEL}/statements/2026-01`)).total).toBe('301.20');
});

test('a long list sent twice at once is stored once, and one cut short by a crash counts for nothing', async () => {
  const { rig, load } = await palamos();
  const long = list(...sales('01', 450));
  const { context } = rig.service.services;
  const { id } = await load(list(...sales('01', 250)));
  context.fleetImports.save({ ...context.fleetImports.get(id), state: 'staged' });
  expect(await amounts(rig)).toEqual([]);
  const answers = await Promise.all([load(long), load(long)]);
  expect(answers.map(({ added }) => added).sort()).toEqual([0, 450]);
  expect(await amounts(rig)).toHaveLength(450);
});

test('card numbers that a spreadsheet cut are refused', async () => {
  const { rig } = await palamos();
  const heading = ['Matrícula', 'Targeta', 'Combustible', 'Departament'];
  const files = [
    Buffer.from(`${heading.join(';')}\n1111AAA;7,07883E+15;Gasoil;Brigada`),
    workbook({ Vehicles: [heading, ['1111AAA', 7_078_831_234_567_890, 'Gasoil', 'Brigada']] }),
  ];
  for (const file of files) {
    await expect(rig.post(`${DIESEL}/vehicles/import`, file)).rejects.toThrow(/^400 Line 2: The spreadsheet cut/);
  }
  expect(await rig.get(`${DIESEL}/vehicles`)).toHaveLength(4);
});

test('two towns that buy from one station share neither a register nor a list', async () => {
  const settings = example('palamos');
  const [diesel] = settings.contracts;
  settings.contracts.push({ ...diesel, id: 'calonge', buyer: { name: 'Ajuntament de Calonge' } });
  const { rig, load } = await palamos(undefined, settings);
  await load(list(...sales('01', 1)));
  expect(await rig.get('/contracts/calonge/vehicles')).toEqual([]);
  expect(await rig.post('/contracts/calonge/refuellings/import', list(...sales('01', 1)))).toMatchObject({ added: 1 });
});

test('of two equal sales, a correction goes to the one whose price changed', async () => {
  const { rig, load } = await palamos();
  await load(sold({}, { amount: '80,00' }));
  expect(await load(sold({ amount: '75,00' }, {}))).toMatchObject({
    added: 0,
    corrections: [{ amount: '75.00', correctedFrom: { amount: '80.00' } }],
  });
  expect(await amounts(rig)).toEqual(['75.30', '75.00']);
});

test("a sale keeps its card and ticket, and another vehicle's card is caught", async () => {
  const { rig, load } = await palamos();
  await load(sold({ card: '700001.0', ticket: 'T-1' }, { time: '09:00', card: '700002', ticket: '42,00' }));
  expect(await rig.get(JANUARY)).toMatchObject([
    { card: '700001', ticket: 'T-1', findings: [] },
    { card: '700002', ticket: '42', findings: [{ breach: 'unauthorised' }] },
  ]);
});
