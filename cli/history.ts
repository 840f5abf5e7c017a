import type { Command } from 'commander';
import { systemClock } from '../core/clock.ts';
import { resolveConfig } from '../core/config/model.ts';
import { configSchema } from '../core/config/schema.ts';
import { invalid } from '../core/errors.ts';
import { readFileWithin } from '../core/files/sheets.ts';
import { STOCK_UNITS } from '../core/model/units.ts';
import { rounded } from '../core/numbers.ts';
import { isoTime, localIso } from '../core/time.ts';
import { importReadings, type LevelFileOptions, readLevelFile } from '../ingest/level-file.ts';
import { replay } from '../ingest/replay.ts';
import { oneOf, withStore } from './opening.ts';
import { print, table } from './output.ts';

export async function replayHistory(
  file: string,
  { capacity, unit, fuel, ...options }: LevelFileOptions & { capacity: number; fuel?: string },
  command: Command,
): Promise<void> {
  const parsed = configSchema.safeParse({
    timezone: options.timezone,
    vessels: [{ id: 'replay', capacity, unit, fuel }],
  });
  if (!parsed.success) throw invalid(`--unit must be one of ${STOCK_UNITS.join(', ')}.`);
  const vessel = oneOf(resolveConfig(parsed.data).vessels, 'replay', 'vessel');
  const readings = await readLevelFile(readFileWithin(file), vessel, options, systemClock.now());
  const { deliveries, alerts, rejected, used } = replay(readings, vessel);
  const json = {
    readings: readings.length,
    deliveries: deliveries.map(({ end, quantity }) => ({ time: isoTime(end), quantity: rounded(quantity, 2) })),
    alerts: alerts.map(({ time, kind, text }) => ({ time: isoTime(time), kind, message: text })),
  };
  const when = (time: number | undefined): string =>
    localIso(time ?? 0, vessel.timezone)
      .slice(0, 16)
      .replace('T', ' ');
  print(command, json, () => [
    `${readings.length} readings from ${when(readings[0]?.time)} to ${when(readings.at(-1)?.time)} (${vessel.timezone}); ${rejected} left out; ${rounded(used, 1)} ${vessel.unit} used.`,
    `\nDeliveries: ${deliveries.length}`,
    ...table(deliveries.map(({ end, quantity }) => [' ', when(end), `${rounded(quantity, 1)} ${vessel.unit}`])),
    `\nAlerts: ${alerts.length}`,
    ...table(alerts.map(({ time, kind, text }) => [' ', when(time), kind, text.en])),
  ]);
}

/** The service makes the summaries: at once if it is running, otherwise when it next starts. */
export function importHistory(
  file: string,
  options: LevelFileOptions & { config: string; vessel: string },
  command: Command,
): Promise<void> {
  return withStore(options.config, async (context, actor) => {
    const vessel = oneOf(context.config.vessels, options.vessel, 'vessel');
    const readings = await readLevelFile(readFileWithin(file), vessel, options, context.clock.now());
    let shown = 0;
    const progress = (done: number): void => {
      const tenths = Math.floor((10 * done) / readings.length);
      if (tenths > shown) console.error(`${done} of ${readings.length}`);
      shown = tenths;
    };
    const result = await importReadings(context, vessel, readings, actor, progress);
    print(command, result, () => [
      `Imported ${result.added} readings into ${vessel.id}; ${result.known} were already there.`,
    ]);
  });
}
