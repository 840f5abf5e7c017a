import { escape as quote } from 'influx';
import { messageOf } from '../../core/errors.ts';
import { withoutCredentials } from '../../core/log.ts';
import { HOUR } from '../../core/time.ts';
import type { Context } from '../context.ts';
import type { LevelImport } from '../journal/imports.ts';
import type { Influx } from './client.ts';

async function purge(influx: Influx, { vessel, from, to, received }: LevelImport): Promise<void> {
  const span = (start: number): string =>
    `"vessel" = ${quote.stringLit(vessel)} AND time >= ${start}ms AND time <= ${to}ms`;
  const imported = `FROM "reading" WHERE ${span(from)} AND "source" = 'import'`;
  // DELETE cannot choose by a field, so it must be left out where another import shares the span.
  const others = await influx.query(`SELECT "received" ${imported} AND "received" != ${received} LIMIT 1`);
  if (others.length === 0) await influx.change(`DELETE ${imported}`);
  await influx.change(`DELETE FROM "level" WHERE ${span(from - (from % HOUR))}`);
}

/** Takes undone imports out of InfluxDB, for Grafana's sake. silowatch itself passes over them either way. */
export async function purgeUndoneImports({ imports, levels, log }: Context, influx: Influx): Promise<void> {
  for (const undone of imports.awaitingPurge()) {
    // The hourly levels that are sent in their place must be the corrected ones.
    if ((levels.tracker(undone.vessel)?.rebuildFrom ?? null) !== null) continue;
    await purge(influx, undone).catch((error) =>
      log.warn(`InfluxDB keeps the points of undone import ${undone.id}: ${withoutCredentials(messageOf(error))}`),
    );
    levels.setUnsent(undone.vessel, 0);
    imports.save({ ...undone, toPurge: false });
  }
}

/** The key in `meta` that says that InfluxDB may hold points from a clock that ran ahead. */
export const FUTURE_POINTS = 'influx-future-points';

export async function purgeFuturePoints({ meta, clock, log }: Context, influx: Influx): Promise<void> {
  if (!meta.get(FUTURE_POINTS, false)) return;
  for (const name of ['reading', 'level']) {
    await influx
      .change(`DELETE FROM "${name}" WHERE time > ${clock.now() + HOUR}ms`)
      .catch((error) => log.warn(`InfluxDB keeps points with a wrong time: ${withoutCredentials(messageOf(error))}`));
  }
  meta.set(FUTURE_POINTS, false);
}
