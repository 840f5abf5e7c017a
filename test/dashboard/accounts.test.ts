import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { systemClock } from '../../core/clock.ts';
import { newUser, PASSWORD } from '../support/people.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { connectMqtt, DAY, driven, GATEWAY, oilTown, served, TOKEN } from '../support/service.ts';

async function signedIn(rig, name, password = PASSWORD) {
  const { headers, body } = await rig.as(null).call('POST', '/auth/login', { name, password });
  const cookie = headers.get('set-cookie').split(';')[0];
  const call = (method, path, data, csrf = body.csrf) =>
    rig.as(null).call(method, path, data, { cookie, 'x-csrf-token': csrf });
  return { call, setCookie: headers.get('set-cookie') };
}

test('the first admin needs the code in the data folder, and only once', async () => {
  const rig = await served(testScope(), {}, { env: { SILOWATCH_ADMIN_TOKEN: '' } });
  const code = readFileSync(join(rig.folder, 'data/setup-code'), 'utf8').trim();
  const setUp = (more) => rig.as(null).post('/auth/setup', { code, name: 'admin', password: PASSWORD, ...more });
  await expect(setUp({ code: 'guess' })).rejects.toThrow(/^401/);
  await expect(setUp({ password: 'short' })).rejects.toThrow(/^400/);
  expect((await setUp({})).who).toMatchObject({ role: 'admin' });
  await expect(setUp({ name: 'second' })).rejects.toThrow(/^401/);
  expect(rig.process.output).not.toContain(code);
});

test('a change by cookie needs the CSRF token, is audited, and ends with the account', async () => {
  const rig = await driven(testScope());
  await rig.post('/users', { name: 'caretaker', role: 'maintenance', password: PASSWORD });
  const { call, setCookie } = await signedIn(rig, 'caretaker');
  expect(setCookie).toMatch(/HttpOnly; SameSite=Lax/);
  expect((await call('POST', '/vessels/school/dips', { value: 900 }, 'forged')).status).toBe(403);
  expect((await call('POST', '/vessels/school/dips', { value: 900 })).status).toBe(201);
  expect((await rig.get('/audit?actor=caretaker')).map(({ text }) => text).join()).toContain('900');
  expect(() => rig.service.services.context.db.run('DELETE FROM events')).toThrow(/append/);
  await rig.put('/users/caretaker', { password: `${PASSWORD}!` });
  expect((await call('GET', '/vessels')).status).toBe(401);
});

test('a sign-in ends after 30 days of real time, even if the browser keeps its cookie', async () => {
  const rig = await driven(testScope());
  const { call } = await newUser(rig, 'caretaker', 'maintenance');
  const realTime = vi.spyOn(systemClock, 'now');
  onTestFinished(() => realTime.mockRestore());
  realTime.mockReturnValue(Date.now() + 29.9 * DAY);
  expect((await call('GET', '/vessels')).status).toBe(200);
  realTime.mockReturnValue(Date.now() + 30 * DAY);
  expect((await call('GET', '/vessels')).status).toBe(401);
  expect((await call('GET', '/auth/session')).body.who).toBeNull();
});

test('guessing a password is slowed down, and tells nothing about which names exist', async () => {
  const rig = await driven(testScope());
  await rig.post('/users', { name: 'caretaker', role: 'viewer', password: PASSWORD });
  const login = (name, password) => rig.as(null).call('POST', '/auth/login', { name, password });
  expect((await login('nobody', 'wrong')).body).toEqual((await login('caretaker', 'wrong')).body);
  for (let attempt = 0; attempt < 5; attempt++) await login('caretaker', 'wrong');
  expect((await login('caretaker', PASSWORD)).status).toBe(429);
});

test('pages come with a strict content security policy, and an upload past its limit is refused', async () => {
  const rig = await served(testScope());
  const policy = (await fetch(rig.url)).headers.get('content-security-policy');
  expect(policy).toMatch(/default-src '(self|none)'/);
  expect(policy).not.toMatch(/unsafe|\*/);
  expect((await rig.call('POST', '/vessels/school/readings', '1'.repeat(300_000))).status).toBe(413);
});

test('no secret reaches the log, and none is stored as it was typed', async () => {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const town = oilTown({ supplier: { email: 'orders@supplier.example' }, mail: smtp.settings });
  const influx = { url: `http://127.0.0.1:${smtp.settings.port}`, username: 'u', password: 'influx-secret' };
  const rig = await served(scope, { ...town, influx });
  await rig.post('/users', { name: 'manager', role: 'manager', password: PASSWORD });
  const { token } = await rig.post('/tokens', { name: 'script', role: 'viewer' });
  await rig.as('mistyped-token').call('GET', '/vessels');
  await expect(connectMqtt(scope, rig.mqttPort, { password: 'mistyped-password' })).rejects.toThrow();
  await rig.post('/vessels/school/dips', { value: 900 });
  await rig.post('/orders', { vessel: 'school' });
  await expect.poll(() => smtp.mails.length).toBe(1);
  const [, link] = /\/link\/([\w-]+)/.exec(smtp.mails[0].text);
  await rig.get(`/link/${link}`);
  await expect.poll(() => rig.process.output).toContain('InfluxDB');
  await rig.process.stop();
  expect(rig.process.output).not.toContain(link);
  const data = join(rig.folder, 'data');
  const stored = readdirSync(data).map((name) => readFileSync(join(data, name), 'latin1'));
  for (const secret of [PASSWORD, token, TOKEN, GATEWAY.password, 'influx-secret', 'mistyped'])
    expect([rig.process.output, ...stored].filter((text) => text.includes(secret)).length, secret).toBe(0);
});
