import type { Instant } from '../core/clock.ts';
import { fold } from '../core/collections.ts';
import type { Vessel } from '../core/config/model.ts';
import { invalid } from '../core/errors.ts';
import { instantsOf, readSeries, type Series } from '../core/files/series.ts';
import type { FileHints } from '../core/files/table.ts';
import { type Reading, readingOf } from '../core/model/readings.ts';
import { canonicalUnit, measures, type Quantity, quantityOfUnit } from '../core/model/units.ts';
import { inSlices } from '../core/slices.ts';
import { phrase } from '../core/text.ts';
import { DAY } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { levelOf } from './levels/convert.ts';

export interface LevelFileOptions extends FileHints {
  column?: string | undefined;
  quantity?: Quantity | undefined;
  unit?: string | undefined;
  timezone?: string | undefined;
}

const LEVEL_WORDS =
  /\b(value|valor|level|nivel|nivell|stock|volume|volumen|volum|litres|liters|litros|gallons|gal|reading|lectura)\b/;

const imported = phrase(
  '{count:plural:# past reading|# past readings} imported.',
  '{count:plural:# lectura anterior importada|# lecturas anteriores importadas}.',
  '{count:plural:# lectura anterior importada|# lectures anteriors importades}.',
);

function valueColumn({ columns }: Series, wanted: string | undefined): Series['columns'][number] {
  const named = columns.filter(({ heading }) =>
    wanted ? fold(heading) === fold(wanted) : LEVEL_WORDS.test(fold(heading)),
  );
  const [column, another] = wanted || named.length > 0 ? named : columns;
  if (column && !another) return column;
  throw invalid(
    `Say which column holds the level (--column): ${columns.map(({ heading, index }) => heading || `column ${index + 1}`).join(', ')}.`,
  );
}

/** Reads a history of levels, oldest first. A unit in the heading, as in "Level (%)", counts unless one is stated. */
export async function readLevelFile(
  bytes: Buffer,
  vessel: Vessel,
  options: LevelFileOptions,
  now: Instant,
): Promise<Reading[]> {
  const series = await readSeries(bytes, options);
  const column = valueColumn(series, options.column);
  const inHeading = canonicalUnit(/[[(]([^\])]+)[\])]\s*$/.exec(column.heading)?.[1] ?? '');
  const unit = options.unit === undefined ? (inHeading ?? vessel.unit) : canonicalUnit(options.unit);
  const quantity = options.quantity ?? quantityOfUnit(unit ?? '');
  if (!unit || !quantity || !measures(unit, quantity))
    throw invalid(
      `Say what the values measure (--quantity and --unit); "${options.unit ?? unit}" alone does not tell.`,
    );
  const plain = { quantity, unit, temperature: null, fault: null, source: 'import' } as const;
  const values = series.values(column.index, (value) => 'level' in levelOf({ ...plain, value }, vessel));
  const times = instantsOf(
    series.rows.map((row) => row.stamp),
    options.timezone ?? vessel.timezone,
  );
  return times
    .flatMap((time, index) => {
      const value = values[index] ?? null;
      return value === null ? [] : [readingOf(vessel.id, { quantity, value, unit, time }, time, now, 'import')];
    })
    .sort((a, b) => a.time - b.time);
}

/** Adds past readings to the journal. Importing the same file again adds nothing, so a broken import can be repeated. */
export async function importReadings(
  context: Context,
  vessel: Vessel,
  readings: Reading[],
  actor: string,
  progress: (done: number) => void = () => {},
): Promise<{ added: number; known: number }> {
  const future = readings.find(({ time, received }) => time > received + DAY);
  if (future)
    throw invalid(
      `The file has a reading dated ${new Date(future.time).toISOString()}, in the future. Nothing was imported.`,
    );
  if (!readings.some((reading) => reading.quantity === 'heat' || 'level' in levelOf(reading, vessel))) {
    throw invalid(
      `No value in the file fits a vessel of ${vessel.capacity} ${vessel.unit}. Check the unit. Nothing was imported.`,
    );
  }
  let [added, done] = [0, 0];
  const add = (reading: Reading): void => {
    added += Number(context.readings.add({ reading }));
    done += 1;
  };
  await inSlices(readings, add, (slice) => {
    context.db.transaction(slice);
    progress(done);
  });
  if (added > 0) context.ledger.record(actor, `vessel:${vessel.id}`, 'readings-imported', imported({ count: added }));
  return { added, known: readings.length - added };
}
