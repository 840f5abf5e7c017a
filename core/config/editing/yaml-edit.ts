import { isMap, isScalar, isSeq, type Pair, type ParsedNode, parseDocument, type YAMLMap, type YAMLSeq } from 'yaml';
import { conflict } from '../../errors.ts';
import { writtenValues } from '../yaml-source.ts';
import { childOf, type Data, type Entry, identityOf, isEntry, sameData } from './data.ts';
import * as say from './phrases.ts';
import { indented, inline, itemLines, pairLines, presentIn } from './yaml-text.ts';

// Printing a parsed document again would respace and refold all of it. So only the characters of the values that
// differ are replaced, and every other byte of the file stays as its author left it.

interface Splice {
  from: number;
  to: number;
  text: string;
}

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** Changing an anchored value also changes those that borrow it; the next round gives them their own copy. */
const MOST_ROUNDS = 5;

const keyOf = ({ key }: ParsedPair): string => (isScalar(key) ? String(key.source ?? key.value) : '');
const isBlock = (node: ParsedNode | null): boolean => (isMap(node) || isSeq(node)) && !node.flow;

/** Collects the splices that turn one text's data into other data. */
class Splicer {
  private readonly splices: Splice[] = [];

  constructor(private readonly text: string) {}

  result(): string {
    const pieces: string[] = [];
    let position = 0;
    // The sort is stable, so of two insertions at one place the inner, which was made first, comes first.
    for (const { from, to, text } of this.splices.toSorted((one, other) => one.from - other.from)) {
      pieces.push(this.text.slice(position, from), text);
      position = to;
    }
    return pieces.join('') + this.text.slice(position);
  }

  editFile(root: ParsedNode | null, actual: Entry, wanted: Entry): void {
    if (isMap(root)) this.editMap(root, actual, wanted, 0);
    else
      this.addLines(
        this.text.length,
        presentIn(wanted).flatMap(([key, value]) => pairLines(key, value, 0)),
      );
  }

  /** False where the node cannot be changed piece by piece, and must be replaced whole. */
  private editWithin(node: ParsedNode | null, actual: Data | undefined, wanted: Data, depth: number): boolean {
    if (sameData(actual, wanted)) return true;
    if (isMap(node) && isEntry(actual) && isEntry(wanted) && presentIn(wanted).length > 0) {
      this.editMap(node, actual, wanted, depth + 1);
      return true;
    }
    if (isSeq(node) && Array.isArray(actual) && Array.isArray(wanted) && actual.length > 0 && wanted.length > 0)
      return this.editList(node, actual, wanted, depth);
    return false;
  }

  private editMap(map: YAMLMap.Parsed, actual: Entry, wanted: Entry, depth: number): void {
    const pairs = map.items as ParsedPair[];
    const own = new Set(pairs.map(keyOf));
    const removed = pairs.filter(
      (pair) => childOf(actual, keyOf(pair)) !== undefined && childOf(wanted, keyOf(pair)) === undefined,
    );
    const kept = pairs.filter((pair) => !removed.includes(pair));
    for (const pair of kept) {
      const value = childOf(wanted, keyOf(pair));
      if (value !== undefined && !this.editWithin(pair.value, childOf(actual, keyOf(pair)), value, depth))
        this.replacePair(map, pair, value, depth);
    }
    // A key that came through `<<` is overridden by one of its own, and taken away by null.
    const added = Object.keys({ ...wanted, ...actual })
      .filter((key) => !own.has(key) && !sameData(childOf(actual, key), childOf(wanted, key)))
      .map((key): [string, Data] => [key, childOf(wanted, key) ?? null]);
    const spans = pairs.map(
      (pair): Span => ({ from: pair.key.range[0], to: this.endOf(pair), removed: removed.includes(pair) }),
    );
    if (map.flow)
      this.editFlow(
        map,
        spans,
        added.map(([key, value]) => `${inline(key)}: ${inline(value)}`),
      );
    else
      this.editBlock(
        spans,
        added.flatMap(([key, value]) => [
          ...(depth === 0 && typeof value === 'object' ? [''] : []),
          ...pairLines(key, value, depth),
        ]),
      );
  }

  private editList(list: YAMLSeq.Parsed, actual: Data[], wanted: Data[], depth: number): boolean {
    const matches = matchItems(actual, wanted);
    if (!matches) return false;
    const spans = list.items.map((node, index): Span => {
      const from = list.flow ? node.range[0] : this.dashBefore(node);
      const span = { from, to: this.endOf(node), removed: matches[index] === -1 };
      const value = wanted[matches[index] ?? -1];
      if (value !== undefined && !this.editWithin(node, actual[index], value, depth))
        this.splices.push({ from: node.range[0], to: span.to, text: inline(value) });
      return span;
    });
    const added = wanted.slice(spans.filter(({ removed }) => !removed).length);
    if (list.flow) this.editFlow(list, spans, added.map(inline));
    else
      this.editBlock(
        spans,
        added.flatMap((item) => itemLines(item, depth)),
      );
    return true;
  }

