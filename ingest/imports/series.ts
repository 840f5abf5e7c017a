// Which of a table's rows are one vessel's.
import { fold } from '../../core/collections.ts';
import { invalid } from '../../core/errors.ts';
import type { DatedTable } from '../../core/files/dated-table.ts';
import { numberReader } from '../../core/files/decimals.ts';
import { Question } from '../../core/files/question.ts';
import type { Row } from '../../core/files/rows.ts';
import { cellText, isFilled } from '../../core/files/sheets.ts';
import { columnOf } from '../../core/files/table.ts';
import {
  headingOf,
  NAMES_A_SENSOR,
  NAMES_A_SERIES,
  namesSomething,
  quantityColumnOf,
  unitColumnOf,
} from './columns.ts';
import * as say from './phrases.ts';

const MOST_SERIES = 200;
const MOST_CHOICES_LISTED = 30;
/** Rows of different vessels in turn jump about this many times more than each vessel's own. */
const ZIGZAG = 3;
const NEARLY_ALL = 0.9;

/** "Depósito A" and "DEPÓSITO A" are one tank, however the accent is encoded. */
const plainly = (label: string): string => label.normalize().toLowerCase();

/** Follows one column through the file, to tell whether its values divide the rows into series. */
class Labels {
  readonly series = new Map<string, { from: number; to: number; value: number | null }>();
  private previous: { label: string; value: number | null } | null = null;
  private switches = 0;
  private movedInAll = 0;
  private movedWithin = 0;

  constructor(
    readonly column: number,
    private readonly heading: string,
  ) {}

  add(label: string, time: number, value: number | null): void {
    const own = this.series.get(label) ?? { from: time, to: time, value };
    if (label === '' || (this.series.size > MOST_SERIES && !this.series.has(label))) return;
    if (value !== null) {
      this.movedWithin += Math.abs(value - (own.value ?? value));
      this.movedInAll += Math.abs(value - (this.previous?.value ?? value));
    }
    if (this.previous && this.previous.label !== label) this.switches += 1;
    this.series.set(label, { from: Math.min(own.from, time), to: Math.max(own.to, time), value: value ?? own.value });
    this.previous = { label, value };
  }

  get divides(): boolean {
    if (this.series.size < 2) return false;
    if (NAMES_A_SERIES.test(this.heading)) return true;
    const spans = [...this.series.values()].sort((a, b) => a.from - b.from);
    const overlap = spans.some(({ from }, index) => from < (spans[index - 1]?.to ?? from));
    if (NAMES_A_SENSOR.test(this.heading)) return overlap;
    // A remark or the name of whoever read the gauge varies too, but the level runs on through it.
    const oneAfterAnother = this.switches === this.series.size - 1;
    return (
      overlap && this.series.size <= MOST_SERIES && (oneAfterAnother || this.movedInAll > ZIGZAG * this.movedWithin)
    );
  }
}

function labelColumnsOf(table: DatedTable, valueColumn: number): number[] {
  const { sample, numericColumns, textColumns } = table;
  const isNumbered = (column: number): boolean =>
    (namesSomething(headingOf(table, column)) || headingOf(table, column) === 'id') &&
    columnOf(sample, column).every((cell) => /^\d+$/.test(cellText(cell))) &&
    new Set(columnOf(sample, column)).size <= Math.min(MOST_SERIES, sample.length / 2);
  const isLabel = (column: number): boolean =>
    columnOf(sample, column).filter(isFilled).length >= sample.length * NEARLY_ALL;
  const describing = [valueColumn, unitColumnOf(table), quantityColumnOf(table)];
  return [...textColumns.filter(isLabel), ...numericColumns.filter(isNumbered)]
    .filter((column) => !describing.includes(column))
    .sort((a, b) => a - b);
}

export interface ChosenSeries {
  /** Null if the file does not name one. */
  name: string | null;
  includes(row: Row): boolean;
}

function survey(table: DatedTable, valueColumn: number): Labels[] {
  const candidates = labelColumnsOf(table, valueColumn).map((column) => new Labels(column, headingOf(table, column)));
  if (candidates.length === 0) return [];
  const roughly = numberReader([], 'point');
  table.eachRow(({ cells, line }, { wallClock }) => {
    const value = roughly(cells[valueColumn], line);
    for (const labels of candidates) labels.add(plainly(cellText(cells[labels.column])), wallClock, value);
  });
  return candidates;
}

function oneAmong(table: DatedTable, columns: number[], wanted: string | undefined): ChosenSeries {
  const nameOf = ({ cells }: Row): string => columns.map((column) => cellText(cells[column])).join(' / ');
  const names = new Map<string, string>();
  table.eachRow((row) => {
    const key = plainly(nameOf(row));
    if (!names.has(key) && (names.size < MOST_SERIES || key === plainly(wanted ?? ''))) names.set(key, nameOf(row));
  });
  const choices = [...names.values()];
  const name = wanted && (names.get(plainly(wanted)) ?? choices.find((each) => fold(each) === fold(wanted)));
  if (name) return { name, includes: (row) => plainly(nameOf(row)) === plainly(name) };
  const listed = [...choices.slice(0, MOST_CHOICES_LISTED), ...(choices.length > MOST_CHOICES_LISTED ? ['…'] : [])];
  const column = columns.map((each) => table.nameOf(each)).join(' / ');
  throw new Question(say.whichSeries({ column, choices: listed.join(', ') }), 'series', choices);
}

/** Picks one series' rows where a file holds several, as exports of Home Assistant and InfluxDB do. */
export function seriesOf(table: DatedTable, valueColumn: number, wanted: string | undefined): ChosenSeries {
  const candidates = survey(table, valueColumn);
  const dividing = candidates.filter((labels) => labels.divides).map(({ column }) => column);
  if (dividing.length > 0) return oneAmong(table, dividing, wanted);
  if (wanted) {
    const holder = candidates.find(({ series }) => series.has(plainly(wanted)));
    if (!holder) throw invalid(say.noSuchSeries({ name: wanted }));
    return { name: wanted, includes: ({ cells }) => plainly(cellText(cells[holder.column])) === plainly(wanted) };
  }
  const named = candidates.filter(
    ({ column, series }) => series.size === 1 && NAMES_A_SERIES.test(headingOf(table, column)),
  );
  return { name: named.flatMap(({ series }) => [...series.keys()]).join(' / ') || null, includes: () => true };
}
