import { fold } from '../collections.ts';
import { invalid } from '../errors.ts';
import { dayReader } from '../files/dates.ts';
import { numberReader } from '../files/decimals.ts';
import { cellText, readSheets } from '../files/sheets.ts';
import { findTable } from '../files/table.ts';
import { isoDay } from '../time.ts';
import * as say from './phrases.ts';
import { sensorSchema, shapeSchema, vesselSchema } from './vessel.ts';

const NUMERIC =
  /^(capacity|density|energyContent|safeFillPercent|unusable|minimumLevel|annualUse|shape\.(?!kind|unit)\w+|sensor\.(scale|offset|deadZone|compensateFrom|\w+(Hours|Volts|Percent))|heatMeter\.efficiencyPercent)$/;
const PARTS = [vesselSchema, sensorSchema, vesselSchema.shape.heatMeter.unwrap(), ...shapeSchema.options];
const KEYS = new Map(PARTS.flatMap(({ shape }) => Object.keys(shape)).map((key) => [key.toLowerCase(), key]));

type Entry = Record<string, unknown>;

function keyOf(heading: string): string {
  return heading
    .split('.')
    .map((part) => KEYS.get(fold(part).replaceAll(' ', '')) ?? part)
    .join('.');
}

/** Reads vessels from a table whose headings are config keys, with a dot for nested ones: `sensor.topic`. */
export async function readVesselList(bytes: Buffer): Promise<{ line: number; entry: Entry }[]> {
  const table = findTable(await readSheets(bytes), (headings) => headings.includes('id'));
  if (!table) throw invalid(say.noIdColumn());
  const keys = table.headings.map(keyOf);
  const numbers = numberReader(
    table.rows.flatMap((row) => row.cells.filter((_, column) => NUMERIC.test(keys[column] ?? ''))),
  );
  const days = dayReader(
    table.rows.flatMap((row) => row.cells.filter((_, column) => /^(from|until)$/.test(keys[column] ?? ''))),
  );

  return table.rows.map(({ line, cells }) => {
    const entry: Entry = Object.create(null);
    for (const [column, key] of keys.entries()) {
      const cell = cells[column] ?? null;
      if (cellText(cell) === '' || key === '') continue;
      const day = /^(from|until)$/.test(key) ? days(cell, line) : null;
      const value =
        day !== null ? isoDay(day) : NUMERIC.test(key) ? (numbers(cell, line) ?? cellText(cell)) : cellText(cell);
      const [outer = '', inner] = key.split('.');
      entry[outer] = inner ? { ...(entry[outer] as Entry | undefined), [inner]: value } : value;
    }
    return { line, entry: { ...entry } };
  });
}
