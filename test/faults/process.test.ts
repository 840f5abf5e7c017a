import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Database } from '../../store/database.ts';
import { saved } from '../support/files.ts';
import { lacks, ROOT } from '../support/needs.ts';
import { cli, MAIN, run } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startSmtp } from '../support/servers.ts';
import { connectMqtt, DAY, HOUR, oilTown, served } from '../support/service.ts';

async function withOrder() {
  const scope = testScope();
  const file = saved(scope, 'shift', '0');
  const nodeArgs = ['--import', join(ROOT, 'test/support/shifted-clock.mjs')];
  const town = oilTown({ vessel: { mode: 'watch' } });
  const rig = await served(scope, town, { nodeArgs, env: { CLOCK_SHIFT: file } });
  await rig.post('/vessels/school/dips', { value: 900 });
  const { number } = await rig.post('/orders', { vessel: 'school' });
  const { due } = await rig.post(`/orders/${number}/notified`, { how: 'phone' });
  const shift = (milliseconds) => {
    writeFileSync(file, String(milliseconds));
    rig.process.child.kill('SIGUSR2');
  };
  const penalties = async () => (await rig.get('/penalties?state=proposed')).map(({ amount }) => amount);
  return { scope, rig, shift, due, number, penalties };
}

test('SIGTERM stops it cleanly, and a deadline that passed meanwhile is found at the next start', async () => {
  const { rig, shift, penalties } = await withOrder();
  expect(await rig.process.stop('SIGTERM')).toBe(0);
  shift(101 * HOUR);
  await rig.start();
  await expect.poll(penalties).toEqual(['29.75']);
  expect((await rig.get('/alerts')).map(({ kind }) => kind)).toContain('order-late');
});

test.each([30, 3650])(
  'a clock that jumps %i days and comes back leaves no penalty, and the deadline where it was',
  async (days) => {
    const { scope, rig, shift, due, number, penalties } = await withOrder();
    const mqtt = await connectMqtt(scope, rig.mqttPort, { keepalive: 0 });
    shift(days * DAY);
    // So soon after a start, a month may be the time server's doing, and is believed until it is taken back.
    if (days > 400) await expect.poll(() => rig.get('/healthz')).toMatchObject({ failing: ['clock'] });
    else await sleep(2000);
    await mqtt.publishAsync('silowatch/school/level', '890', { qos: 1 });
    shift(0);
    await expect.poll(async () => (await rig.get('/healthz')).status).toBe('ok');
    await sleep(2000);
    await expect.poll(penalties).toEqual([]);
    await mqtt.publishAsync('silowatch/school/level', '880', { qos: 1 });
    await expect.poll(async () => (await rig.get('/vessels/school')).level).toBe(880);
    const after = await rig.get(`/orders/${number}`);
    expect([Date.parse(after.due), after.late]).toEqual([expect.closeTo(Date.parse(due), -3), false]);
    expect([(await rig.rows()).length, (await rig.get('/healthz')).status]).toEqual([3, 'ok']);
    expect((await rig.rows()).filter(([time]) => Date.parse(time) > Date.now())).toEqual([]);
  },
);

test.skipIf(lacks('prlimit'))('with no room to write it stops acknowledging, says so, and recovers', async () => {
  const scope = testScope();
  const monitor = await startHttp(scope);
  const smtp = await startSmtp(scope);
  const told = { mail: smtp.settings, maintenance: ['staff@town.example'] };
  const rig = await served(scope, { ...told, heartbeat: { url: monitor.url, everyMinutes: 0.001 } });
  const publish = async (value) => {
    const mqtt = await connectMqtt(scope, rig.mqttPort);
    const closed = new Promise((resolve) => mqtt.once('close', () => resolve('refused')));
    return Promise.race([
      closed,
      mqtt.publishAsync('silowatch/school/level', value, { qos: 1 }).then(() => 'acknowledged'),
    ]);
  };
  const limitFiles = (bytes) => run('prlimit', ['--pid', String(rig.process.child.pid), `--fsize=${bytes}:`]);
  expect(await publish('900')).toBe('acknowledged');
  await expect.poll(() => monitor.requests.length).toBeGreaterThan(0);

  await limitFiles(1);
  expect(await publish('899')).toBe('refused');
  expect(await rig.call('GET', '/healthz')).toMatchObject({
    status: 503,
    body: { failing: expect.arrayContaining(['store']) },
  });
  expect(rig.process.output).toContain('not being acknowledged');
  await sleep(200);
  const beats = monitor.requests.length;
  await sleep(2200);
  expect(monitor.requests.length).toBe(beats);
  expect(smtp.mails.map(({ subject }) => subject)).toEqual(['[silowatch] The tanks are not being watched']);

  await limitFiles('unlimited');
  await expect.poll(async () => (await rig.call('GET', '/healthz')).status).toBe(200);
  expect(await publish('898')).toBe('acknowledged');
  expect((await rig.rows()).map(([, value]) => value)).toEqual(['900', '898']);
  await expect.poll(() => monitor.requests.length).toBeGreaterThan(beats);
});

test('after a clean stop the database file is whole without its log', async () => {
  const scope = testScope();
  const rig = await served(scope);
  await rig.post('/vessels/school/dips', { value: 900 });
  await rig.process.stop();
  const copy = new Database(saved(scope, 'copy.db', readFileSync(join(rig.folder, 'data/silowatch.db'))));
  scope.defer(() => copy.close());
  expect(copy.value('SELECT value FROM readings')).toBe(900);
});

test('a second process on the folder is refused, and so is a newer database, untouched', async () => {
  const rig = await served(testScope());
  const serve = () => cli(['serve', '--config', rig.file]);
  expect(await serve()).toMatchObject({ code: 1, stderr: expect.stringContaining('already running') });
  await rig.process.stop();
  const file = join(rig.folder, 'data/silowatch.db');
  const db = new Database(file);
  db.exec('PRAGMA user_version = 999');
  db.close();
  const before = readFileSync(file);
  expect(await serve()).toMatchObject({ code: 1, stderr: expect.stringContaining('newer silowatch') });
  expect(readFileSync(file).equals(before)).toBe(true);
});

test.skipIf(lacks('prlimit'))('a start with no room says why in words, and tells somebody once', async () => {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const rig = await served(scope, { mail: smtp.settings, maintenance: ['staff@town.example'] });
  await rig.process.stop();
  for (let start = 0; start < 2; start++) {
    const { code, stderr } = await run('prlimit', [
      '--fsize=1:',
      process.execPath,
      MAIN,
      'serve',
      '--config',
      rig.file,
    ]);
    expect([code, /disk/.test(stderr), /^\s+at /m.test(stderr)], stderr).toEqual([1, true, false]);
  }
  expect(smtp.mails).toHaveLength(1);
});
