import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../cli/opening.ts';
import { Backups } from '../../service/backups.ts';
import { restoreBackup } from '../../service/restore.ts';
import { CalendarFeeds } from '../../store/accounts/calendar-feeds.ts';
import { backUp, verifyBackup } from '../../store/backup/backup.ts';
import { note } from '../support/orders.ts';
import { cli } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { startSmtp } from '../support/servers.ts';
import { DAY, driven, HOUR, oilTown, writeConfig } from '../support/service.ts';

const SUPPLIER = 'orders@gasoleos.example';
const QUIET = { info: () => {}, warn: () => {} };
const dataOf = (rig) => join(rig.folder, 'data');
const databaseOf = (rig) => join(dataOf(rig), 'silowatch.db');
const orders = async (rig) => (await rig.get('/orders')).map(({ number, state }) => `${number} ${state}`);
const runLow = async (rig) => {
  await rig.post('/vessels/school/dips', { value: 150 });
  await rig.step(HOUR);
};

async function town() {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const rig = await driven(scope, oilTown({ supplier: { email: SUPPLIER }, mail: smtp.settings }));
  const backup = join(scope.folder(), 'backup.db');
  const restore = async (whileStopped = () => {}) => {
    await rig.service.stop();
    await whileStopped();
    const result = restoreBackup(backup, await loadConfig(rig.file), rig.clock, QUIET, 'tester');
    await rig.start();
    return result;
  };
  return { rig, smtp, restore, save: () => backUp(dataOf(rig), backup) };
}

test('a restore repeats no number, sends no order twice, and revives no token', async () => {
  const { rig, smtp, save, restore } = await town();
  const { token } = await rig.post('/tokens', { name: 'script', role: 'viewer' });
  const feeds = () => new CalendarFeeds(rig.service.services.context.meta);
  const feed = feeds().renew('ana');
  save();
  feeds().revoke('ana');
  await rig.call('DELETE', '/tokens/script');
  await runLow(rig);
  expect(await orders(rig)).toEqual(['PED-2026-0001 notified']);

  expect(await restore()).toMatchObject({
    lostOrders: [{ number: 'PED-2026-0001', vessel: 'school' }],
    revoked: ['token:script'],
  });
  await expect(rig.as(token).get('/vessels')).rejects.toThrow(/^401/);
  expect(feeds().ownerOf(feed)).toBeUndefined();
  await runLow(rig);
  expect([await orders(rig), smtp.to(SUPPLIER).length]).toEqual([['PED-2026-0002 awaiting-approval'], 1]);
  const named = { text: expect.stringContaining('PED-2026-0001 (school)') };
  expect((await rig.get('/alerts?state=open')).find(({ kind }) => kind === 'restored')).toMatchObject(named);
  expect((await rig.get('/audit')).find(({ type }) => type === 'restored')).toMatchObject({
    ...named,
    actor: 'tester',
  });

  await rig.post('/orders/PED-2026-0002/approve');
  await rig.step();
  expect(smtp.to(SUPPLIER)).toHaveLength(2);
});

test('an order that was still queued in the backup, and has gone out since, is not sent again', async () => {
  const { rig, smtp, save, restore } = await town();
  smtp.refusing = true;
  await runLow(rig);
  save();
  smtp.refusing = false;
  await rig.step(HOUR);
  expect((await restore()).outdatedOrders).toEqual(['PED-2026-0001']);
  await rig.step(HOUR);
  expect([await orders(rig), smtp.to(SUPPLIER).length]).toEqual([['PED-2026-0001 awaiting-approval'], 1]);
});

test.each(
  Object.entries({
    cancelled: (rig) => rig.post('/orders/PED-2026-0001/cancel', { reason: 'The school is closing' }),
    delivered: async (rig) => {
      await rig.post('/vessels/school/dips', { value: 1850 });
      await rig.post('/orders/PED-2026-0001/notes', note(rig, { quantity: 1700 }));
    },
  }),
)('an order that was %s after the backup is not chased or penalised', async (_, end) => {
  const { rig, smtp, save, restore } = await town();
  await runLow(rig);
  save();
  await end(rig);
  await rig.step(HOUR);
  expect((await restore()).outdatedOrders).toEqual(['PED-2026-0001']);
  const mails = smtp.to(SUPPLIER).length;
  await rig.hours(96, () => ({ school: 150 }), 48);
  expect(await orders(rig)).toEqual(['PED-2026-0002 awaiting-approval', 'PED-2026-0001 cancelled']);
  expect([await rig.get('/penalties'), smtp.to(SUPPLIER).length]).toEqual([[], mails]);
});

