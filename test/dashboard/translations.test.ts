import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GROUPS, WORDS } from '../../dashboard/web/words/all.ts';
import { ROOT } from '../support/needs.ts';

const slots = (text) => [...new Set(text.match(/{[\w:]+}/g))].sort().join();
const incomplete = (triples) =>
  triples.filter((texts) => texts.length !== 3 || texts.some((text) => !text || slots(text) !== slots(texts[0])));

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
