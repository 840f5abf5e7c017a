import { expect, test } from 'vitest';
import { testScope } from '../support/scoped.ts';
import { driven, oilTown } from '../support/service.ts';
import { changesOf } from '../support/settings.ts';

const CONTRACT = 'contracts.maria-heating';
const SILO = { id: 'silo', unit: 't', capacity: 12, fuel: 'chips' };

async function town(more = {}) {
  const rig = await driven(testScope(), oilTown(more));
  const save = async (changes) =>
    rig.call('POST', '/settings', { version: (await rig.get('/settings')).version, changes: changesOf(changes) });
  const warnings = async (changes) =>
    (await rig.post('/settings/check', { changes: changesOf(changes) })).warnings.map(({ text }) => text);
  return { rig, save, warnings };
}

test('nonsense is refused at its own key, and nothing is saved', async () => {
  const { rig, save } = await town();
  const { version } = await rig.get('/settings');
  for (const [key, changes] of [
    ['discountPercent', { [`${CONTRACT}.price`]: { kind: 'bulletin', series: 'oil', discountPercent: 150 } }],
    ['vatPercent', { [`${CONTRACT}.vatPercent`]: 210 }],
    ['discount', { [`${CONTRACT}.price`]: { kind: 'reference', series: 'oil', discount: 8 } }],
    ['contract', { 'vessels.silo': { ...SILO, contract: 'maria-heating' } }],
    ['annualUse', { 'vessels.school.unit': 'm3', 'vessels.school.capacity': 2, 'vessels.school.annualUse': 6000 }],
  ]) {
    const { status, body } = await save(changes);
    expect([status, body.error.fields.map(({ path }) => path.at(-1))]).toEqual([400, [key]]);
  }
  expect((await rig.get('/settings')).version).toBe(version);
});

test('a change of terms is held to the same bounds, and what may be meant is saved with a warning', async () => {
  const { rig, save } = await town();
  const amend = (vatPercent) =>
    rig.call('POST', '/contracts/maria-heating/terms', { terms: { vatPercent }, reason: 'Typed' });
  expect((await amend('210')).body.error.fields).toMatchObject([{ path: ['terms', 'vatPercent'] }]);
  expect((await amend('41')).body.warnings).toMatchObject([{ text: expect.stringContaining('41%') }]);
  expect((await save({ 'vessels.school.annualUse': 200_000 })).body.warnings).toMatchObject([
    { path: ['vessels', 'school', 'annualUse'], text: expect.stringContaining('100 times a year') },
  ]);
});

test('a file with nonsense in it still loads, says so, and holds up no other change', async () => {
  const { rig, save } = await town({ contract: { vatPercent: 210 } });
  expect((await rig.get('/settings')).warnings).toMatchObject([{ path: ['contracts', 'maria-heating', 'vatPercent'] }]);
  expect(await save({ 'vessels.school.name': 'School' })).toMatchObject({ status: 200, body: { warnings: [] } });
});

test("removing or undoing names the order that is on its way, and a removed vessel's id is not handed on unasked", async () => {
  const { rig, save, warnings } = await town();
  const hall = { id: 'hall', name: 'Hall', unit: 'L', capacity: 1000, contract: 'maria-heating' };
  const { version } = (await save({ 'vessels.hall': hall })).body;
  await rig.post('/vessels/hall/dips', { value: 500 });
  const { number } = await rig.post('/orders', { vessel: 'hall' });
  const named = [expect.stringContaining(`${number} for Hall`)];
  expect((await rig.post('/settings/undo/preview', { version })).summary).toEqual(named);
  expect(await warnings({ 'vessels.hall': null })).toEqual(named);

  await save({ 'vessels.hall': null });
  expect(await warnings({ 'vessels.hall': hall })).toEqual([expect.stringContaining('takes over the readings')]);
  const { vessels } = await rig.post('/settings/read/vessels', Buffer.from('Name;Capacity\nHall;900\n'));
  expect(vessels).toMatchObject([{ id: 'hall-2' }]);
});

test('moving a vessel from its caretaker is warned of, and an address from a spreadsheet does not move it', async () => {
  const { rig, warnings } = await town({ vessel: { name: 'Old school' } });
  const limits = { sites: ['school'], contracts: [] };
  await rig.post('/users', { name: 'caretaker', role: 'maintenance', password: 'a long test password', limits });
  expect(await warnings({ 'sites.annex': { id: 'annex' }, 'vessels.school.site': 'annex' })).toEqual([
    expect.stringContaining('caretaker'),
  ]);
  const sheet = await rig.post(
    '/settings/read/vessels',
    Buffer.from('Name;Capacity;Address\nOld school;2000;Main St 1\n'),
  );
  expect(sheet.vessels).toMatchObject([
    { address: 'Main St 1', contract: 'Gasóleo de calefacción (María)', fuel: 'oil' },
  ]);
  expect((await rig.post('/settings/check', { changes: sheet.changes })).warnings).toEqual([]);
});

test('a supplier with a role of the staff is refused, and a supplier can still become staff', async () => {
  const { rig } = await town();
  const account = { name: 'driver', supplier: 'gasoleos', password: 'a long test password' };
  expect((await rig.call('POST', '/users', { ...account, role: 'viewer' })).body.error.fields).toMatchObject([
    { path: ['role'] },
  ]);
  await rig.post('/users', { ...account, role: 'supplier' });
  await rig.call('PUT', '/users/driver', { role: 'viewer' });
  expect(await rig.get('/users')).toMatchObject([{ role: 'viewer', supplier: null }]);
});

test('a question about a file names its option and choices, and no command-line flag', async () => {
  const { rig } = await town();
  const { error } = (await rig.call('POST', '/settings/read/vessels', Buffer.from('Name;Capacity (t)\nSilo;1.200\n')))
    .body;
  expect(error).toMatchObject({
    message: expect.not.stringContaining('--'),
    fields: [{ path: ['decimal'], choices: ['comma', 'point'] }],
  });
});
