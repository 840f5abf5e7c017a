// Tables written as markup: the web pages that portals export under the name ".xls", and OpenDocument's content.
import { invalid, Refusal } from '../errors.ts';
import * as say from './phrases.ts';
import type { Cell, Row, Sheet } from './rows.ts';

/** A tag, or the text between two. It cannot run past a `<`, so reading stays linear whatever the file holds. */
const TOKEN = /<(\/?)([\w:!?-]*)([^<>]*)>|([^<]+)/g;
const MOST_COLUMNS = 1024;
const MOST_CELLS = 5_000_000;
const ACCENTS: Record<string, string> = {
  acute: '\u0301',
  grave: '\u0300',
  tilde: '\u0303',
  uml: '\u0308',
  cedil: '\u0327',
};
const SIGNS: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  euro: '€',
  deg: '°',
  ordm: 'º',
  sup3: '³',
  middot: '·',
};

function unescaped(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w+));/gi,
    (whole, hex: string, decimal: string, name: string) => {
      if (!name) return String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal));
      if (Object.hasOwn(SIGNS, name)) return SIGNS[name] ?? whole;
      return Object.hasOwn(ACCENTS, name.slice(1)) ? `${name[0]}${ACCENTS[name.slice(1)]}`.normalize() : whole;
    },
  );
}

export function attributeOf(attributes: string, name: string): string | undefined {
  const match = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|(\\w+))`, 'i').exec(attributes);
  return match ? unescaped(match[1] ?? match[2] ?? match[3] ?? '') : undefined;
}

/** How one kind of markup names the parts of a table. */
export interface Dialect {
  table: string;
  row: string;
  cells: string[];
  /** Elements whose text is no part of a cell. */
  hidden: string[];
  name(attributes: string): string;
  /** A cell's value, once for each column that it takes. */
  columns(attributes: string, text: string): Cell[];
  rowCount(attributes: string): number;
}

export const repeated = <T>(value: T, times: string | undefined): T[] =>
  Array<T>(Math.min(MOST_COLUMNS, Math.max(1, Math.floor(Number(times)) || 1))).fill(value);

class TableBuilder {
  readonly sheets: Sheet[] = [];
  private row: { cells: Cell[]; count: number } | null = null;
  private cell: { attributes: string; text: string } | null = null;
  private line = 0;
  private cellsRead = 0;

  constructor(private readonly dialect: Dialect) {}

  text(text: string): void {
    if (this.cell) this.cell.text += text;
  }

  /** HTML may leave end tags out, so any tag of a table ends what was open inside it. */
  tag(name: string, attributes: string, closes: boolean): void {
    const { dialect } = this;
    if (dialect.cells.includes(name)) {
      this.endCell();
      if (!closes) this.cell = { attributes, text: '' };
    } else if (name === dialect.row) {
      this.endRow();
      if (!closes) this.row = { cells: [], count: dialect.rowCount(attributes) };
    } else if (name === dialect.table) {
      this.endRow();
      if (!closes) this.startSheet(dialect.name(attributes));
    } else if (/^(br|p|div|text:(p|s|tab|line-break))$/.test(name)) this.text(' ');
  }

  endRow(): void {
    this.endCell();
    if (!this.row) return;
    const { count } = this.row;
    const cells = this.row.cells.slice(0, this.row.cells.findLastIndex((cell) => cell !== null) + 1);
    this.cellsRead += cells.length * count;
    if (this.cellsRead > MOST_CELLS) throw new Refusal('too-large', say.tooManyCells({ cells: MOST_CELLS }));
    const rows: Row[] = this.sheets.at(-1)?.rows ?? [];
    for (let copy = 1; cells.length > 0 && copy <= count; copy++) rows.push({ line: this.line + copy, cells });
    this.line += count;
    this.row = null;
  }

  private startSheet(name: string): void {
    this.sheets.push({ name, rows: [] });
    this.line = 0;
  }

  private endCell(): void {
    const { cell, row } = this;
    this.cell = null;
    if (!cell || !row || row.cells.length >= MOST_COLUMNS) return;
    row.cells.push(...this.dialect.columns(cell.attributes, unescaped(cell.text).replace(/\s+/g, ' ').trim()));
  }
}

export function tablesIn(markup: string, dialect: Dialect): Sheet[] {
  const builder = new TableBuilder(dialect);
  let hiddenBy: string | null = null;
  for (const [, slash, tag = '', attributes = '', text] of markup.matchAll(TOKEN)) {
    const name = tag.toLowerCase();
    if (hiddenBy !== null) hiddenBy = slash && name === hiddenBy ? null : hiddenBy;
    else if (text !== undefined) builder.text(text);
    else if (dialect.hidden.includes(name)) hiddenBy = slash || attributes.endsWith('/') ? null : name;
    else builder.tag(name, attributes, slash === '/');
  }
  builder.endRow();
  return builder.sheets;
}

const HTML: Dialect = {
  table: 'table',
  row: 'tr',
  cells: ['td', 'th'],
  hidden: ['script', 'style'],
  name: () => '',
  columns: (attributes, text) => repeated<Cell>(null, attributeOf(attributes, 'colspan')).with(0, text || null),
  rowCount: () => 1,
};

export function readMarkupTables(markup: string): Sheet[] {
  const sheets = tablesIn(markup, HTML).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw invalid(say.otherFormat({ kind: /<html/i.test(markup) ? 'HTML' : 'XML' }));
  return sheets;
}
