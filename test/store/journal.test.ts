import { copyFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readingOf } from '../../core/model/readings.ts';
import { GroupCommit } from '../../ingest/group-commit.ts';
import { DATABASE_FILE, Database, openDatabase } from '../../store/database.ts';
import { DeferredSync } from '../../store/journal/deferred-sync.ts';
import { Readings } from '../../store/journal/readings.ts';
import { testScope } from '../support/scoped.ts';

test('the journal in memory agrees with the disk, after a rollback and beside another writer', () => {
  const scope = testScope();
  const folder = scope.folder();
  const [db, other] = [openDatabase(folder), openDatabase(folder)];
  scope.defer(() => [db.close(), other.close()]);
  const [ours, theirs] = [new Readings(db), new Readings(other)];
  const reading = (value) => readingOf('v', { quantity: 'volume', unit: 'L', value, time: null }, value, 0, 'mqtt');
  const undone = () =>
    db.transaction(() => {
      ours.add({ reading: reading(2) });
      throw new Error('full');
    });
  ours.add({ reading: reading(1) });
  expect(undone).toThrow('full');
  theirs.add({ reading: reading(3) });
  expect(ours.after(0, 9).map(({ value }) => value)).toEqual([1, 3]);
  ours.add({ reading: { ...reading(4), signal: -90 } });
  ours.add({ reading: reading(5) });
  expect(ours.after(2, 9)).toEqual(theirs.after(2, 9));
  expect(ours.after(0, 9).map(({ value }) => value)).toEqual([1, 3, 4, 5]);
});

test('a batch is stored as its readings would be one by one, whatever clashes within it', () => {
  const scope = testScope();
  const [batched, single] = [openDatabase(scope.folder()), openDatabase(scope.folder())];
  scope.defer(() => [batched.close(), single.close()]);
  const mostly = (usual, rare) => fc.oneof({ arbitrary: fc.constant(usual), weight: 15 }, fc.constant(rare));
  const arrival = fc
    .record({
      vessel: fc.constantFrom('a', 'b'),
      time: fc.integer({ min: 0, max: 150 }),
      value: fc.constantFrom(0, 7.5),
      unit: mostly('L', 'gal'),
      source: mostly('mqtt', 'http'),
      signal: mostly(null, -90),
      origin: mostly(null, 12),
      timedByArrival: mostly(false, true),
    })
    .map(({ vessel, time, value, unit, source, signal, origin, timedByArrival }) => ({
      reading: { ...readingOf(vessel, { quantity: 'volume', unit, value, time: null }, time, 0, source), signal },
      origin,
      timedByArrival,
    }));
  fc.assert(
    fc.property(fc.array(arrival, { maxLength: 70, size: 'max' }), (arrivals) => {
      for (const db of [batched, single]) db.run('DELETE FROM readings');
      const [together, apart] = [new Readings(batched), new Readings(single)];
      expect(batched.transaction(() => together.addAll(arrivals))).toBe(
        single.transaction(() => arrivals.filter((each) => apart.add(each)).length),
      );
      expect(batched.all('SELECT * FROM readings')).toEqual(single.all('SELECT * FROM readings'));
      expect(together.after(0, 99)).toEqual(new Readings(batched).after(0, 99));
    }),
  );
});

test('a large commit is answered only after its sync, in order, and not at all if the sync fails', async () => {
  const syncs = [];
  const disk = { mendLog: () => {}, withoutWaiting: (commit) => commit(), sync: (done) => syncs.push(done) };
  const commits = new GroupCommit((work) => work(), { info: () => {}, warn: () => {} }, disk);
  const answers = [];
  const add = (name, count) => {
    for (let index = 0; index < count; index++)
      commits.add({ store: () => undefined, done: (error) => answers.push(error?.message ?? name) });
  };
  add('first', 100);
  await expect.poll(() => syncs).toHaveLength(1);
  add('second', 100);
  expect(answers).toEqual([]);
  syncs[0]();
  await nextTurn();
  add('third', 1);
  expect([answers, syncs.length]).toEqual([Array(100).fill('first'), 2]);
  syncs[1](new Error('EIO'));
  await nextTurn();
  expect(answers.slice(100)).toEqual([...Array(100).fill('EIO'), 'third']);
});

test('a deferred sync leaves other commits durable, and after a failure the log starts again', async () => {
  const scope = testScope();
  const folder = scope.folder();
  const db = openDatabase(folder);
  scope.defer(() => db.close());
  const disk = new DeferredSync(db);
  const sync = () => new Promise((resolve) => disk.sync(resolve));
  const FULL = 2;
  disk.withoutWaiting(() => db.run("INSERT INTO meta VALUES ('kept', 1)"));
  expect([await sync(), db.value('PRAGMA synchronous')]).toEqual([undefined, FULL]);

  const log = join(folder, `${DATABASE_FILE}-wal`);
  renameSync(log, `${log}.away`);
  expect(await sync()).toMatchObject({ code: 'ENOENT' });
  disk.mendLog();
  copyFileSync(join(folder, DATABASE_FILE), join(folder, 'alone.db'));
  const alone = new Database(join(folder, 'alone.db'));
  scope.defer(() => alone.close());
  expect(alone.value("SELECT value FROM meta WHERE key = 'kept'")).toBe('1');
});
