import type { Instant } from '../../core/clock.ts';
import type { Vessel } from '../../core/config/model.ts';
import { DatedTable, type DatedTableHints } from '../../core/files/dated-table.ts';
import type { FileSource } from '../../core/files/source.ts';
import { type Reading, readingOf } from '../../core/model/readings.ts';
import { levelOf } from '../levels/sensor/convert.ts';
import { valueColumnOf } from './columns.ts';
import { askWhatIsOpen } from './doubts.ts';
import type { LevelHistory } from './level-history.ts';
import { type Measure, Measures, type StatedMeasure } from './measures.ts';
import { type Points, PointsBuilder } from './points.ts';
import { seriesOf } from './series.ts';

export interface LevelFileOptions extends DatedTableHints, StatedMeasure {
  column?: string | undefined;
  series?: string | undefined;
  timezone?: string | undefined;
}

function amountOf({ quantity, unit }: Measure, value: number, vessel: Vessel): number | null {
  const converted = levelOf({ quantity, unit, value, temperature: null, fault: null, source: 'import' }, vessel);
  return 'level' in converted ? converted.level : null;
}

function rangeOf(
  { values, kinds }: Points,
  measures: Measure[],
  vessel: Vessel,
): Pick<LevelHistory, 'range' | 'impossible'> {
  let lowest = Number.POSITIVE_INFINITY;
  let highest = Number.NEGATIVE_INFINITY;
  let impossible = 0;
  for (let index = 0; index < values.length; index++) {
    const measure = measures[kinds[index] ?? 0] as Measure;
    if (measure.quantity === 'heat') continue;
    const amount = amountOf(measure, values[index] ?? 0, vessel);
    if (amount === null) impossible += 1;
    lowest = Math.min(lowest, amount ?? lowest);
    highest = Math.max(highest, amount ?? highest);
  }
  return { range: lowest <= highest ? { lowest, highest } : null, impossible };
}

/** Reads a history of levels as a stream. Where the file can be read in two ways it throws a `Question`. */
export async function readHistory(
  source: FileSource,
  vessel: Vessel,
  options: LevelFileOptions,
): Promise<LevelHistory> {
  const table = await DatedTable.open(source, options);
  const column = valueColumnOf(table, options.column);
  const series = seriesOf(table, column, options.series);
  const measures = new Measures(table, column, series, vessel, options);
  const zone = options.timezone ?? vessel.timezone;
  const builder = new PointsBuilder(table.sheet.mostDatedRows, zone);
  const numberIn = table.numbersIn(column);
  let blank = 0;
  table.eachRow((row, stamp) => {
    if (!series.includes(row)) return;
    const fits = (value: number): boolean =>
      amountOf(measures.of(row), value * measures.of(row).factor, vessel) !== null;
    const value = numberIn(row, fits);
    if (value === null) blank += 1;
    else {
      const measure = measures.of(row);
      builder.add(stamp, value * measure.factor, measures.all.indexOf(measure));
    }
  });
  const points = builder.finish();
  const history = {
    ...points,
    ...rangeOf(points, measures.all, vessel),
    measures: measures.all,
    timeColumn: table.nameOf(table.timeColumn),
    column: table.nameOf(column),
    columns: table.numericColumns.map((each) => table.nameOf(each)),
    series: series.name,
    timezone: builder.hasLocalTimes ? zone : null,
    blank,
  };
  askWhatIsOpen(history, vessel, options);
  return history;
}

export function* readingsOf(history: LevelHistory, vessel: string, received: Instant): Generator<Reading> {
  const { times, values, kinds, measures } = history;
  for (let index = 0; index < times.length; index++) {
    const { quantity, unit } = measures[kinds[index] ?? 0] as Measure;
    const time = times[index] ?? 0;
    yield readingOf(vessel, { quantity, unit, value: values[index] ?? 0, time }, time, received, 'import');
  }
}
