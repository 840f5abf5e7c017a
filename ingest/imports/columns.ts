// Which of a table's columns holds the levels, and which describe them.
import { fold } from '../../core/collections.ts';
import type { DatedTable } from '../../core/files/dated-table.ts';
import { Question } from '../../core/files/question.ts';
import { columnNamed } from '../../core/files/time-column.ts';
import * as say from './phrases.ts';

const LEVEL_WORDS =
  /\b(value|valor|state|level|nivel|nivell|stock|volume|volumen|volum|litres|liters|litros|gallons|gal|reading|lectura)\b/;
/** Under these headings, different values are different things measured. */
export const NAMES_A_SERIES =
  /^((id|name|nombre|nom) (de |del )?)?(tank|vessel|silo|deposito|diposit|tanque|cisterna|entity|statistic|field|measurement|metric|series?|topic|site|building|edificio|edifici|centro|centre)( (id|name|no|n|number))?$/;
/** These may also be one sensor after another on the same vessel. */
export const NAMES_A_SENSOR = /^(sensor|device|dispositivo|dispositiu|dev ?eui|channel)( (id|name))?$/;
const UNIT_HEADING = /^(units?|unidad(es)?|unitats?|uom|unit of measure(ment)?)$/;

export const headingOf = (table: DatedTable, column: number): string => fold(table.headings[column] ?? '');
export const namesSomething = (heading: string): boolean =>
  NAMES_A_SERIES.test(heading) || NAMES_A_SENSOR.test(heading);

export const unitColumnOf = (table: DatedTable): number | undefined =>
  table.textColumns.find((column) => UNIT_HEADING.test(headingOf(table, column)));

/** silowatch's own export says what each row measures. */
export const quantityColumnOf = (table: DatedTable): number | undefined =>
  table.textColumns.find((column) => headingOf(table, column) === 'quantity');

export function valueColumnOf(table: DatedTable, wanted: string | undefined): number {
  const { numericColumns, textColumns, headings } = table;
  const named = wanted ? columnNamed(wanted, headings, [...numericColumns, ...textColumns]) : undefined;
  if (named !== undefined) return named;
  const tiers = [
    numericColumns.filter((column) => LEVEL_WORDS.test(headingOf(table, column))),
    numericColumns.filter((column) => !namesSomething(headingOf(table, column))),
    numericColumns,
  ];
  const [column, another] = tiers.find((columns) => columns.length > 0) ?? [];
  if (!wanted && column !== undefined && another === undefined) return column;
  const choices = numericColumns.map((each) => table.nameOf(each));
  throw new Question(say.whichColumn({ choices: choices.join(', ') }), 'column', choices);
}
