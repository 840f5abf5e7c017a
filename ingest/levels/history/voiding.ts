import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import { found } from '../../../core/errors.ts';
import { isoTime } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import type { History } from '../../../store/journal/history.ts';
import * as say from '../phrases.ts';

/** Leaves a reading out of the level, or takes it back in. The raw reading stays as it was received. */
export async function setVoided(
  context: Context,
  history: History,
  vessel: Vessel,
  time: Instant,
  voided: boolean,
  actor: string,
): Promise<void> {
  const { readings, levels, ledger, db } = context;
  found((await history.pages(vessel.id, time, time + 1, true).next()).value, isoTime(time));
  db.transaction(() => {
    if (!readings.setVoided(vessel.id, time, voided)) return;
    levels.requestRebuild(vessel.id, time);
    const text = (voided ? say.voided : say.restored)({ time, zone: vessel.timezone });
    ledger.record(actor, `vessel:${vessel.id}`, voided ? 'reading-voided' : 'reading-restored', text);
  });
}
