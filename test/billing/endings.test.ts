import { expect, test } from 'vitest';
import { endingOf } from '../../contract/ending.ts';
import { isoDay } from '../../core/time.ts';
import { configOf } from '../support/files.ts';
import { breaches, DIESEL, list, palamos } from '../support/fleet.ts';
import { testScope } from '../support/scoped.ts';
import { driven, example, winter } from '../support/service.ts';

const dateOf = (day) => day && isoDay(day);

test.each([
  ['sant-joan', [], ['2026-12-31', '2027-12-31', null, null]],
  ['maria', [], ['2027-12-31', '2028-12-31', null, null]],
  ['maria', [{ until: '2028-12-31' }], ['2028-12-31', '2029-12-31', null, null]],
  ['maria', [{ until: '2028-12-31' }, { until: '2029-12-31' }], ['2029-12-31', null, null, null]],
  ['palamos', [], ['2026-12-31', '2027-12-31', '2026-10-31', '2027-09-30']],
  ['palamos', [{ until: '2027-12-31' }], ['2027-12-31', null, null, '2028-09-30']],
  ['palamos', [{ until: '2027-03-31', bridge: true }], ['2027-03-31', null, null, '2027-09-30']],
])('%s with the extensions %j: last day, next extension, notice and bridge', (town, extensions, days) => {
  const [contract] = configOf({ contracts: [{ ...example(town).contracts[0], extensions }] }).contracts.values();
  const { lastDay, extendsTo, noticeBy, bridgesTo } = endingOf(contract);
  expect([lastDay, extendsTo, noticeBy, bridgesTo].map(dateOf)).toEqual(days);
});

test('a manager is warned of the last day for notice and of the end, until an extension is recorded', async () => {
  const { rig, load } = await palamos();
  const warnedOn = async (day) => {
    await rig.stepTo(winter(`${day}T09:00`));
    const alerts = await rig.get('/alerts');
    return alerts.map(({ text }) => text).filter((text) => text.startsWith('Gasoil'));
  };
  expect(await warnedOn('2026-09-30')).toEqual([]);
  expect(await warnedOn('2026-10-01')).toEqual([expect.stringContaining('notice is given by 31 Oct 2026')]);
  expect(await warnedOn('2026-11-01')).toEqual([expect.stringMatching(/ends on 31 Dec 2026.*until 31 Dec 2027/)]);

  await rig.stepTo(winter('2027-01-10T09:00'));
  const sale = '05/01/2027;08:00;0001BBB;Brigada;Gasóleo A;10;15,06;sí';
  expect(breaches(await load(list(sale)))).toEqual(['outside-dates']);
  expect((await rig.get(`${DIESEL}/statements/2027-01`)).warnings[0]).toContain('15.06');

  const extend = (body) => rig.post(`${DIESEL}/extensions`, { reason: 'Agreed', ...body });
  await expect(extend({ until: '2026-12-31' })).rejects.toThrow(/^409/);
  expect(await extend({ until: '2027-12-31', noticeOn: '2026-11-15' })).toMatchObject({
    end: '2027-12-31',
    warnings: [expect.stringContaining('consent')],
  });
  expect(await warnedOn('2027-01-11')).toEqual([]);
  expect(await rig.get(`${DIESEL}/refuellings?month=2027-01`)).toMatchObject([{ findings: [] }]);
  expect((await extend({ until: '2028-10-31', bridge: true })).warnings.at(-1)).toMatch(
    /beyond what the tender allows/,
  );
});

test("a warranty runs from a supply's end, or from the receipt of a one-off order", async () => {
  const settings = example('castello');
  const { suppliers, contracts } = example('sant-joan');
  const both = { suppliers: [...settings.suppliers, ...suppliers], contracts: [...settings.contracts, ...contracts] };
  const rig = await driven(testScope(), both, winter('2026-03-10T09:00'));
  expect((await rig.get('/contracts/sant-joan/terms')).warranties).toMatchObject([{ until: '2027-02-28' }]);

  const { number } = await rig.post('/contracts/castello/orders', { description: 'Shredder', signedAt: '2026-02-01' });
  const { id, state } = await rig.post(`/orders/${number}/notes`, {
    number: 'A1',
    quantity: 1,
    time: '2026-03-09T10:00',
  });
  if (state !== 'accepted') await rig.post(`/deliveries/${id}/decision`, { decision: 'accepted' });
  const { warranties } = await rig.put('/contracts/castello/warranty', { months: 24 });
  expect(warranties).toMatchObject([{ subject: 'Shredder', from: '2026-03-09', until: '2028-03-09' }]);
  await rig.stepTo(winter('2027-02-20T09:00'));
  await rig.stepTo(winter('2028-02-20T09:00'));
  expect(await rig.get('/alerts')).toMatchObject([
    { kind: 'contract-ending', text: expect.stringContaining('Shredder') },
  ]);
});
