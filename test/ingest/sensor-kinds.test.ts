import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readingOf } from '../../core/model/readings.ts';
import { Random } from '../../core/random.ts';
import { replay } from '../../ingest/replay.ts';
import { vesselOf } from '../support/files.ts';
import { ROOT } from '../support/needs.ts';
import { DAY, HOUR } from '../support/service.ts';

const START = Date.parse('2026-01-05T00:00:00Z');

function rowsOf(name) {
  const lines = readFileSync(join(ROOT, 'test/fixtures/levels', `${name}.csv`), 'utf8')
    .trim()
    .split('\n');
  return lines
    .slice(1)
    .map((line) => line.split(','))
    .map(([time, level]) => [Date.parse(time), Number(level)]);
}

const series = (count, everyHours, levelAt) =>
  Array.from({ length: count }, (_, index) => [
    START + index * everyHours * HOUR,
    levelAt((index * everyHours) / 24, index),
  ]);

/** Replays rows of a 2,000 L tank in one that is `scale` times as large, and gives the amounts back unscaled. */
function found(rows, scale = 1, entry = {}) {
  const readings = rows.map(([time, level]) =>
    readingOf('v', { quantity: 'volume', value: scale * level, unit: 'L', time: null }, time, time, 'mqtt'),
  );
  const { deliveries, alerts, used, rejected } = replay(
    readings,
    vesselOf({ capacity: 2000 * scale, ...entry }, { timezone: 'UTC' }),
  );
  return {
    deliveries: deliveries.map(({ quantity }) => quantity / scale),
    doubtful: deliveries.map(({ doubtful }) => doubtful === true),
    alerts: alerts.map(({ kind }) => kind),
    alertDays: alerts.map(({ time }) => (time - START) / DAY),
    stolen: alerts
      .filter(({ kind }) => kind === 'theft')
      .map(({ text }) => Number.parseFloat(text.en.replaceAll(',', '')) / scale),
    used: used / scale,
    rejected,
  };
}

const near = (value, share = 0.03) =>
  expect.toSatisfy((actual) => Math.abs(actual - value) <= share * value, `about ${value}`);
const within = (from, to) => expect.toSatisfy((day) => day > from && day <= to, `after day ${from}, by day ${to}`);

describe.each([1, 0.3, 12])('in a tank of %d times 2,000 L', (scale) => {
  const frozen = { deliveries: [], alerts: ['sensor-fault'], alertDays: [within(10, 17)], used: near(300) };
  test.each([
    ['frozen-exact-control', frozen],
    ['frozen-with-jitter', frozen],
    ['false-full', { deliveries: [], alerts: ['sensor-fault'], used: near(300) }],
    ['false-full-exact', { deliveries: [], alerts: ['sensor-fault'], used: near(300) }],
    ['eighths', { deliveries: [], alerts: [], used: near(1500) }],
    ['tenths-daily', { deliveries: [near(1400)], alerts: [], used: near(1200) }],
    ['twentieths-daily', { deliveries: [near(1400)], alerts: [] }],
    ['theft-after-delivery', { deliveries: [near(1270)], alerts: ['theft'], stolen: [near(1225)] }],
    ['refill-after-theft', { deliveries: [near(1340)], alerts: ['theft'], stolen: [near(1300)] }],
    ['nightly-echo', { deliveries: [], alerts: ['sensor-fault'] }],
    ['first-reading', { deliveries: [], alerts: [], rejected: 1 }],
  ])('%s', (name, expected) => {
    expect(found(rowsOf(name), scale)).toMatchObject(expected);
  });
});

describe.each([
  [1, 15],
  [6, 45],
  [24, 60],
])('with a reading every %d h and %d L a day', (everyHours, rate) => {
  const days = (count, levelAt) => found(series((24 * count) / everyHours, everyHours, levelAt));

  test('a reading that freezes and wobbles is a fault within a week', () => {
    const result = days(30, (day, index) => 1700 - rate * Math.min(day, 12) + (day > 12 ? index % 3 : 0));
    expect(result).toMatchObject({ deliveries: [], alerts: ['sensor-fault'], alertDays: [within(12, 19)] });
  });

  test('a false full level is doubtful at first, and then no delivery', () => {
    const falselyFull = (day, index) => (day <= 10 ? 1000 - rate * day : 1880 + (index % 2));
    expect(days(13.9, falselyFull).doubtful).not.toContain(false);
    expect(days(30, falselyFull)).toMatchObject({ deliveries: [], alerts: ['sensor-fault'] });
  });

  test.each([4, 8, 16])('a gauge in %d steps raises nothing, and shows its delivery', (steps) => {
    const step = 2000 / steps;
    const refilledOn = 1300 / rate;
    const result = days(
      2.2 * refilledOn,
      (day) => step * Math.round((1700 - rate * day + (day > refilledOn ? 1400 : 0)) / step),
    );
    expect(result).toMatchObject({ alerts: [], deliveries: [near(1400, (1.1 * step + rate) / 1400)] });
  });

  test.each([0, 300, 1990])('a first reading of %d L is dropped', (first) => {
    const result = days(8, (day, index) => (index === 0 ? first : 1200 - rate * day));
    expect(result).toMatchObject({ deliveries: [], rejected: 1 });
    expect(result.alerts).not.toContain('theft');
  });
});

