import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import type { Reading } from '../../../core/model/readings.ts';
import { total } from '../../../core/numbers.ts';
import { inSlices } from '../../../core/slices.ts';
import { DAY, type Day, dayOf, HOUR, MINUTE, startOfDay } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import type { History } from '../../../store/journal/history.ts';
import type { StoredReading } from '../../../store/journal/readings.ts';
import { believe } from '../estimate/books.ts';
import { StoredEvidence } from '../estimate/evidence.ts';
import { reportJump } from '../estimate/jumps.ts';
import { notedLoadOf, takeNotedLoad } from '../estimate/noted-loads.ts';
import { hear, track } from '../estimate/tracker.ts';
import { hasFailed } from '../sensor/health.ts';
import { noticeReplacement } from '../sensor/replacement.ts';
import { freshState, type TrackerState, type Tracking } from '../state.ts';
import { Collected, startOfHour } from './collected.ts';

/** Where the earlier readings are gone, the model gets this many days to find its feet before it replaces anything. */
const SETTLING_DAYS = 3;
/** Readings dated further ahead were stamped while the clock was wrong, and must not pass for the present level. */
export const CLOCK_SLACK = 15 * MINUTE;

/** A vessel's history as the model finds it on going over the readings again. */
export interface Derivation {
  tracking: Tracking;
  found: Collected;
  /** The first reading's time, or 0 from the very beginning. */
  start: Instant;
  /** It takes the place of what is stored from this time and this day on. */
  replacesFrom: Instant;
  firstDay: Day;
  /** The days, counted in UTC, that had readings. */
  daysRead: Set<number>;
}

/** Takes up the stored level where the readings behind it are gone, as if somebody had measured it then. */
function resumeFromSummaries({ levels, days }: Context, tracking: Tracking, firstHour: readonly Reading[]): void {
  const { vessel, state } = tracking;
  const lastRead = firstHour.at(-1)?.time ?? 0;
  const summary = levels.summary(vessel.id);
  const hour = levels.hourUpTo(vessel.id, lastRead);
  const measuredAt = summary?.time ?? Number.POSITIVE_INFINITY;
  const level = hour?.level ?? (measuredAt <= lastRead ? summary?.level : null);
  const earlier: TrackerState | null = JSON.parse(levels.tracker(vessel.id)?.tracker ?? 'null');
  state.startedAt = 0;
  if (earlier) state.habits = { ...earlier.habits, last: null, swing: null };
  for (const reading of firstHour) (reading.quantity === 'heat' ? track : hear)(tracking, reading);
  if (level === null || level === undefined) return;

  const time = Math.min(lastRead, hour ? hour.time + HOUR - 1 : measuredAt);
  const belief = believe(tracking, { time, level, variance: 0 }, null, 'manual');
  const books = { ...belief.books, peak: earlier?.belief?.books.peak ?? 0 };
  state.belief = { ...belief, books };
  if (earlier?.standstill && hasFailed(earlier.sensorHealth) && earlier.standstill.start.time <= lastRead) {
    state.standstill = earlier.standstill;
    state.sensorHealth = earlier.sensorHealth;
  }
  // A heat meter's estimate is as uncertain as all that has been burnt since the last real measurement.
  const anchoredAt = summary?.source === 'heat-meter' ? (summary.provenUntil ?? time) : time;
  if (anchoredAt >= time) return;
  const uses = days.series(vessel.id, 'use', dayOf(anchoredAt, vessel.timezone), dayOf(time, vessel.timezone)).values;
  const anchor = { time: anchoredAt, metered: -total([...uses].filter(Number.isFinite)) };
  state.belief = { ...belief, books, source: 'heat-meter', anchor };
}

function begin(context: Context, vessel: Vessel, changedAt: Instant, completeFrom: Instant): Derivation {
  const checkpoint = context.levels.checkpoint(vessel.id, completeFrom, changedAt);
  const state: TrackerState = checkpoint ? JSON.parse(checkpoint.tracker) : freshState();
  const found = new Collected();
  const tracking = { vessel, state, findings: found, evidence: new StoredEvidence(context, vessel) };
  const begun = { tracking, found, daysRead: new Set<number>() };
  if (!checkpoint) {
    const firstDay = completeFrom && dayOf(completeFrom, vessel.timezone) + SETTLING_DAYS;
    return { ...begun, start: completeFrom, replacesFrom: firstDay && startOfDay(firstDay, vessel.timezone), firstDay };
  }
  const { belief, shown, jump, sensorHealth, theft } = state;
  const last = shown ?? belief;
  if (last) found.level(last);
  // Later readings may have added to the last step or taken it back, and they are about to be judged anew.
  if (jump && !hasFailed(sensorHealth)) reportJump(tracking, jump);
  state.theft = theft;
  const firstDay = dayOf(belief?.books.time ?? checkpoint.time, vessel.timezone);
  return { ...begun, start: checkpoint.time, replacesFrom: (last?.time ?? checkpoint.time - 1) + 1, firstDay };
}

/**
 * Runs the model over the readings again, from the last checkpoint before `changedAt`. Readings before
 * `completeFrom` cannot be had; where they would be needed, the stored summaries stand in for them.
 */
export async function derive(
  context: Context,
  history: History,
  vessel: Vessel,
  changedAt: Instant,
  completeFrom: Instant,
): Promise<Derivation> {
  const { levels, readings, deliveries, clock } = context;
  const derivation = begin(context, vessel, changedAt, completeFrom);
  const { tracking, found, start, daysRead } = derivation;
  const isVoided = readings.voidedOf(vessel.id);
  let notes = deliveries.ofVessel(vessel.id, start).flatMap((delivery) => notedLoadOf(delivery, vessel) ?? []);
  const stockUpBefore = (time: Instant): void => {
    for (let next = notes[0]; next && next.time < time; next = notes[0]) {
      takeNotedLoad(tracking, next);
      notes.shift();
    }
  };
  const take = (reading: StoredReading): void => {
    stockUpBefore(reading.time);
    found.beforeReading(tracking.state, reading.time);
    (isVoided(reading) ? hear : track)(tracking, reading);
  };

  // Readings newer than the last one summarised are left to the journal's own turn.
  const until = Math.min(levels.summary(vessel.id)?.heardAt ?? Number.POSITIVE_INFINITY, clock.now() + CLOCK_SLACK);
  let resuming = start > 0 && tracking.state.heardAt === null;
  for await (const page of history.pages(vessel.id, start, until + 1, true)) {
    const hourEnds = resuming ? startOfHour(page[0]?.time ?? 0) + HOUR : 0;
    const firstHour = page.filter(({ time }) => time < hourEnds);
    if (resuming) resumeFromSummaries(context, tracking, firstHour);
    if (resuming) notes = notes.filter(({ time }) => time >= hourEnds);
    resuming = false;
    for (const { time } of page) daysRead.add(Math.floor(time / DAY));
    await inSlices(page.slice(firstHour.length), take);
  }
  if (!resuming) stockUpBefore(Number.POSITIVE_INFINITY);
  noticeReplacement(tracking, clock.now());
  return derivation;
}
