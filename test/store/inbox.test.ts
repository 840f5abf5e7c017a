import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readingOf } from '../../core/model/readings.ts';
import { openDatabase } from '../../store/database.ts';
import { Readings } from '../../store/journal/readings.ts';
import { testScope } from '../support/scoped.ts';
import { driven } from '../support/service.ts';

const VESSELS = Array.from({ length: 120 }, (_, index) => `tank${index}`);
const arrivalOf = (vessel, time, value) => ({
  reading: readingOf(vessel, { quantity: 'volume', unit: 'L', value, time: null }, time, time, 'mqtt'),
});
const flood = (time) => VESSELS.map((vessel) => arrivalOf(vessel, time, 1500));

function journal(scope) {
  const db = openDatabase(scope.folder());
  scope.defer(() => db.close());
  return { db, readings: new Readings(db) };
}

test('a flood that is filed after a crash is stored as it would have been at once', () => {
  const scope = testScope();
  const [flooded, direct] = [journal(scope), journal(scope)];
  const figure = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }));
  const arrival = fc
    .record({
      vessel: fc.constantFrom('tank1', 'tank2'),
      time: fc.integer({ min: 0, max: 5 }),
      origin: fc.option(fc.maxSafeInteger()),
      timedByArrival: fc.boolean(),
      rest: fc.record({
        value: figure,
        temperature: figure,
        batteryVolts: figure,
        batteryPercent: figure,
        signal: figure,
        fault: fc.option(fc.string({ unit: 'grapheme' })),
      }),
    })
    .map(({ vessel, time, rest, ...more }) => ({
      ...more,
      reading: { ...arrivalOf(vessel, time, 0).reading, ...rest },
    }));
  const stored = ({ db }) =>
    db.all('SELECT * FROM readings ORDER BY vessel, time, twin').map(({ id: _, ...row }) => row);
  fc.assert(
    fc.property(fc.array(fc.array(arrival), { maxLength: 3 }), (commits) => {
      for (const { db } of [flooded, direct]) db.run('DELETE FROM readings');
      const beforeCrash = new Readings(flooded.db);
      for (const arrivals of [flood(0), ...commits]) {
        flooded.db.transaction(() => beforeCrash.accept(arrivals));
        direct.db.transaction(() => direct.readings.addAll(arrivals));
      }
      expect(stored(flooded)).toEqual([]);
      new Readings(flooded.db).fileInbox();
      expect(stored(flooded)).toEqual(stored(direct));
    }),
    { numRuns: 30 },
  );
});

test('whoever asks about a vessel finds its flood, and a commit that was undone leaves nothing', () => {
  const { db, readings } = journal(testScope());
  const undone = (work) =>
    expect(() =>
      db.transaction(() => {
        work();
        throw new Error('full');
      }),
    ).toThrow('full');
  db.transaction(() => readings.accept(flood(1)));
  undone(() => readings.accept(flood(2)));
  undone(() => [readings.fileInbox(), readings.accept(flood(2))]);
  db.transaction(() => readings.accept(flood(3)));
  expect(readings.newest('tank7', 9).map(({ time }) => time)).toEqual([3, 1]);
  expect([readings.inbox.isEmpty, readings.after(0, 999).length]).toEqual([true, 2 * VESSELS.length]);
});

test('a service that starts on an inbox left by a crash files it, and works out the levels', async () => {
  const scope = testScope();
  const settings = { vessels: VESSELS.map((id) => ({ id, unit: 'L', capacity: 2000 })) };
  const crashed = await driven(scope, settings);
  const { db, readings } = crashed.service.services.context;
  db.transaction(() => readings.accept(flood(crashed.clock.now())));
  const dataDir = scope.folder();
  cpSync(join(crashed.folder, 'data'), dataDir, { recursive: true });
  const rig = await driven(scope, { ...settings, dataDir });
  expect(await rig.rows('tank7')).toHaveLength(1);
  await rig.step();
  expect((await rig.get('/vessels/tank119')).level).toBe(1500);
});

test('the wait to file ends during a flood, even if questions keep emptying the inbox', async () => {
  const { db, readings } = journal(testScope());
  let time = 0;
  const pour = () => {
    readings.fileInbox();
    db.transaction(() => readings.accept(flood(++time)));
  };
  pour();
  const pouring = setInterval(pour, 10);
  const outcome = await Promise.race([readings.inbox.ripe(), sleep(20_000, 'still waiting', { ref: false })]);
  clearInterval(pouring);
  expect(outcome).toBeUndefined();
});
