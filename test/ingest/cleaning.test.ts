import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { readingOf } from '../../core/model/readings.ts';
import { Random } from '../../core/random.ts';
import { readLevelFile } from '../../ingest/level-file.ts';
import { replay } from '../../ingest/replay.ts';
import { vesselOf } from '../support/files.ts';
import { lacks, shared } from '../support/needs.ts';
import { DAY, HOUR, iso } from '../support/service.ts';

const START = Date.parse('2026-01-05T00:00:00Z');
const summary = ({ deliveries, alerts }) => ({
  deliveries: deliveries.map(({ quantity }) => quantity),
  alerts: alerts.map(({ kind }) => kind),
});
const near = (value, share = 0.04) =>
  expect.toSatisfy((actual) => Math.abs(actual - value) <= share * value, `about ${value}`);

/** Forty days of a tank that burns 1.5% a day, mostly by day. `change(level, days)` is what happens to it. */
function found(change, { entry = {}, noise = 3, everyHours = 1, seed = 1, start = 1500 } = {}) {
  const random = new Random(seed);
  const readings = [];
  let level = start;
  for (let hour = 0; hour < 40 * 24; hour += everyHours) {
    level -= everyHours * (everyHours > 6 ? 1.25 : hour % 24 >= 6 && hour % 24 < 18 ? 2.3 : 0.2);
    const value = Math.max(0, change(level + noise * random.normal(), hour / 24));
    readings.push(readingOf('v', { quantity: 'volume', value, unit: 'L', time: null }, START + hour * HOUR, 0, 'mqtt'));
  }
  return replay(readings, vesselOf(entry));
}

const ramp = (days, from, hours) => Math.min(1, Math.max(0, ((days - from) * 24) / hours));
const NOTHING = { deliveries: [], alerts: [] };

test.each([0.25, 1, 6, 24])('a delivery is found with its time and quantity, at a reading every %d h', (everyHours) => {
  const result = found((level, days) => level + (days > 25.4 ? 1000 : 0), { everyHours });
  expect(summary(result)).toEqual({ deliveries: [near(1000)], alerts: [] });
  expect(result.deliveries[0].start).toBeLessThanOrEqual(START + 25.4 * DAY);
  expect(result.deliveries[0].end - START - 25.4 * DAY).toBeLessThanOrEqual(everyHours * HOUR);
  expect(result.used).toEqual(near(39 * 30, 0.06));
});

test("field failure: a small top-up is found against the sensor's own noise, and use never goes negative", () => {
  const result = found((level, days) => level + (days > 20 ? 80 : 0));
  expect(summary(result)).toEqual({ deliveries: [near(80, 0.15)], alerts: [] });
  expect(result.used).toEqual(near(39 * 30, 0.06));
});

test('field failure: slow and split deliveries are each one delivery', () => {
  expect(summary(found((level, days) => level + 900 * ramp(days, 25, 12))).deliveries).toEqual([near(900)]);
  expect(summary(found((level, days) => level + (days > 25.3 ? 500 : 0) + (days > 25.5 ? 400 : 0))).deliveries).toEqual(
    [near(900)],
  );
  expect(summary(found((level, days) => level + (days > 25 ? 500 : 0) + (days > 27 ? 400 : 0))).deliveries).toEqual([
    near(500),
    near(400),
  ]);
});

test('field failure: false echoes of any size are neither deliveries nor thefts', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.uniqueArray(fc.integer({ min: 1, max: 230 }), { maxLength: 12 }),
      fc.double({ min: 0, max: 2000, noNaN: true }),
      (seed, slots, echo) => {
        const result = found((level, days) => (slots.includes(Math.round(days * 24) / 4) ? echo : level), { seed });
        expect(summary(result)).toEqual(NOTHING);
      },
    ),
    { numRuns: 100 },
  );
});

