import { fold } from '../collections.ts';
import { invalid } from '../errors.ts';
import { dayReader } from '../files/dates.ts';
import { numberReader } from '../files/decimals.ts';
import { cellText, readSheetsAside } from '../files/sheets.ts';
import { findTable } from '../files/table.ts';
import { isoDay } from '../time.ts';
import * as say from './phrases.ts';
import { sensorSchema, shapeSchema, vesselSchema } from './vessel.ts';

const NUMERIC =
  /^(capacity|density|energyContent|safeFillPercent|unusable|minimumLevel|annualUse|burnPerHour|shape\.(?!kind|unit)\w+|sensor\.(scale|offset|deadZone|compensateFrom|\w+(Hours|Volts|Percent))|heatMeter\.efficiencyPercent)$/;
const PARTS = [vesselSchema, sensorSchema, vesselSchema.shape.heatMeter.unwrap(), ...shapeSchema.options];
const KEYS = new Map(PARTS.flatMap(({ shape }) => Object.keys(shape)).map((key) => [key.toLowerCase(), key]));

const REMARKS = /^(remarks?|not[ae]s?|comments?|obs|observaci|comentari)/;
const LONGEST_KEY = 40;

type Entry = Record<string, unknown>;

const textOrList = (key: string, text: string): string | string[] =>
  key === 'monthsOfUse' || key === 'sensor.errorCodes' ? text.split(/[\s,;]+/) : text;

function keyOf(heading: string): string {
  return heading
    .split('.')
    .map((part) => KEYS.get(fold(part).replaceAll(' ', '')) ?? part)
    .join('.');
}

/** The fewest letters to add, drop or change to make one word of the other. */
function lettersApart(word: string, other: string): number {
  let costs = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (const [row, letter] of [...word].entries()) {
    const next = [row + 1];
    for (const [column, otherLetter] of [...other].entries()) {
      const changed = (costs[column] ?? 0) + Number(letter !== otherLetter);
      next.push(Math.min(changed, (costs[column + 1] ?? 0) + 1, (next[column] ?? 0) + 1));
    }
    costs = next;
  }
  return costs.at(-1) ?? 0;
}

/** A column for people, such as remarks. One that is nearly a key is a slip, and is left for the schema to refuse. */
function isForPeople(key: string): boolean {
  const word = fold(key.split('.')[0] ?? '').replaceAll(' ', '');
  const isNear = (known: string): boolean => lettersApart(word, known) <= Math.min(2, Math.floor(known.length / 3));
  return REMARKS.test(word) || word.length > LONGEST_KEY || ![...KEYS.keys()].some(isNear);
}

export interface VesselTable {
  rows: { line: number; entry: Entry }[];
  /** The headings of the columns that are no vessel key. */
  passedOver: string[];
}

export const readVesselList = async (bytes: Buffer): Promise<VesselTable['rows']> =>
  (await readVesselTable(bytes)).rows;

/** Reads vessels from a table whose headings are config keys, with a dot for nested ones: `sensor.topic`. */
export async function readVesselTable(bytes: Buffer): Promise<VesselTable> {
  const table = findTable(await readSheetsAside(bytes), (headings) => headings.includes('id'));
  if (!table) throw invalid(say.noIdColumn());
  const passedOver = table.headings.filter((heading) => heading !== '' && isForPeople(keyOf(heading)));
  const keys = table.headings.map((heading) => (passedOver.includes(heading) ? '' : keyOf(heading)));
  const numbers = numberReader(
    table.rows.flatMap((row) => row.cells.filter((_, column) => NUMERIC.test(keys[column] ?? ''))),
  );
  const days = dayReader(
    table.rows.flatMap((row) => row.cells.filter((_, column) => /^(from|until)$/.test(keys[column] ?? ''))),
  );

  const rows = table.rows.map(({ line, cells }) => {
    const entry: Entry = Object.create(null);
    for (const [column, key] of keys.entries()) {
      const cell = cells[column] ?? null;
      if (cellText(cell) === '' || key === '') continue;
      const day = /^(from|until)$/.test(key) ? days(cell, line) : null;
      const value =
        day !== null
          ? isoDay(day)
          : NUMERIC.test(key)
            ? (numbers(cell, line) ?? cellText(cell))
            : textOrList(key, cellText(cell));
      const [outer = '', inner] = key.split('.');
      entry[outer] = inner ? { ...(entry[outer] as Entry | undefined), [inner]: value } : value;
    }
    return { line, entry: { ...entry } };
  });
  // A line with nothing but a remark is no vessel.
  return { rows: rows.filter(({ entry }) => Object.keys(entry).length > 0), passedOver };
}