test.each(
  Object.entries({
    missing: (rig) => rmSync(dataOf(rig), { recursive: true }),
    damaged: (rig) => {
      rmSync(`${databaseOf(rig)}-wal`, { force: true });
      writeFileSync(databaseOf(rig), 'junk'.repeat(2000));
    },
    'a new installation': async (rig) => {
      rmSync(dataOf(rig), { recursive: true });
      await rig.start();
      await rig.service.stop();
    },
  }),
)('where the replaced database is %s, the numbers leave a gap and a person is asked', async (_, lose) => {
  const { rig, save, restore } = await town();
  const { token } = await rig.post('/tokens', { name: 'script', role: 'viewer' });
  save();
  await runLow(rig);
  expect((await restore(() => lose(rig))).gap).toBe(100);
  await runLow(rig);
  expect(await orders(rig)).toEqual(['PED-2026-0101 awaiting-approval']);
  expect(await rig.as(token).get('/vessels')).toHaveLength(1);
});

test.each(
  Object.entries({
    missing: [(file) => rmSync(file), /has been used before, but its database is missing or empty/],
    empty: [(file) => writeFileSync(file, ''), /has been used before/],
    'missing from a folder of the first release': [
      (file) => [file, join(file, '../in-use')].map((each) => rmSync(each)),
      /has been used before/,
    ],
    'damaged in the middle': [
      (file) => writeFileSync(file, readFileSync(file).fill(0x55, 8192, 40_000)),
      /is damaged .*silowatch restore/,
    ],
  }),
)('a database that is %s stops the start with a sentence', async (_, [spoil, sentence]) => {
  const rig = await driven(testScope());
  await rig.service.stop();
  for (const suffix of ['-wal', '-shm']) rmSync(databaseOf(rig) + suffix, { force: true });
  spoil(databaseOf(rig));
  await expect(rig.start()).rejects.toMatchObject({ code: 'invalid', message: expect.stringMatching(sentence) });
  await expect(rig.start()).rejects.toThrow(sentence);
});

test('a data folder that cannot be written to gets a sentence, not a stack trace', async () => {
  const folder = testScope().folder();
  // Root may write anywhere, so a file stands where the folder should be.
  writeFileSync(join(folder, 'data'), '');
  const { code, stderr } = await cli(['token', 'list', '--config', writeConfig(folder, {})]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^The folder .* cannot be written to [^\n]*\n$/)]);
});

test('backups are made daily by default, with the config, and only the newest are kept', async () => {
  const rig = await driven(testScope(), { backup: { keep: 2 } });
  const folder = join(dataOf(rig), 'backups');
  writeFileSync(join(rig.folder, '.env'), 'SECRET=1\n');
  // A new one each time stands for a restart, and has no pause after its last backup.
  const after = async (span) => {
    const backups = new Backups(rig.service.services.context, rig.file);
    rig.clock.advance(span);
    await backups.runIfDue();
    return readdirSync(folder).filter((name) => name.endsWith('.db'));
  };
  expect(await after(HOUR)).toEqual(['scheduled-20260105T000000Z.db']);
  writeFileSync(join(folder, 'mine.db'), '');
  expect(await after(23 * HOUR)).toHaveLength(2);
  await after(HOUR);
  expect(await after(DAY)).toEqual(['mine.db', 'scheduled-20260106T000000Z.db', 'scheduled-20260107T000000Z.db']);
  verifyBackup(join(folder, 'scheduled-20260107T000000Z.db'));
  expect(readdirSync(join(folder, 'scheduled-20260107T000000Z.config'))).toEqual(['.env', 'silowatch.yaml']);
  expect(existsSync(join(folder, 'scheduled-20260105T000000Z.config'))).toBe(false);
});

test('a backup that fails raises an alert until one succeeds', async () => {
  const rig = await driven(testScope(), { backup: { folder: 'copies' } });
  writeFileSync(join(rig.folder, 'copies'), '');
  await rig.step(HOUR);
  expect(await rig.alertKinds()).toContain('backup-failed');
  rmSync(join(rig.folder, 'copies'));
  await rig.step(HOUR);
  expect(await rig.alertKinds()).not.toContain('backup-failed');
});
