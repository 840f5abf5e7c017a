import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { placeholdersOf } from '../../core/template.ts';
import { phrase } from '../../core/text.ts';
import { GROUPS, WORDS } from '../../dashboard/web/words/all.ts';
import { ROOT } from '../support/needs.ts';

const incomplete = (triples) =>
  triples.filter(
    (texts) => texts.length !== 3 || texts.some((text) => !text || placeholdersOf(text) !== placeholdersOf(texts[0])),
  );

test('every word of the pages is there once, in three languages, with the same slots', () => {
  expect(incomplete(Object.values(WORDS))).toEqual([]);
  expect(GROUPS.flatMap(Object.keys)).toHaveLength(Object.keys(WORDS).length);
});

test('so is every sentence of the service', () => {
  const literal = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g;
  const calls = new RegExp(`\\bphrase\\(((?:\\s*(?:${literal.source}),?)+)\\s*\\)`, 'g');
  const triples = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'))
    .include.flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(ROOT, folder, file)),
    )
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(calls)])
    .map(([, texts]) => texts.match(literal).map((text) => text.slice(1, -1)));
  expect(triples.length).toBeGreaterThan(200);
  expect(incomplete(triples)).toEqual([]);
});

test('a plural follows its number in each language', () => {
  const late = phrase(
    '{count:plural:# order is|# orders are} late',
    '{count:plural:# pedido retrasado|# pedidos retrasados}',
    '{count:plural:# comanda endarrerida|# comandes endarrerides}',
  );
  expect(late({ count: 1 })).toEqual({ en: '1 order is late', es: '1 pedido retrasado', ca: '1 comanda endarrerida' });
  expect(late({ count: 0 }).en).toBe('0 orders are late');
  expect(late({ count: 1.5 }).es).toBe('1,5 pedidos retrasados');
  expect(late({ count: 12000 }).ca).toBe('12.000 comandes endarrerides');
});

test("a user's text in a value is not read as a placeholder", () => {
  const said = phrase('{who}: {what}', '{who}: {what}', '{who}: {what}');
  expect(said({ who: '{what}', what: '$& #' }).en).toBe('{what}: $& #');
});
