import { fold } from '../../core/collections.ts';
import { invalid } from '../../core/errors.ts';
import { numberReader } from '../../core/files/decimals.ts';
import type { Cell, Row } from '../../core/files/rows.ts';
import { cellText } from '../../core/files/sheets.ts';
import { columnOf, type FileHints, type Table } from '../../core/files/table.ts';
import { tidy } from '../../core/numbers.ts';
import * as say from './phrases.ts';
import { isCutNumber } from './register.ts';

/** Headings in Spanish, Catalan and English, folded. The first pattern that fits a heading names its column. */
const HEADINGS = {
  from: /^(valid from|from|desde|des de|alta|fecha (de )?alta|data (d )?alta)\b/,
  until: /^(valid (until|to)|until|to|hasta|fins|baja|baixa|fecha (de )?baja|data (de )?baixa)\b/,
  limit: /^(limit|limite)\b/,
  period: /^(period|periodo|periode|per)$/,
  promotion: /promo|\b(pvp|public|publico|surtidor|assortidor|pump price)\b/,
  invoice: /^((n|no|nº|num|numero|number) (de )?)?(factura|invoice)( (n|no|nº|num|numero|number))?$/,
  date: /^(fecha|data|date|dia|day)\b/,
  time: /^(hora|time)\b/,
  card: /\b(tarjeta|targeta|card)\b/,
  plate: /\b(matricula|plate|registration|vehiculo|vehicle)\b/,
  discount: /\b(descuento|descompte|discount|dto|dte)\b/,
  unitPrice: /\b(precio|preu|price)\b|^(€|eur) (l|litro|litre)$/,
  net: /\b(base|neto|net|sin iva|sense iva|ex vat|without vat)\b/,
  vat: /^(iva|vat|cuota|quota)\b/,
  litres: /\b(litros|litres|liters|cantidad|quantitat|quantity|volumen|volum|volume)\b/,
  total: /\btotal\b/,
  amount: /\b(importe|import|amount)\b/,
  product:
    /\b(producto|producte|product|combustible|carburante|carburant|fuel|concepto|concepte|articulo|article|item)\b/,
  station: /\b(estacion|estacio|station|gasolinera|benzinera)\b/,
  department: /\b(departamento|departament|department|servicio|servei|area|centro de coste|cost centre)\b/,
  ticket: /\b(ticket|tique|tiquet|albaran|albara|receipt|operacion|operacio)\b/,
  signed: /\b(firma|firmado|signat|signatura|signed|signature)\b/,
  odometer: /\b(km|kms|kilometros|kilometraje|quilometres|odometer|mileage)\b/,
  kind: /^(tipo|tipus|kind|type)$/,
};

export type Column = keyof typeof HEADINGS;

export const columnsIn = (headings: readonly string[]): (Column | undefined)[] =>
  headings.map((heading) => (Object.keys(HEADINGS) as Column[]).find((column) => HEADINGS[column].test(heading)));

const FIRST_CUT_NUMBER = 1e15;
const NUMERIC: Column[] = ['litres', 'unitPrice', 'amount', 'total', 'promotion', 'net', 'vat', 'discount', 'limit'];

/** Reads a fleet table's cells by what their columns mean. */
export class FleetTable {
  /** Where headings are Spanish or Catalan, dates have the day first. */
  readonly hints: FileHints;
  private readonly columns: (Column | undefined)[];
  private readonly numbers: Cell[];
  private readonly readers = new Map<Column, ReturnType<typeof numberReader>>();

  constructor(
    private readonly table: Table,
    hints: FileHints,
  ) {
    const folded = table.headings.map(fold);
    this.columns = columnsIn(folded);
    this.hints = {
      ...hints,
      dates:
        hints.dates ??
        (folded.some((heading) => /\b(matricula|fecha|tarjeta|targeta)\b/.test(heading)) ? 'dmy' : undefined),
    };
    this.numbers = NUMERIC.flatMap((column) => this.all(column));
  }

  has(column: Column): boolean {
    return this.columns.includes(column);
  }

  all(column: Column): Cell[] {
    return this.has(column) ? columnOf(this.table.rows, this.columns.indexOf(column)) : [];
  }

  cell(row: Row, column: Column): Cell {
    return row.cells[this.columns.indexOf(column)] ?? null;
  }

  text(row: Row, column: Column): string | null {
    return cellText(this.cell(row, column)).slice(0, 200) || null;
  }

  /** Whether a spreadsheet has cut the long number in the cell: as a number it keeps only 15 digits. */
  isCut(row: Row, column: Column): boolean {
    const cell = this.cell(row, column);
    return typeof cell === 'number' ? cell >= FIRST_CUT_NUMBER : isCutNumber(cellText(cell));
  }

  /** A card, ticket or invoice number, less the ".0" that a program adds when it takes it for a figure. */
  identifier(row: Row, column: Column): string | null {
    return this.text(row, column)?.replace(/^(\d+)[.,]00?$/, '$1') ?? null;
  }

  cut(row: Row): Error {
    return invalid(say.onLine({ line: row.line, what: say.cutCard({ card: this.text(row, 'card') ?? '' }) }));
  }

  required(row: Row, column: Column): string {
    const text = this.text(row, column);
    if (text === null) throw invalid(say.emptyCell({ line: row.line, column: this.heading(column) }));
    return text;
  }

  /** `most` is the largest figure that makes sense in the column, which also settles "1,506". */
  number(row: Row, column: Column, most: number): number | null {
    if (this.text(row, column) === null) return null;
    const fits = (value: number): boolean => Math.abs(value) <= most;
    // An odometer has thousands and no decimals, whatever the other columns do.
    const read =
      this.readers.get(column) ??
      (column === 'odometer'
        ? numberReader([], undefined, Number.isInteger)
        : numberReader(this.numbers, this.hints.decimal, fits));
    this.readers.set(column, read);
    const cell = this.cell(row, column);
    const value = read(
      column === 'odometer' && typeof cell === 'string' ? cell.replace(/[.,](?=\d{3}$)/, '') : cell,
      row.line,
    );
    if (value === null || !fits(value)) throw this.bad(row, column);
    return tidy(value);
  }

  bad(row: Row, column: Column): Error {
    return invalid(say.badCell({ line: row.line, value: this.text(row, column) ?? '', column: this.heading(column) }));
  }

  private heading(column: Column): string {
    return this.table.headings[this.columns.indexOf(column)] ?? column;
  }
}
