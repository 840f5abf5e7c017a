import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DIESEL, list, palamos, sales } from '../support/fleet.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, example, oilTown } from '../support/service.ts';
import { mariaJanuary, OIL, oneTank } from '../support/towns.ts';

const trail = async (rig) => (await rig.get('/audit?by=people')).map(({ text }) => text).join('\n');
const totalOf = async (rig, month, contract = OIL) => (await rig.get(`${contract}/statements/2026-${month}`)).total;
const proposed = async (rig) => (await rig.get('/penalties?state=proposed')).map(({ amount }) => amount);

test('a price on a wrong date is removed as its preview said, and every price can be reached', async () => {
  const { rig, order, deliver } = await oneTank();
  await rig.step(2 * DAY);
  await deliver(await order(1000), { quantity: 1000 });
  const wrong = { series: 'heating-oil', date: '2026-01-06' };
  await rig.post('/prices', { ...wrong, value: '1100' });
  await rig.post('/prices', { ...wrong, value: '1200' });
  expect((await rig.get('/prices?limit=1&offset=1'))[0].prices).toMatchObject([{ date: '2026-01-05' }]);
  expect((await rig.post('/prices/preview', { ...wrong, value: null })).summary.join()).toMatch(/1,080\.00.*900\.00/);
  expect(await totalOf(rig, '01')).toBe('1080.00');
  await rig.call('DELETE', '/prices/heating-oil/2026-01-06');
  expect([await totalOf(rig, '01'), (await rig.call('DELETE', '/prices/heating-oil/2026-01-06')).status]).toEqual([
    '900.00',
    404,
  ]);
  expect(await trail(rig)).toMatch(/removed \(was: 1,200\).*1,200 \(was: 1,100\)/s);
});

test('an extension to 2209 is flagged in its preview, and can be undone', async () => {
  const { rig } = await oneTank(
    oilTown({ contract: { start: '2026-01-01', end: '2026-12-31', renewal: { months: 12 } } }),
  );
  expect((await rig.post(`${OIL}/extensions/preview`, { until: '2209-12-31' })).summary).toHaveLength(2);
  await rig.post(`${OIL}/extensions`, { until: '2209-12-31', reason: 'Agreed' });
  expect((await rig.call('DELETE', `${OIL}/extensions/2209-12-31`)).body).toMatchObject({
    end: '2026-12-31',
    extensions: [],
  });
  expect(await trail(rig)).toMatch(/until 31 Dec 2209 was undone, and it ends on 31 Dec 2026/);
});