test.each([0, 120, 500, 2000])('a dropout to %d L for 18 hours is a sensor fault and nothing else', (value) => {
  expect(summary(found((level, days) => (days > 15 && days < 15.75 ? value : level)))).toEqual({
    deliveries: [],
    alerts: ['sensor-fault'],
  });
});

test('field failure: a 10 cm temperature swing is neither a delivery nor a leak', () => {
  expect(summary(found((level, days) => level + 85 * Math.sin(2 * Math.PI * days)))).toEqual(NOTHING);
});

test('field failure: a flat line while use is expected is flagged, and its end is no theft', () => {
  expect(summary(found((level, days) => (days >= 15 && days < 25 ? 1050 : level)))).toEqual({
    deliveries: [],
    alerts: ['sensor-fault'],
  });
});

test('a gauge that moves in steps of 5% raises nothing', () => {
  expect(summary(found((level) => Math.round(level / 100) * 100))).toEqual(NOTHING);
});

test.each([0.1, 3])('a theft over %d h is caught and is not counted as use', (hours) => {
  const result = found((level, days) => level - 250 * ramp(days, 10.05, hours), { start: 1800 });
  expect(summary(result)).toEqual({ deliveries: [], alerts: ['theft'] });
  expect(result.used).toEqual(near(39 * 30, 0.1));
});

test('a leak a little smaller than the daily use is caught within ten days', () => {
  const { alerts } = found((level, days) => level - 25 * Math.max(0, days - 25), { start: 1850 });
  expect(alerts.map(({ kind }) => kind)).toEqual(['leak']);
  expect(alerts[0].time).toBeLessThan(START + 35 * DAY);
});

test('a surface that bridges and collapses is not a theft', () => {
  const bridged = (level, days) => (days > 10 && days < 18 ? level + 30 * (days - 10) : level);
  expect(summary(found(bridged, { entry: { fuel: 'chips' }, noise: 8 }))).toEqual(NOTHING);
  expect(summary(found(bridged, { noise: 8 })).alerts).toContain('theft');
});

test('an overfill is reported', () => {
  expect(summary(found((level, days) => level + (days > 10 ? 790 : 0))).alerts).toEqual(['overfill']);
});

describe.skipIf(lacks('shared'))('a year of a real oil gauge', () => {
  const vessel = vesselOf({ unit: 'gal', capacity: 275 }, { timezone: 'UTC' });
  let readings = [];
  beforeAll(async () => {
    readings = await readLevelFile(readFileSync(shared('levels/oil-gauge-2024.csv')), vessel, {}, 0);
  });
  const losing = (from, amount) =>
    readings.map((reading) =>
      reading.time > Date.parse(from) && reading.time < Date.parse('2024-12-18T13:30Z')
        ? { ...reading, value: reading.value - amount((reading.time - Date.parse(from)) / DAY) }
        : reading,
    );
  const days = (alerts) => alerts.map(({ kind, time }) => `${kind} ${iso(time).slice(5, 10)}`);

  test('has three refills and one sensor fault', () => {
    const { deliveries, alerts } = replay(readings, vessel);
    expect(deliveries.map(({ end, quantity }) => [iso(end).slice(5, 13), quantity])).toEqual([
      ['01-18T09', near(150.31)],
      ['07-01T10', near(158.06)],
      ['12-18T14', near(148.4)],
    ]);
    expect(days(alerts)).toEqual(['sensor-fault 07-17']);
  });

  test('shows an added theft', () => {
    expect(
      days(
        replay(
          losing('2024-09-10T02:00Z', () => 30),
          vessel,
        ).alerts,
      ),
    ).toEqual(['sensor-fault 07-17', 'theft 09-10']);
  });

  test('shows an added slow leak', () => {
    expect(
      days(
        replay(
          losing('2024-09-10T02:00Z', (since) => 1.5 * Math.min(20, since)),
          vessel,
        ).alerts,
      ),
    ).toEqual(['sensor-fault 07-17', expect.stringMatching(/^leak 09-1[3-7]/)]);
  });
});
