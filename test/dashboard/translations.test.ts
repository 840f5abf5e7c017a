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

test('Catalan elides the article before the 1st and the 11th', () => {
  const span = phrase('{from:day} to {to:day}', '{from:day} a {to:day}', 'Del {from:day} al {to:day}');
  const march = (day) => Date.UTC(2026, 2, day) / 86_400_000;
  expect(span({ from: march(1), to: march(11) }).ca).toMatch(/^De l’1 de març .* a l’11 de març/);
  expect(span({ from: march(10), to: march(21) }).ca).toMatch(/^Del 10 de març .* al 21 de març/);
});
