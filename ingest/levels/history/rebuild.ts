import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import type { Jump } from '../../../core/model/levels.ts';
import { inSlices } from '../../../core/slices.ts';
import { DAY, dayOf, HOUR } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import type { History } from '../../../store/journal/history.ts';
import { storeState } from './collected.ts';
import { type Derivation, derive } from './derivation.ts';
import { fingerprintOf } from './settings.ts';

/** A changed reading can alter the verdict on those held this long around it. */
const REACH = 3 * DAY;
/** Hourly levels are replaced this many at a time, so that years of them do not hold up the broker. */
const HOURS_AT_A_TIME = 500;
const FOR_EVER = Number.MAX_SAFE_INTEGER;

/**
 * Until when readings are missing that the stored summaries were made from, as after InfluxDB was wiped or let old
 * points expire. Readings that are still in SQLite are taken to be whole.
 */
function missingUntil({ levels, days }: Context, history: History, { tracking, start, daysRead }: Derivation): Instant {
  const { id, timezone } = tracking.vessel;
  const moved = history.movedBefore(id);
  if (start >= moved) return 0;
  const lastMissing = levels.daysWithHours(id, start, moved).findLast((day) => !daysRead.has(day));
  if (lastMissing !== undefined) return Math.min(moved, (lastMissing + 1) * DAY);
  // Hourly levels are trimmed in the end, but daily ones are kept for ever.
  const [firstRead = moved / DAY] = daysRead;
  const before = days.series(id, 'level', dayOf(start, timezone), Math.floor(firstRead) - 1);
  return before.values.some(Number.isFinite) ? Math.min(moved, firstRead * DAY) : 0;
}

async function replaceHours({ levels, db }: Context, { tracking, found }: Derivation, from: Instant): Promise<void> {
  const { id } = tracking.vessel;
  const hours = [...found.hours].filter(([time]) => time + HOUR > from).sort(([a], [b]) => a - b);
  const work: (() => void)[] = [];
  for (let first = 0; first === 0 || first < hours.length; first += HOURS_AT_A_TIME) {
    const piece = hours.slice(first, first + HOURS_AT_A_TIME);
    work.push(() => {
      levels.clear(id, first === 0 ? from : (piece[0]?.[0] ?? from), hours[first + HOURS_AT_A_TIME]?.[0] ?? FOR_EVER);
      for (const [time, level] of piece) levels.setHour(id, time, level);
    });
  }
  for (const rejection of found.rejections.values())
    if (rejection.time >= from) work.push(() => levels.reject(id, rejection));
  for (const checkpoint of found.checkpoints) work.push(() => levels.saveCheckpoint(id, checkpoint));
  await inSlices(
    work,
    (each) => each(),
    (slice) => db.transaction(slice),
  );
}

/**
 * Jumps that an earlier release found have closed orders and started penalties, so a better model does not reopen
 * them. They follow a corrected setting in size, and come or go only near a reading that was changed.
 */
function replaceJumps(
  { levels, jumps, orders }: Context,
  { tracking, found }: Derivation,
  from: Instant,
  changedAt: Instant,
): void {
  const { vessel, state } = tracking;
  const row = levels.tracker(vessel.id);
  const settingsChanged = row?.fingerprint !== fingerprintOf(vessel);
  const sealedUntil = Math.min(row?.sealedUntil ?? 0, changedAt > 0 ? changedAt - REACH : FOR_EVER);
  const awaitedSince = orders.openFor(vessel.id)?.createdAt ?? FOR_EVER;
  const isSealed = (jump: Jump): boolean => jump.end <= sealedUntil;
  const standing = new Set<number>();
  const before = jumps.between(vessel.id, from, FOR_EVER);
  for (const { jump, retracted } of found.jumps.values()) {
    const known = jumps.overlapping(vessel.id, jump);
    if (retracted && known) before.push(known);
    // From a fresh start, a jump at the very edge is the seam between the stored level and the readings.
    if (retracted || (jump.end < from && !known)) continue;
    const mayChange = known ? settingsChanged && !known.gone : jump.end >= awaitedSince;
    if (!isSealed(jump) || mayChange)
      standing.add(jumps.save(vessel.id, jump, vessel.density, jump.start <= state.importedUntil));
  }
  for (const jump of before) if (!standing.has(jump.id) && !isSealed(jump)) jumps.retract(jump.id);
}

/** Derives a vessel's history again. What is stored is only replaced for times whose readings are all at hand. */
export async function rebuildVessel(
  context: Context,
  history: History,
  vessel: Vessel,
  changedAt: Instant,
  completeFrom: Instant,
): Promise<void> {
  const { levels, days, db } = context;
  let derivation = await derive(context, history, vessel, changedAt, completeFrom);
  const missing = missingUntil(context, history, derivation);
  if (missing > derivation.start) derivation = await derive(context, history, vessel, changedAt, missing);
  const { tracking, found, start } = derivation;
  if (start > 0 && tracking.state.heardAt === null) return;

  // A checkpoint's state may go back on what came before it. A fresh start knows nothing of that time.
  const forgotten = derivation.replacesFrom <= start ? found.forgotten : null;
  const from = Math.min(derivation.replacesFrom, forgotten ? forgotten.time + 1 : FOR_EVER);
  const firstDay = Math.min(derivation.firstDay, forgotten?.day ?? FOR_EVER);
  levels.dropCheckpoints(vessel.id, start);
  await replaceHours(context, derivation, from);
  db.transaction(() => {
    days.clearFrom(vessel.id, firstDay);
    days.set(vessel.id, new Map([...found.days].filter(([day]) => day >= firstDay)));
    replaceJumps(context, derivation, from, changedAt);
    storeState(context, tracking, fingerprintOf(vessel), from);
  });
}

/** Discards on purpose what was derived from a span of readings, as when an import is undone. */
export function forgetSpan(context: Context, vesselId: string, from: Instant, to: Instant): void {
  const { levels, days, config } = context;
  const zone = config.vessels.get(vesselId)?.timezone ?? config.timezone;
  const unknown = { use: Number.NaN, level: Number.NaN };
  const firstDay = dayOf(from, zone);
  const span = Array.from(
    { length: dayOf(to, zone) - firstDay + 1 },
    (_, index) => [firstDay + index, unknown] as const,
  );
  days.set(vesselId, new Map(span));
  levels.clear(vesselId, from - (from % HOUR), to + 1);
  levels.dropCheckpoints(vesselId, from);
  const summary = levels.summary(vesselId);
  if (summary?.time && summary.time >= from && summary.time <= to)
    levels.setSummary(vesselId, { ...summary, level: null, time: null, range: null, rest: null });
  levels.requestRebuild(vesselId, from);
}
