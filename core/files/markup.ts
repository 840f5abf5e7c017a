// Tables written as markup: the web pages that portals export under the name ".xls", and OpenDocument's content.
import { Parser } from 'htmlparser2';
import { invalid, Refusal } from '../errors.ts';
import * as say from './phrases.ts';
import type { Cell, Row, Sheet } from './rows.ts';

const MOST_COLUMNS = 1024;
const MOST_CELLS = 5_000_000;

export type Attributes = Record<string, string | undefined>;

/** An attribute of one XML tag. */
export function attributeOf(tag: string, name: string): string | undefined {
  let attributes: Attributes = {};
  const onopentag = (_: string, own: Attributes): void => {
    attributes = own;
  };
  new Parser({ onopentag }, { xmlMode: true }).end(tag);
  return attributes[name];
}

/** How one kind of markup names the parts of a table. */
export interface Dialect {
  isXml: boolean;
  table: string;
  row: string;
  cells: string[];
  /** Elements whose text is no part of a cell. */
  hidden: string[];
  name(attributes: Attributes): string;
  /** A cell's value, once for each column that it takes. */
  columns(attributes: Attributes, text: string): Cell[];
  rowCount(attributes: Attributes): number;
}

export const repeated = <T>(value: T, times: string | undefined): T[] =>
  Array<T>(Math.min(MOST_COLUMNS, Math.max(1, Math.floor(Number(times)) || 1))).fill(value);

class TableBuilder {
  readonly sheets: Sheet[] = [];
  private row: { cells: Cell[]; count: number } | null = null;
  private cell: { attributes: Attributes; text: string } | null = null;
  private line = 0;
  private cellsRead = 0;

  constructor(private readonly dialect: Dialect) {}

  text(text: string): void {
    if (this.cell) this.cell.text += text;
  }

  /** Any tag of a table ends what was open inside it. */
  tag(name: string, attributes: Attributes, closes: boolean): void {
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
    row.cells.push(...this.dialect.columns(cell.attributes, cell.text.replace(/\s+/g, ' ').trim()));
  }
}

export function tablesIn(markup: string, dialect: Dialect): Sheet[] {
  const builder = new TableBuilder(dialect);
  let hidden = 0;
  const tag = (name: string, attributes: Attributes, closes: boolean): void => {
    if (dialect.hidden.includes(name)) hidden += closes ? -1 : 1;
    else if (hidden === 0) builder.tag(name, attributes, closes);
  };
  const handlers = {
    onopentag: (name: string, attributes: Attributes) => tag(name, attributes, false),
    onclosetag: (name: string) => tag(name, {}, true),
    ontext: (text: string) => hidden === 0 && builder.text(text),
  };
  new Parser(handlers, { xmlMode: dialect.isXml }).end(markup);
  builder.endRow();
  return builder.sheets;
}

const HTML: Dialect = {
  isXml: false,
  table: 'table',
  row: 'tr',
  cells: ['td', 'th'],
  hidden: ['script', 'style'],
  name: () => '',
  columns: (attributes, text) => repeated<Cell>(null, attributes.colspan).with(0, text || null),
  rowCount: () => 1,
};

export function readMarkupTables(markup: string): Sheet[] {
  const sheets = tablesIn(markup, HTML).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw invalid(say.otherFormat({ kind: /<html/i.test(markup) ? 'HTML' : 'XML' }));
  return sheets;
}
