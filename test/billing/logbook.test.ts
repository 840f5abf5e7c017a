import { expect, test } from 'vitest';
import { PNG } from '../support/files.ts';
import { testScope } from '../support/scoped.ts';
import { DAY, driven, oilTown, winter } from '../support/service.ts';
import { OIL, oneTank } from '../support/towns.ts';

const announced = async (rig) =>
  (await rig.get('/alerts')).filter(({ kind }) => kind === 'logbook-due').map(({ text }) => text);

test('what falls due is announced until a later entry follows it, and again if that is withdrawn', async () => {
  const rig = await driven(testScope(), oilTown());
  const review = { vessel: 'school', kind: 'tank-review', result: 'passed' };
  expect(await rig.post('/logbook', { ...review, date: '2021-03-01' })).toMatchObject({ nextDue: '2026-03-01' });
  for (const [title, nextDue] of [
    ['ADR', '2026-02-01'],
    ['Installer', '2027-01-01'],
  ])
    await rig.post('/logbook', { supplier: 'gasoleos', kind: 'licence', title, date: '2025-01-01', nextDue });
  expect(await announced(rig)).toEqual(['Gasóleos · Licence · ADR: due on 1 Feb 2026.']);
  await rig.stepTo(winter('2026-01-30T09:00'));
  expect(await announced(rig)).toHaveLength(2);
  const { id } = await rig.post('/logbook', { ...review, date: '2026-01-30' });
  expect(await announced(rig)).toHaveLength(1);
  await rig.call('DELETE', `/logbook/${id}`);
  expect(await announced(rig)).toHaveLength(2);
});

test('bad entries and files are refused, and a kind of the config is taken', async () => {
  const rig = await driven(
    testScope(),
    oilTown({ logbookKinds: [{ id: 'chimney', name: 'Chimney swept', everyMonths: 12 }] }),
  );
  const entry = { vessel: 'school', kind: 'chimney', date: '2026-01-02' };
  for (const [wrong, why] of [
    [{ kind: 'roof' }, /no such kind/],
    [{ date: '2062-01-02' }, /not come yet/],
    [{ nextDue: '2026-01-01' }, /must be after/],
    [{ supplier: 'gasoleos' }, /name one/],
  ])
    await expect(rig.post('/logbook', { ...entry, ...wrong })).rejects.toThrow(why);
  const { id, nextDue } = await rig.post('/logbook', entry);
  await expect(rig.post(`/logbook/${id}/files`, Buffer.from('<script>'))).rejects.toThrow(/Only photos/);
  const { files } = await rig.post(`/logbook/${id}/files?name=soot.png`, PNG);
  expect([nextDue, (await rig.call('GET', `/logbook/${id}/files/${files[0].id}`)).bytes]).toEqual(['2027-01-02', PNG]);
});

test("a driver's defect is followed to its repair", async () => {
  const { rig, order } = await oneTank();
  await rig.post(`/orders/${await order(500)}/reports`, { kind: 'defect', text: 'The filler cap is broken' });
  await rig.step(14 * DAY);
  expect(await announced(rig)).toEqual([
    expect.stringMatching(/filler cap is broken.*nothing says that it has been put right/),
  ]);
  const [{ kind, title }] = await rig.get('/logbook?vessel=school');
  await rig.post('/logbook', { vessel: 'school', kind, title, date: '2026-01-19', result: 'repaired' });
  expect(await announced(rig)).toEqual([]);
});

test('a failed test leads to a deduction like any penalty, which goes if the result was a mistake', async () => {
  const { rig } = await oneTank();
  const entry = { contract: 'maria-heating', kind: 'laboratory-test', date: '2026-01-05', result: 'failed' };
  const { id } = await rig.post('/logbook', entry);
  const deduct = () => rig.post(`/logbook/${id}/deduction`, { amount: '120.5', reason: 'Water in the oil' });
  const penalty = await deduct();
  await rig.put(`/logbook/${id}`, { ...entry, result: 'passed' });
  expect((await rig.get(`/penalties/${penalty.id}`)).state).toBe('withdrawn');
  await expect(deduct()).rejects.toThrow(/^409/);
  expect((await rig.get('/audit')).map(({ text }) => text).join()).toMatch(/passed \(was: .*failed\)/);
  await rig.put(`/logbook/${id}`, entry);
  await rig.post(`/penalties/${(await deduct()).id}/decision`, { decision: 'confirmed', reason: 'Heard' });
  expect((await rig.get(`${OIL}/statements/2026-01`)).deductions).toBe('120.50');
});
