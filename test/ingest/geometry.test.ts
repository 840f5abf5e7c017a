import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convertStock } from '../../core/model/units.ts';
import { heightOf, volumeAt } from '../../ingest/geometry.ts';
import { levelOf } from '../../ingest/levels/sensor/convert.ts';
import { vesselOf } from '../support/files.ts';

const OIL = { density: 850, energyContent: 11.8 };
const size = fc.double({ min: 0.3, max: 5, noNaN: true });
const share = fc.double({ min: 0, max: 1, noNaN: true });
const chord = (radius, z) => 2 * Math.sqrt(Math.max(0, radius ** 2 - (radius - z) ** 2));

/** Each shape with the area of its horizontal cut, written independently of the product's closed forms. */
const SHAPES = {
  box: (a, b, c) => [{ length: a, width: b, height: c }, () => a * b],
  'vertical-cylinder': (a, _, c, s) => {
    const end = (s * c) / 2;
    const narrowing = (z) => (Math.min(z, c - z) < end ? 1 - (1 - Math.min(z, c - z) / end) ** 2 : 1);
    return [{ diameter: a, height: c, endDepth: end }, (z) => Math.PI * (a / 2) ** 2 * narrowing(z)];
  },
  'horizontal-cylinder': (a, b, _, s) => [
    { diameter: a, length: b, endDepth: s },
    (z) => chord(a / 2, z) * b + Math.PI * (chord(a / 2, z) / 2) * ((s * chord(a / 2, z)) / a),
  ],
  oval: (a, b, c) => {
    const radius = Math.min(b, c) / 2;
    return [
      { length: a, width: b, height: c },
      (z) => a * (b - 2 * radius + chord(radius, Math.min(z, c - z, radius))),
    ];
  },
  'cone-silo': (a, _, c, s) => [
    { diameter: a, height: c, coneHeight: c / 3, outletDiameter: s * a },
    (z) => (Math.PI / 4) * (a * (s + (1 - s) * Math.min(1, (3 * z) / c))) ** 2,
  ],
  'hopper-silo': (a, b, c, s) => [
    { length: a, width: b, height: c, hopperHeight: c / 2, outletLength: s * a, outletWidth: 0 },
    (z) => a * (s + (1 - s) * Math.min(1, (2 * z) / c)) * b * Math.min(1, (2 * z) / c),
  ],
};

test.each(Object.entries(SHAPES))('%s equals the integral of its cross-section at any height', (kind, make) => {
  fc.assert(
    fc.property(size, size, size, share, share, (a, b, c, s, fill) => {
      const [sizes, areaAt] = make(a, b, c, s);
      const shape = { kind, ...sizes };
      const height = fill * heightOf(shape);
      let integral = 0;
      for (let slice = 0.5; slice < 2000; slice++) integral += (areaAt((slice * height) / 2000) * height) / 2000;
      expect(Math.abs(volumeAt(shape, height, OIL) - integral)).toBeLessThan(
        1e-3 * volumeAt(shape, heightOf(shape), OIL),
      );
      expect(volumeAt(shape, height, OIL)).toBeGreaterThanOrEqual(0);
    }),
  );
});

const TANK = { shape: { kind: 'box', length: 2, width: 1, height: 1 } };
const level = (entry, quantity, value, unit, more = {}) =>
  levelOf({ quantity, value, unit, temperature: null, source: 'mqtt', fault: null, ...more }, vesselOf(entry));

test.each([
  [{ ...TANK, sensor: { offset: 0.15 } }, 'distance', 400, 'mm', 1500],
  [{ ...TANK, sensor: { offset: 0.05 } }, 'fill_height', 20, 'cm', 500],
  [TANK, 'pressure', 41.678, 'mbar', 1000],
  [{}, 'percent', 25, '%', 500],
  [{}, 'volume', 100, 'gal', 378.54],
  [{}, 'weight', 0.85, 't', 1000],
  [{ unit: 't', capacity: 12.5 }, 'volume', 20, 'm3', 5],
  [{ unit: 'kWh', capacity: 20000 }, 'volume', 1000, 'L', 10030],
])('%j: %s of %d %s', (entry, quantity, value, unit, expected) => {
  expect(level(entry, quantity, value, unit).level).toBeCloseTo(expected, 1);
});

test('field failure: percent of height is not linear on a horizontal tank', () => {
  const tank = { shape: { kind: 'horizontal-cylinder', diameter: 1, length: 2.5465 }, sensor: { percentOf: 'height' } };
  expect([0, 10, 50, 90, 100].map((percent) => Math.round(level(tank, 'percent', percent, '%').level))).toEqual([
    0, 104, 1000, 1896, 2000,
  ]);
});

test('field failure: a strapping table is right at both ends of a tapered tank', () => {
  const tank = {
    shape: {
      kind: 'table',
      rows: [
        [0.1, 20],
        [0.5, 600],
        [1.2, 2000],
      ],
    },
  };
  expect([0, 0.05, 0.3, 1.2, 1.25].map((height) => Math.round(level(tank, 'fill_height', height, 'm').level))).toEqual([
    0, 10, 310, 2000, 2000,
  ]);
});

test('field failure: a firmware that changed cm to mm is rejected, and the cause named', () => {
  expect(level(TANK, 'distance', 426, 'cm').fault().en).toMatch(/426 cm is impossible.*may now be sending mm/);
});

test('field failure: temperature is compensated where it is sent', () => {
  // At 35 °C sound is 2.5% faster, so a sensor calibrated at 20 °C shows 80 cm as 78.03.
  expect(
    level({ ...TANK, sensor: { compensateFrom: 20 } }, 'distance', 78.03, 'cm', { temperature: 35 }).level,
  ).toBeCloseTo(400, 0);
});

test('a distance inside the dead zone is no level', () => {
  expect(level({ ...TANK, sensor: { deadZone: 0.25 } }, 'distance', 10, 'cm').fault().en).toMatch(/dead zone/);
});

test('units convert there and back', () => {
  const unit = fc.constantFrom('L', 'm3', 'gal', 'kg', 't', 'kWh');
  fc.assert(
    fc.property(
      size,
      unit,
      unit,
      (value, from, to) =>
        void expect(convertStock(convertStock(value, from, to, OIL), to, from, OIL)).toBeCloseTo(value, 9),
    ),
  );
});
