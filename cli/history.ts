import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { systemClock } from '../core/clock.ts';
import { resolveConfig, type Vessel } from '../core/config/model.ts';
import { configSchema } from '../core/config/schema.ts';
import { found, invalid } from '../core/errors.ts';
import { openFile } from '../core/files/source.ts';
import { STOCK_UNITS } from '../core/model/units.ts';
import { rounded } from '../core/numbers.ts';
import { isoTime, localIso } from '../core/time.ts';
import { importView } from '../dashboard/views/imports.ts';
import { type LevelFileOptions, readHistory, readingsOf } from '../ingest/imports/read-history.ts';
import { undoImport } from '../ingest/imports/storing.ts';
import { refuseImplausible, type Understood, understoodOf } from '../ingest/imports/understood.ts';
import { importHistory } from '../ingest/level-file.ts';
import { replay } from '../ingest/replay.ts';
import { Influx } from '../store/influx/client.ts';
import { History } from '../store/journal/history.ts';
import { loadConfig, oneOf, withStore } from './opening.ts';
import { print, table } from './output.ts';

type FileOptions = LevelFileOptions & { fileUnit?: string };

const FOUND_IN = {
  stated: 'as stated',
  rows: 'as the rows say',
  heading: 'as the heading says',
  vessel: "the vessel's own, since the file names none",
};

const when = (time: number | Date, zone: string): string => localIso(Number(time), zone).slice(0, 16).replace('T', ' ');

function describe(understood: Understood, vessel: Vessel): string[] {
  const { timeColumn, column, series, units, timezone, readings, blank, impossible, from, to, lowest, highest } =
    understood;
  const rows = [
    ['Time', `${timeColumn}${timezone ? `, read as ${timezone}` : ''}`],
    ['Level', `${column}${series ? `, of ${series}` : ''}`],
    ...units.map(({ unit, quantity, foundIn }) => ['Unit', `${unit} (${quantity}), ${FOUND_IN[foundIn]}`]),
    [
      'Span',
      `${readings} readings from ${when(from, vessel.timezone)} to ${when(to, vessel.timezone)} (${vessel.timezone})`,
    ],
  ];
  if (lowest !== null && highest !== null)
    rows.push([
      'Range',
      `${rounded(lowest, 1)} to ${rounded(highest, 1)} ${vessel.unit}, of ${vessel.capacity} ${vessel.unit}`,
    ]);
  if (blank + impossible > 0)
    rows.push(['No level', `${blank} rows with no value; ${impossible} values that the vessel cannot hold`]);
  return table(rows);
}

export async function replayFile(
  file: string,
  { capacity, unit, fuel, fileUnit, ...options }: FileOptions & { capacity: number; fuel?: string },
  command: Command,
): Promise<void> {
  // V8 otherwise lets the heap grow fourfold between collections.
  setFlagsFromString('--heap-growing-percent=50');
  const parsed = configSchema.safeParse({
    timezone: options.timezone,
    vessels: [{ id: 'replay', capacity, unit, fuel }],
  });
  if (!parsed.success) throw invalid(`--unit must be one of ${STOCK_UNITS.join(', ')}.`);
  const vessel = oneOf(resolveConfig(parsed.data).vessels, 'replay', 'vessel');
  const history = await readHistory(openFile(file), vessel, { ...options, unit: fileUnit });
  const understood = understoodOf(history, vessel);
  const { deliveries, alerts, rejected, used } = replay(readingsOf(history, vessel.id, systemClock.now()), vessel);
  const json = {
    readings: understood.readings,
    deliveries: deliveries.map(({ end, quantity, doubtful }) => ({
      time: isoTime(end),
      quantity: rounded(quantity, 2),
      doubtful: doubtful || undefined,
    })),
    alerts: alerts.map(({ time, kind, text }) => ({ time: isoTime(time), kind, message: text })),
  };
  const at = (time: number | Date): string => when(time, vessel.timezone);
  const converted = understood.units.map((each) => each.unit).filter((each) => each !== vessel.unit);
  print(command, json, () => [
    `${understood.readings} readings from ${at(understood.from)} to ${at(understood.to)} (${vessel.timezone}); ${rejected} left out; ${rounded(used, 1)} ${vessel.unit} used.`,
    converted.length > 0 && `Converted from ${converted.join(', ')}.`,
    `\nDeliveries: ${deliveries.length}`,
    ...table(
      deliveries.map(({ end, quantity, doubtful }) => [
        ' ',
        at(end),
        `${rounded(quantity, 1)} ${vessel.unit}`,
        doubtful ? 'doubtful' : '',
      ]),
    ),
    `\nAlerts: ${alerts.length}`,
    ...table(alerts.map(({ time, kind, text }) => [' ', at(time), kind, text.en])),
  ]);
}

function inTenths(total: number): (done: number) => void {
  let shown = 0;
  return (done) => {
    const tenths = Math.floor((10 * done) / total);
    if (tenths > shown) console.error(`${done} of ${total}`);
    shown = tenths;
  };
}

/** The service makes the summaries: at once if it is running, otherwise when it next starts. */
export async function importFile(
  file: string,
  options: FileOptions & { config: string; vessel: string; preview?: boolean },
  command: Command,
): Promise<void> {
  const vessel = oneOf((await loadConfig(options.config)).vessels, options.vessel, 'vessel');
  const history = await readHistory(openFile(file), vessel, { ...options, unit: options.fileUnit ?? options.unit });
  refuseImplausible(history, vessel, systemClock.now());
  const understood = understoodOf(history, vessel);
  if (options.preview)
    return print(command, { understood }, () => [...describe(understood, vessel), 'Nothing was stored.']);
  if (!command.optsWithGlobals().json) console.log(describe(understood, vessel).join('\n'));

  await withStore(options.config, async (context, actor) => {
    const { influx } = context.config;
    const stored = new History(context, influx ? new Influx(influx) : null);
    const by = { actor, fileName: basename(file) };
    const result = await importHistory(context, stored, vessel, history, by, inTenths(understood.readings));
    print(command, { ...result, understood }, () => [
      `Imported ${result.added} readings into ${vessel.id}; ${result.known} were already there.`,
      result.id !== null && `To take them out again: silowatch imports undo ${result.id}`,
    ]);
  });
}

export function listImports(options: { config: string; vessel?: string }, command: Command): Promise<void> {
  return withStore(options.config, ({ imports, config }) => {
    const vessels = options.vessel ? [oneOf(config.vessels, options.vessel, 'vessel').id] : [...config.vessels.keys()];
    const views = vessels.flatMap((vessel) => imports.ofVessel(vessel)).map(importView);
    const rows = views.map((each) => [
      each.id,
      each.vessel,
      when(each.time, config.timezone),
      each.fileName,
      each.added,
      each.state,
    ]);
    print(command, views, () =>
      rows.length > 0
        ? table([['Id', 'Vessel', 'Imported', 'File', 'Readings', 'State'], ...rows])
        : ['No history has been imported.'],
    );
  });
}

export function undoImported(id: string, options: { config: string }, command: Command): Promise<void> {
  return withStore(options.config, async (context, actor) => {
    const undone = await undoImport(context, found(context.imports.get(Number(id) || 0), id), actor);
    print(command, importView(undone), () => [`Took ${undone.added} readings out of ${undone.vessel}.`]);
  });
}
