import { appendFileSync, chmodSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { startMailbox } from '../support/mailbox.ts';
import { testScope } from '../support/scoped.ts';
import { driven, GATEWAY, oilTown } from '../support/service.ts';
import { changesOf, settingsOf } from '../support/settings.ts';

const LOGIN = { user: 'orders', password: `a#b 'c' $\{PATH}` };
const variable = (name) => `$\{${name}}`;
const mailAt = ({ settings }, password) => ({
  ...settings,
  from: 'orders@town.example',
  username: LOGIN.user,
  password,
});

test('a change is written in place, takes effect, is audited and can be undone step by step', async () => {
  const rig = await driven(testScope());
  const { save, undo, text } = settingsOf(rig);
  const original = `# Ours\r\n${text().replaceAll('\n', '\r\n')}`;
  writeFileSync(rig.file, original);
  chmodSync(rig.file, 0o640);

  expect((await save({ 'vessels.school.capacity': 2500 })).status).toBe(200);
  expect(text()).toBe(original.replace('2000', '2500'));
  expect((await rig.get('/vessels/school')).capacity).toBe(2500);
  expect(statSync(rig.file).mode & 0o777).toBe(0o640);
  expect((await rig.get('/audit')).map(({ text: line }) => line)).toContain(
    'Changed the settings: vessels.school.capacity.',
  );

  await save({ 'vessels.school': null });
  expect(await rig.get('/vessels')).toEqual([]);
  await undo();
  expect((await rig.get('/vessels/school')).capacity).toBe(2500);
  await undo();
  expect(text()).toBe(original);
  expect((await undo()).status).toBe(409);
  expect(readdirSync(rig.folder).sort()).toEqual(['data', 'silowatch.yaml']);
});

test('a faulty change, or one made on a file that has changed since, writes nothing', async () => {
  const rig = await driven(testScope(), oilTown());
  const { save, undo, text, version } = settingsOf(rig);
  const original = text();
  const faulty = { 'vessels.school.name': 'School', 'vessels.school.capacity': -1 };
  expect((await save(faulty)).status).toBe(400);
  expect((await save({ 'suppliers.gasoleos': null })).body.error.message).toContain('gasoleos');
  const check = await rig.call('POST', '/settings/check', { changes: changesOf(faulty) }, { 'accept-language': 'es' });
  expect(check.body.faults).toEqual([
    { path: ['vessels', 'school', 'capacity'], text: expect.stringMatching(/mayor/) },
  ]);
  expect(text()).toBe(original);

  const stale = await version();
  const saveAs = (name) =>
    rig.call('POST', '/settings', { version: stale, changes: changesOf({ 'vessels.school.name': name }) });
  const both = await Promise.all([saveAs('One'), saveAs('Two')]);
  expect(both.map(({ status }) => status).sort()).toEqual([200, 409]);

  // Going back would throw the remark away.
  appendFileSync(rig.file, '# By hand\n');
  expect((await undo()).status).toBe(409);
  expect(text()).toContain('# By hand');
});

test('a secret goes to .env, never comes back, and is only sent to the server that it was saved for', async () => {
  const scope = testScope();
  const [ours, other] = [await startMailbox(scope, LOGIN), await startMailbox(scope, LOGIN)];
  const webhook = { url: 'http://127.0.0.1:1/hook?key=in-the-query', secret: 'A'.repeat(32) };
  const rig = await driven(scope, oilTown({ supplier: { webhook } }));
  const { save, undo, text } = settingsOf(rig);
  const tryMail = (values) =>
    rig.call('POST', '/settings/test/mail', { changes: changesOf(values), to: 'me@town.example' });

  await save({ mail: mailAt(ours, LOGIN.password) });
  expect(parse(text()).mail.password).toBe(variable('MAIL_PASSWORD'));
  expect(statSync(join(rig.folder, '.env')).mode & 0o777).toBe(0o600);
  expect((await tryMail({ 'mail.from': 'other@town.example' })).body.ok).toBe(true);
  const shown = JSON.stringify([await rig.get('/settings'), await rig.get('/audit')]);
  for (const secret of ['a#b', GATEWAY.password, webhook.secret, 'in-the-query']) expect(shown).not.toContain(secret);

  const stored = { stored: true };
  for (const moved of [
    { 'mail.port': other.settings.port },
    { mail: mailAt(other, stored) },
    { 'mail.security': 'none' },
    { 'mail.username': 'mayor' },
    { 'suppliers.gasoleos.webhook.url': 'http://127.0.0.1:2/' },
    { 'brokers.new': { id: 'new', url: 'mqtt://127.0.0.1:2', password: stored } },
  ]) {
    for (const answer of [await tryMail(moved), await save(moved)])
      expect([answer.status, answer.body.error?.message]).toEqual([400, expect.stringContaining('again')]);
  }
  expect((await tryMail({ 'mail.port ': other.settings.port })).status).toBe(400);
  // Naming the variable only sends those characters.
  expect((await tryMail({ mail: mailAt(other, variable('MAIL_PASSWORD')) })).body).toMatchObject({ ok: false });
  expect(other.offered).toEqual([variable('MAIL_PASSWORD')]);

  await save({ mail: mailAt(other, 'another') });
  await undo();
  expect((await tryMail({})).body.ok).toBe(true);
  expect(ours.offered).toEqual([LOGIN.password, LOGIN.password]);
});

test('no change can name a file or a variable, and text that looks like one stays text', async () => {
  const scope = testScope();
  const holidays = join(scope.folder(), 'holidays.csv');
  writeFileSync(holidays, '2026-04-01\n');
  const rig = await driven(scope, oilTown({ calendars: [{ id: 'kept', file: holidays }] }));
  const { save, text } = settingsOf(rig);
  writeFileSync(join(rig.folder, '.env'), 'OURS=not-for-forms\n');
  const original = text();
  const line = {
    id: 'line',
    rtu: { path: holidays },
    points: [{ vessel: 'school', address: 1, quantity: 'volume', unit: 'L' }],
  };
  for (const values of [
    { vesselsFile: holidays },
    { dataDir: rig.folder },
    { mqtt: { tls: { cert: holidays, key: holidays } } },
    { 'influx.url': 'http://127.0.0.1:1' },
    { 'http.host': 'not-ours.invalid' },
    { 'calendars.new': { id: 'new', file: holidays } },
    { 'calendars.kept.id': 'renamed' },
    { 'calendars.new': { id: 'new', '<<': { file: holidays } } },
    { 'brokers.new': { id: 'new', url: 'mqtts://127.0.0.1:1', ca: holidays } },
    { organisation: { name: 'Town', logo: holidays } },
    { 'contracts.maria-heating.buyer': { name: 'Town', logo: holidays } },
    { 'modbus.line': line },
    { 'calendars.new': { id: 'new', 'file ': holidays } },
    { organisation: { name: 'Town', 'logo\u00a0': holidays } },
    { mail: { host: 'smtp.invalid', from: 'a@town.example', ' password': 'in the clear' } },
  ]) {
    expect((await save(values)).body.error?.message, JSON.stringify(values)).toMatch(
      /config file itself|serial port|not a setting/,
    );
  }
  expect((await rig.call('POST', '/settings/test/modbus', { line })).status).toBe(400);
  expect(text()).toBe(original);

  for (const name of [
    variable('OURS'),
    `$${variable('OURS')}`,
    variable(`NONE:-${variable('OURS')}`),
    'a: b # c\n- d',
  ]) {
    await save({ 'vessels.school.name': name, 'calendars.kept.closures': [{ from: '2026-05-01' }] });
    // Once more as the form would send it back, which must not escape it a second time.
    const [school] = (await rig.get('/settings')).settings.vessels;
    await save({ 'vessels.school': { ...school, capacity: school.capacity + 1 } });
    expect((await rig.get('/vessels/school')).name).toBe(name);
  }
  expect(parse(text()).calendars[0].file).toBe(holidays);
});

test('a read-only file is left alone, and the lines to paste are valid and hold no secret', async () => {
  const rig = await driven(testScope(), {
    mail: { host: 'smtp.invalid', from: 'a@town.example', username: 'a', password: 'inline-secret' },
  });
  const { save, text } = settingsOf(rig);
  const original = text();
  chmodSync(rig.file, 0o444);
  const hall = { id: 'hall', unit: 'L', capacity: 820 };
  const values = {
    'vessels.hall': hall,
    'mqtt.users.hall': { username: 'hall', password: 'typed-secret' },
    mail: { ...(await rig.get('/settings')).settings.mail, from: 'b@town.example' },
  };
  const { paste } = await rig.post('/settings/check', { changes: changesOf(values) });
  expect((await rig.get('/settings')).writable).toBe(false);
  expect(parse(paste)).toMatchObject({
    vessels: [hall],
    mqtt: { users: [{ password: variable('MQTT_USERS_HALL_PASSWORD') }] },
  });
  expect(paste).not.toMatch(/inline-secret|typed-secret/);
  expect(await save(values)).toMatchObject({
    status: 409,
    body: { error: { message: expect.stringContaining(paste) } },
  });
  expect(text()).toBe(original);
});
