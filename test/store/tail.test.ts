import { expect, test } from 'vitest';
import { readingOf } from '../../core/reading.ts';
import { openDatabase } from '../../store/database.ts';
import { Readings } from '../../store/readings.ts';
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
      ours.add(reading(2));
      throw new Error('full');
    });
  ours.add(reading(1));
  expect(undone).toThrow('full');
  theirs.add(reading(3));
  expect(ours.after(0, 9).map(({ value }) => value)).toEqual([1, 3]);
  ours.add({ ...reading(4), signal: -90 });
  ours.add(reading(5));
  expect(ours.after(2, 9)).toEqual(theirs.after(2, 9));
  expect(ours.after(0, 9).map(({ value }) => value)).toEqual([1, 3, 4, 5]);
});
