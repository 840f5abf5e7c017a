import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../core/template.ts';
import { readNumber, showNumber } from '../../dashboard/web/settings/kit/typed-numbers.ts';
import { choiceBehind, normalsFor } from '../../dashboard/web/settings/town/climate.ts';
import { STATIONS } from '../../dashboard/web/settings/town/stations.ts';
import { lacks, shared } from '../support/needs.ts';

test.for([
  ['2.000', 'count', 'es', '2000'],
  ['2,000', 'count', 'en', '2000'],
  ['2,000', 'count', 'es', undefined],
  ['2.000', 'count', 'en', undefined],
  ['24.793,38', 'count', 'en', '24793.38'],
  ['1 250 000', 'count', 'ca', '1250000'],
  ['12.5', 'count', 'es', '12.5'],
  ['1.250', 'number', 'es', '1.250'],
  ['0,075', 'count', 'es', '0.075'],
  ['-2,16', 'number', 'ca', '-2.16'],
  ['1.2.3', 'number', 'es', undefined],
  ['12 L', 'count', 'es', undefined],
])('%s typed as a %s in %s is %s', ([typed, style, language, meant]) => {
  expect(readNumber(typed, style, language)).toBe(meant);
});

test('a number that a form shows is read back as itself', () => {
  const numbers = fc
    .tuple(fc.integer({ min: -1e8, max: 1e8 }), fc.constantFrom(1, 100, 1000))
    .map(([digits, by]) => digits / by);
  fc.assert(
    fc.property(
      numbers,
      fc.constantFrom('count', 'number'),
      fc.constantFrom(...LANGUAGES),
      (value, style, language) => {
        expect(Number(readNumber(showNumber(value, style, language), style, language))).toBe(value);
      },
    ),
    { seed: 15, examples: [[1.125, 'count', 'es']] },
  );
});

test('the station and height behind twelve saved temperatures are found again', () => {
  for (const [name, height] of STATIONS) {
    expect(choiceBehind(normalsFor(name, undefined))).toEqual({ choice: name });
    const { choice, metres } = choiceBehind(normalsFor(name, height + 730));
    expect([choice, Math.abs(metres - height - 730) <= 10]).toEqual([name, true]);
  }
  expect(choiceBehind(normalsFor('cold', undefined))).toEqual({ choice: 'cold' });
  expect(choiceBehind([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])).toBeUndefined();
});

test.skipIf(lacks('shared'))("the stations' figures are the published ones", () => {
  const rows = readFileSync(shared('../spain-normals.csv'), 'utf8').trim().split('\n').slice(1);
  expect(STATIONS.map(([, , normals]) => normals)).toEqual(rows.map((row) => row.split(',').slice(1).map(Number)));
});