test.each([
  [1, 1900, 1],
  [2, 400, 1],
  [2, 1700, 3],
])('an echo, read every %d h at %d L every %d nights, is one standing fault', (everyHours, echo, nights) => {
  const atNight = (day) => day >= 3 && day % nights < 0.3;
  const result = found(series((24 * 25) / everyHours, everyHours, (day) => (atNight(day) ? echo : 1400 - 20 * day)));
  expect([result.deliveries, result.alerts.length <= (nights === 1 ? 1 : 2), new Set(result.alerts)]).toEqual([
    [],
    true,
    new Set(['sensor-fault']),
  ]);
});

test('a second theft in the same week has an alert of its own', () => {
  const result = found(series(240, 2, (day) => 1900 - 20 * day - (day > 10 ? 400 : 0) - (day > 14 ? 300 : 0)));
  expect(result.stolen).toEqual([near(400), near(300)]);
});

test.each([
  [2, 640],
  [3, 300],
])('a theft in the first, idle summer of a sensor with %d L of noise is no step of its gauge', (noise, taken) => {
  const random = new Random(2);
  const rows = series(1200, 2, (day) => 1700 - (day > 90 ? taken : 0) + noise * random.normal());
  expect(found(rows, 1, { annualUse: 9000 }).stolen).toEqual([near(taken, 0.1)]);
});

test('a holiday is no fault while the sensor keeps its noise', () => {
  const noise = (index) => 3 * Math.sin(index * 2.4) * Math.cos(index * 0.7);
  const result = found(
    series(480, 2, (day, index) => 1800 - 60 * (Math.min(day, 14) + Math.max(0, day - 30)) + noise(index)),
  );
  expect(result).toMatchObject({ deliveries: [], alerts: [], used: near(60 * 23) });
});

test.each([1, 2, 3])('a boiler that works twice as hard, by night as well, is no leak (seed %d)', (seed) => {
  const random = new Random(seed);
  let level = 1850;
  const swinging = (day, hour) => {
    const busy = hour % 24 >= 6 && hour % 24 < 18;
    level -= (busy ? 1.5 : 0.6) * (day > 25 ? 2 : 1);
    return level + 6 * random.normal() + 10 * Math.sin(2 * Math.PI * (day - 0.375));
  };
  expect(found(series(36 * 24, 1, swinging)).alerts).toEqual([]);
});

test('a theft too small to notice on a daily gauge does not hide the larger ones after it', () => {
  const taken = (day) => (day > 20 ? 150 : 0) + (day > 60 ? 260 : 0) + (day > 100 ? 400 : 0);
  expect(found(series(110, 24, (day) => 1900 - 8 * day - taken(day))).stolen).toEqual([near(260), near(400)]);
});

describe('a sensor that often echoes', () => {
  const echoing = (count, levelAt) => {
    const random = new Random(4);
    return series(12 * count, 2, (day, index) =>
      index % 37 === 10 && day > 2 && day < 40 ? 2000 * random.next() : levelAt(day, index) + 12 * random.normal(),
    );
  };

  test.each([3, 5, 7, 9, 11, 13])('shows a theft, though it echoes the old level %d readings later', (later) => {
    const theftAt = 12 * 41;
    const stolen = (index) => (index > theftAt && index !== theftAt + later ? 500 : 0);
    const result = found(echoing(46, (day, index) => 1800 - 6 * day - stolen(index)));
    expect(result).toMatchObject({ deliveries: [], alerts: ['theft'], stolen: [near(500, 0.1)] });
  });

  test('is allowed for from its first days, when three echoes in a row are no delivery', () => {
    const result = found(echoing(1.25, (day) => (day >= 1 ? 1800 : 1200 - 20 * day)));
    expect(result).toMatchObject({ deliveries: [], alerts: [] });
  });
});

describe('a float in 5% steps that rests, and then falls by 600 L at once', () => {
  const resting = (days) => (day) =>
    100 * Math.round((1900 - 50 * Math.min(day, 14) - (day > 14 + days ? 600 : 0)) / 100);

  test('was caught, if the boiler should have burnt that meanwhile', () => {
    expect(found(series(12 * 30, 2, resting(12))).stolen).toEqual([]);
  });

  test('was robbed, if it rested no longer than a step takes', () => {
    expect(found(series(12 * 19, 2, resting(2))).stolen).toEqual([near(600, 0.2)]);
  });
});
