import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import { found } from '../../../core/errors.ts';
import type { Measurement, ReadingSource } from '../../../core/model/readings.ts';
import { isoTime } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import type { History } from '../../../store/journal/history.ts';
import type { StoredReading } from '../../../store/journal/readings.ts';
import * as say from '../phrases.ts';

interface Voiding {
  time: Instant;
  twin?: number | undefined;
  /** Only readings from this source may be touched. */
  source?: ReadingSource | undefined;
  voided: boolean;
}

function mark(
  context: Context,
  vessel: Vessel,
  chosen: readonly StoredReading[],
  voided: boolean,
  actor: string,
): boolean {
  const { readings, levels, ledger, db } = context;
  return db.transaction(() => {
    const changed = chosen.filter((reading) => readings.setVoided(vessel.id, reading, voided));
    for (const { time, value, unit } of changed) {
      levels.requestRebuild(vessel.id, time);
      const text = (voided ? say.voided : say.restored)({ time, zone: vessel.timezone });
      const type = voided ? 'reading-voided' : 'reading-restored';
      ledger.record(actor, `vessel:${vessel.id}`, type, text, { detail: { value, unit } });
    }
    return changed.length > 0;
  });
}

/**
 * Leaves a reading out of the level, or takes it back in. The raw reading stays as it was received. With no `twin`, that
 * goes for each reading that has the time by now, and for none that is entered later.
 */
export async function setVoided(
  context: Context,
  history: History,
  vessel: Vessel,
  { time, twin, source, voided }: Voiding,
  actor: string,
): Promise<void> {
  const sameTime: StoredReading[] = (await history.pages(vessel.id, time, time + 1, true).next()).value ?? [];
  const chosen = sameTime.filter(
    (reading) => reading.twin === (twin ?? reading.twin) && reading.source === (source ?? reading.source),
  );
  found(chosen[0], isoTime(time));
  mark(context, vessel, chosen, voided, actor);
}

/** The journal keeps a reading once, so entering a voided dip again takes it back in. False if there is no such dip. */
export function restoreDip(
  context: Context,
  vessel: Vessel,
  { time, value, unit }: Measurement,
  source: ReadingSource,
  actor: string,
): boolean {
  const sameTime = time === null ? [] : context.readings.at(vessel.id, time);
  const same = sameTime.filter(
    (reading) => reading.value === value && reading.unit === unit && reading.source === source,
  );
  return mark(context, vessel, same, false, actor);
}
