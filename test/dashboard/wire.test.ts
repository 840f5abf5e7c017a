import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toWire, toWireInSlices } from '../../dashboard/wire.ts';

test('an answer written in slices is the same as one written at once', async () => {
  const sentence = fc.record({ en: fc.string(), es: fc.string({ unit: 'grapheme' }), ca: fc.string() });
  const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.date(), fc.constant(undefined), sentence);
  const longList = fc
    .tuple(fc.array(value, { minLength: 1 }), fc.constantFrom(200, 201, 400, 777))
    .map(([items, length]) => Array.from({ length }, (_, index) => items[index % items.length]));
  const view = fc.oneof(longList, fc.dictionary(fc.string(), fc.oneof(value, longList), { noNullPrototype: true }));
  await fc.assert(
    fc.asyncProperty(view, async (each) => {
      expect(String(await toWireInSlices(each, 'es'))).toBe(toWire(each, 'es'));
    }),
  );
});
