import type { Instant } from '../clock.ts';
import { instantsOfWallClock } from '../time.ts';
import { DatedTable } from './dated-table.ts';
import type { Stamp } from './dates.ts';
import type { Row } from './rows.ts';
import { type FileHints, readEveryRow } from './table.ts';

/** A `DatedTable` read whole, for files that are small by nature, such as prices and daily use. */
export interface Series {
  /** The numeric columns. A file with no heading row has empty headings. */
  columns: { heading: string; index: number }[];
  rows: (Row & { stamp: Stamp })[];
  /** A column's numbers, row by row; null where the cell says that there is none. */
  values(column: number, plausible?: (value: number) => boolean): (number | null)[];
}

export async function readSeries(bytes: Buffer, hints: FileHints = {}): Promise<Series> {
  const table = await DatedTable.open(bytes, hints);
  const rows: Series['rows'] = [];
  table.eachRow((row, stamp) => rows.push({ ...row, stamp }));
  return {
    columns: table.numericColumns.map((index) => ({ index, heading: table.headings[index] ?? '' })),
    rows,
    values(column, plausible) {
      const read = table.numbersIn(column);
      return readEveryRow(rows, (row) => ({ value: read(row, plausible) })).map(({ value }) => value);
    },
  };
}

/** Places local times in their zone. In the hour that repeats in autumn, the file's order tells which is which. */
export function instantsOf(stamps: readonly Stamp[], zone: string): Instant[] {
  const newestFirst = (stamps[0]?.wallClock ?? 0) > (stamps.at(-1)?.wallClock ?? 0);
  let previous = Number.NEGATIVE_INFINITY;
  const instants = (newestFirst ? stamps.toReversed() : stamps).map(({ wallClock, offset }) => {
    const candidates = offset === undefined ? instantsOfWallClock(wallClock, zone) : [wallClock - offset];
    previous = candidates.find((candidate) => candidate > previous) ?? candidates[0] ?? wallClock;
    return previous;
  });
  return newestFirst ? instants.reverse() : instants;
}