test('correcting a discount mends the dated change that is in force, and leaves the months before it', async () => {
  const { rig, order, deliver } = await oneTank();
  await deliver(await order(1000), { quantity: 1000 });
  await rig.post(`${OIL}/terms`, {
    from: '2026-02-01',
    terms: { price: { discountPercent: '1.2' } },
    reason: 'Agreed',
  });
  await rig.step(30 * DAY);
  await deliver(await order(1000), { quantity: 1000 });
  await rig.post(`${OIL}/terms`, { terms: { price: { discountPercent: '12' } }, reason: 'Mistyped' });
  await rig.restart();
  expect([await totalOf(rig, '01'), await totalOf(rig, '02')]).toEqual(['900.00', '880.00']);
  expect(await rig.get(`${OIL}/terms`)).toMatchObject({
    values: { price: { discountPercent: '12' } },
    differsFromConfig: [],
  });
  expect(readFileSync(rig.file, 'utf8')).not.toContain('discountPercent: 1.2');
  expect(await trail(rig)).toMatch(/12.*\(was: .*1\.2.*from 1 Feb 2026/);
});

test('a corrected contract price reaches an undecided penalty, and only questions a confirmed one', async () => {
  const rig = await mariaJanuary();
  const [{ id }] = await rig.get('/penalties');
  const correct = (value, path = 'terms') => rig.post(`${OIL}/${path}`, { terms: { value }, reason: 'Mistyped' });
  // Two days at 0.60 for each 1,000 €.
  await correct('10000');
  expect(await rig.get(`/penalties/${id}`)).toMatchObject({ amount: '29.75', doubt: expect.stringContaining('12.00') });
  await rig.post(`/penalties/${id}/revoke`, { reason: 'Wrong price' });
  expect(await correct('20000', 'terms/preview')).toMatchObject({
    faultsProposed: { amount: '24.00' },
    faultsWithdrawn: { amount: '12.00' },
  });
  await correct('20000');
  await rig.step(DAY);
  expect(await proposed(rig)).toEqual(['24.00']);
});

const VAN = { plate: '0001BBB', fuel: 'diesel', department: 'Brigada' };
const withCard = (date, card) =>
  Buffer.from(
    `Fecha;Hora;Matrícula;Tarjeta;Departamento;Producto;Litros;Importe;Firma\n${date};08:00;0001BBB;${card};Brigada;Gasóleo A;10;15,06;sí\n`,
  );
const vanIn = async (rig) =>
  (await rig.get(`${DIESEL}/vehicles`)).find(({ plate }) => plate.replace(/\W/g, '') === VAN.plate);

test('a new card leaves the past authorised, and the station is told', async () => {
  const smtp = await startSmtp(testScope());
  const settings = example('palamos');
  settings.suppliers[0] = { ...settings.suppliers[0], email: 'pumps@station.example', language: 'en' };
  const { rig, load } = await palamos('2026-01-20T09:00', { ...settings, mail: smtp.settings });
  await rig.post(`${DIESEL}/vehicles`, { ...VAN, card: '1111' });
  await load(withCard('13/01/2026', '1111'));
  await rig.post(`${DIESEL}/vehicles`, { ...VAN, card: '2222' });
  await rig.step(5 * DAY);
  expect(await proposed(rig)).toEqual([]);
  expect(smtp.to('pumps@station.example').at(-1).text).toMatch(/0001BBB changes: .*card 2222.*\(was: .*card 1111/);
  await load(withCard('22/01/2026', '1111'));
  expect(await proposed(rig)).toEqual(['1000.00']);
});

test('a known plate, entered again with less, keeps its card, dates and limit; null clears them', async () => {
  const { rig } = await palamos();
  const whole = { card: '1111', from: '2026-01-01', until: '2026-12-31', limit: { litres: 300, per: 'month' } };
  await rig.post(`${DIESEL}/vehicles`, { ...VAN, ...whole });
  await rig.post(`${DIESEL}/vehicles`, VAN);
  await rig.post(
    `${DIESEL}/vehicles/import`,
    Buffer.from('Matrícula;Combustible;Departamento\n0001 BBB;Gasóleo A;Obras\n'),
  );
  expect(await vanIn(rig)).toMatchObject({ ...whole, department: 'Obras' });
  expect(await rig.post(`${DIESEL}/vehicles`, { ...VAN, limit: null })).toMatchObject({ card: '1111', limit: null });
});

test('a vehicle that is removed keeps its past, unless it was entered by mistake', async () => {
  const { rig, load } = await palamos();
  await load(list(...sales('01', 1)));
  const { id } = await vanIn(rig);
  expect((await rig.post(`${DIESEL}/vehicles/preview`, { id, mistake: true })).summary.join()).toMatch(
    /1 penalty is proposed, for 1,000/,
  );
  await rig.call('DELETE', `${DIESEL}/vehicles/${id}`);
  expect([await vanIn(rig), await proposed(rig), await totalOf(rig, '01', DIESEL)]).toEqual([undefined, [], '150.60']);
  await rig.call('DELETE', `${DIESEL}/vehicles/${id}?mistake=true`);
  expect([await proposed(rig), await totalOf(rig, '01', DIESEL)]).toEqual([['1000.00'], '0.00']);
});

test('a list that is withdrawn and imported again, twice over, proposes no waived fault anew', async () => {
  const { rig, load } = await palamos();
  const stranger = list('13/01/2026;08:00;9999ZZZ;Brigada;Gasóleo A;10;15,06;sí', ...sales('01', 2));
  let { id } = await load(stranger);
  await rig.post(`/penalties/${(await rig.get('/penalties'))[0].id}/decision`, {
    decision: 'waived',
    reason: 'On loan',
  });
  for (let round = 0; round < 2; round++) {
    await rig.post(`${DIESEL}/imports/${id}/withdraw`, { reason: 'Wrong file' });
    ({ id } = await load(stranger));
    expect([await proposed(rig), await totalOf(rig, '01', DIESEL)]).toEqual([[], '301.20']);
  }
});
