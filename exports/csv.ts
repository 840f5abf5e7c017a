import { stringify } from 'csv-stringify/sync';
import type { Language } from '../core/text.ts';

/** A number that is already written out, such as an amount of money. */
export interface Figure {
  figure: string;
}

export type CsvCell = string | number | Figure | null | undefined;

export const figure = (value: string | null): Figure | null => (value === null ? null : { figure: value });

/** Plain CSV with no language; with one, what that language's Excel opens by double click. */
export class CsvWriter {
  private readonly decimalComma: boolean;

  constructor(private readonly language?: Language) {
    this.decimalComma = language === 'es' || language === 'ca';
  }

  /** Excel needs the byte-order mark to read accents. */
  start(headings: readonly string[]): string {
    return (this.language ? '\ufeff' : '') + this.rows([headings]);
  }

  rows(rows: readonly (readonly CsvCell[])[]): string {
    const options = {
      delimiter: this.decimalComma ? ';' : ',',
      record_delimiter: this.language ? 'windows' : 'unix',
      quoted_match: /[\r\n;,\t]\s*[=+@-]|[\r\n]/,
    } as const;
    return stringify(
      rows.map((row) => row.map((cell) => this.text(cell))),
      options,
    );
  }

  private text(cell: CsvCell): string {
    if (cell === null || cell === undefined) return '';
    // A spreadsheet would run such text as a formula.
    if (typeof cell === 'string') return /^[\s\uff00]*[=+@\-＝＋－＠]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    const number = typeof cell === 'number' ? String(cell) : cell.figure;
    return this.decimalComma ? number.replace('.', ',') : number;
  }
}