  private replacePair(map: YAMLMap.Parsed, pair: ParsedPair, value: Data, depth: number): void {
    const node = pair.value;
    const lines = map.flow ? [`${inline(keyOf(pair))}: ${inline(value)}`] : pairLines(keyOf(pair), value, depth);
    const [first = '', ...rest] = lines;
    const to = this.endOf(pair);
    if (node && !isBlock(node) && node.range[0] < node.range[1] && rest.length === 0) {
      this.splices.push({ from: node.range[0], to, text: inline(value) });
      return;
    }
    this.splices.push({ from: pair.key.range[0], to, text: first });
    this.addLines(this.nextLine(to), indented(rest, this.columnOf(pair.key.range[0])));
  }

  /** Takes out whole lines, each with the remark at its end, and adds new ones after the last. */
  private editBlock(spans: Span[], lines: string[]): void {
    const column = this.columnOf(spans[0]?.from ?? 0);
    for (const { from, to, removed } of spans) {
      if (!removed) continue;
      const lineStart = from - this.columnOf(from);
      // The first key of a list's item shares its line with the dash, which must stay.
      if (this.text.slice(lineStart, from).trim() === '')
        this.splices.push({ from: lineStart, to: this.nextLine(to), text: '' });
      else this.splices.push({ from, to: this.nextLine(to), text: '\n' });
    }
    const added = lines.map((line) => line && ' '.repeat(column) + line);
    this.addLines(this.nextLine(spans.at(-1)?.to ?? 0), added);
  }

  private editFlow(node: ParsedNode, spans: Span[], added: string[]): void {
    const lastKept = spans.findLastIndex(({ removed }) => !removed);
    for (const [index, { from, removed }] of spans.slice(0, lastKept + 1).entries())
      if (removed) this.splices.push({ from, to: spans[index + 1]?.from ?? from, text: '' });
    const from = spans[lastKept]?.to ?? spans[0]?.from ?? node.range[0] + 1;
    const text = (lastKept < 0 ? added : ['', ...added]).join(', ');
    this.splices.push({ from, to: spans.at(-1)?.to ?? from, text });
  }

  private addLines(at: number, lines: string[]): void {
    if (lines.length > 0) this.splices.push({ from: at, to: at, text: `${lines.join('\n')}\n` });
  }

  /** Where its last character is. A block's own range also takes in the remarks that follow it. */
  private endOf(node: ParsedNode | ParsedPair): number {
    if ('key' in node) {
      const empty = !node.value || node.value.range[0] === node.value.range[1];
      const colon = this.text[node.key.range[1]] === ':' ? 1 : 0;
      return empty || !node.value ? node.key.range[1] + colon : this.endOf(node.value);
    }
    const last =
      isBlock(node) && 'items' in node ? (node.items.at(-1) as ParsedNode | ParsedPair | undefined) : undefined;
    if (last) return this.endOf(last);
    return node.range[0] + this.text.slice(node.range[0], node.range[1]).trimEnd().length;
  }

  private dashBefore(item: ParsedNode): number {
    let lineEnd = item.range[0];
    while (lineEnd > 0) {
      const lineStart = lineEnd - this.columnOf(lineEnd);
      const dash = /^ *(?=-(\s|$))/.exec(this.text.slice(lineStart, lineEnd));
      if (dash) return lineStart + dash[0].length;
      lineEnd = lineStart - 1;
    }
    return 0;
  }

  private columnOf(position: number): number {
    return position === 0 ? 0 : position - this.text.lastIndexOf('\n', position - 1) - 1;
  }

  private nextLine(position: number): number {
    return this.text.indexOf('\n', position) + 1 || this.text.length;
  }
}

/** The characters of one key or item of a collection. */
interface Span {
  from: number;
  to: number;
  removed: boolean;
}

/** For each item, its place in the wanted list or -1. Null unless those that stay come first, and in their order. */
function matchItems(actual: Data[], wanted: Data[]): number[] | null {
  const identities = new Set(wanted.map(identityOf));
  let next = 0;
  const matches = actual.map((item, index) => {
    const identity = identityOf(item);
    const surplus = actual.length - index > wanted.length - next;
    const gone = identity === undefined ? surplus && !sameData(item, wanted[next]) : !identities.has(identity);
    return gone || next >= wanted.length ? -1 : next++;
  });
  const inOrder = matches.every((place, index) => place < 0 || identityOf(wanted[place]) === identityOf(actual[index]));
  return inOrder ? matches : null;
}

function dataOf(text: string): Entry {
  try {
    const data = writtenValues(text);
    return isEntry(data) ? data : {};
  } catch {
    // An alias has lost its anchor.
    throw conflict(say.cannotEditInPlace());
  }
}

/** The text, which holds `actual`, changed so that it holds `wanted`. The result is read back, and refused unless it does. */
export function editYaml(original: string, actual: Entry, wanted: Entry): string {
  let text = original;
  let data = actual;
  for (let round = 0; !sameData(data, wanted); round++) {
    const whole = text === '' || text.endsWith('\n') ? text : `${text}\n`;
    const { contents, errors } = parseDocument(whole, { merge: true });
    if (round === MOST_ROUNDS || errors.length > 0) throw conflict(say.cannotEditInPlace());
    const splicer = new Splicer(whole);
    splicer.editFile(contents, data, wanted);
    text = splicer.result();
    data = dataOf(text);
  }
  return text;
}
