import { Document, visit } from 'yaml';
import { type Data, type Entry, isEntry } from './data.ts';

// How new values are written, so that they look like those of the examples.

const ONE_LINE = { lineWidth: 0, blockQuote: false, aliasDuplicateObjects: false } as const;
/** A nested value stays on one line while it is no longer than this. */
const LONGEST_INLINE = 90;

/** On one line, and quoted so that it is safe also between brackets. */
export function inline(value: Data): string {
  const document = new Document([value], ONE_LINE);
  visit(document, {
    Scalar: (_, node) => {
      if (typeof node.value === 'string' && /[\p{Cc}\u2028\u2029]|^\d+:\d+$/u.test(node.value))
        node.type = 'QUOTE_DOUBLE';
    },
  });
  const list = document.toString({ ...ONE_LINE, collectionStyle: 'flow', doubleQuotedAsJSON: true });
  return list.trim().slice(1, -1).trim();
}

export const presentIn = (entry: Entry): [key: string, value: Data][] =>
  Object.entries(entry).flatMap(([key, value]) => (value === null || value === undefined ? [] : [[key, value]]));

export const indented = (lines: readonly string[], columns: number): string[] =>
  lines.map((line) => ' '.repeat(columns) + line);

function takesBlock(value: Data, depth: number): value is Entry | Data[] {
  if (Array.isArray(value)) return value.some(isEntry) && (depth === 0 || inline(value).length > LONGEST_INLINE);
  return isEntry(value) && presentIn(value).length > 0 && (depth === 0 || inline(value).length > LONGEST_INLINE);
}

/** `depth` is 0 for a section of the file and for the items of its list, which get a line for each key. */
export function pairLines(key: string, value: Data, depth: number): string[] {
  if (!takesBlock(value, depth)) return [`${inline(key)}: ${inline(value)}`];
  const body = Array.isArray(value)
    ? value.flatMap((item) => itemLines(item, depth))
    : presentIn(value).flatMap(([name, inner]) => pairLines(name, inner, depth + 1));
  return [`${inline(key)}:`, ...indented(body, 2)];
}

export function itemLines(item: Data, depth: number): string[] {
  if (!isEntry(item) || !takesBlock(item, depth)) return [`- ${inline(item)}`];
  const [first, ...rest] = presentIn(item).flatMap(([key, value]) => pairLines(key, value, depth + 1));
  return [`- ${first}`, ...indented(rest, 2)];
}
