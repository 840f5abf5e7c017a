import type { Instant } from '../../../core/clock.ts';
import type { Jump, RejectReason } from '../../../core/model/levels.ts';
import { type Day, HOUR, MINUTE } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import type { DayFigures } from '../../../store/levels/days.ts';
import { type Checkpoint, type Rejected, weekOf } from '../../../store/levels/levels.ts';
import { conditionsOf } from '../conditions.ts';
import { summaryOf } from '../estimate/summary.ts';
import { suspectedTheft, tellsAnotherTheft } from '../losses/theft.ts';
import type { Findings, Point, TrackerState, Tracking } from '../state.ts';

/** One rejection is kept for each of these, however fast a broken sensor sends. */
const REJECTION_SPACING = 5 * MINUTE;

export const startOfHour = (time: Instant): Instant => Math.floor(time / HOUR) * HOUR;

/** Gathers what the model finds, one entry per hour and day, to be stored in one go. */
export class Collected implements Findings {
  readonly hours = new Map<Instant, number>();
  readonly rejections = new Map<number, Rejected>();
  readonly days = new Map<Day, DayFigures>();
  readonly jumps = new Map<string, { jump: Jump; retracted: boolean }>();
  readonly checkpoints: Checkpoint[] = [];
  /** From where what was stored earlier has been taken back. */
  forgotten: { time: Instant; day: Day } | null = null;

  level({ time, level }: Point): void {
    this.hours.set(startOfHour(time), level);
  }

  rejected(time: Instant, level: number | null, reason: RejectReason): void {
    this.rejections.set(Math.floor(time / REJECTION_SPACING), { time, level, reason });
  }

  day(day: Day, use: number, level: number): void {
    this.days.set(day, { use, level });
  }

  jump(jump: Jump): void {
    this.jumps.set(`${jump.kind}${jump.start}`, { jump, retracted: false });
  }

  retracted(jump: Jump): void {
    this.jumps.set(`${jump.kind}${jump.start}`, { jump, retracted: true });
  }

  forget(time: Instant, day: Day): void {
    for (const hour of this.hours.keys()) if (hour > time) this.hours.delete(hour);
    for (const each of this.days.keys()) if (each >= day) this.days.delete(each);
    this.forgotten = {
      time: Math.min(time, this.forgotten?.time ?? time),
      day: Math.min(day, this.forgotten?.day ?? day),
    };
  }

  /** Keeps the state as it stands before the first reading of each week. */
  beforeReading(state: TrackerState, time: Instant): void {
    if (state.heardAt !== null && weekOf(time) > weekOf(state.heardAt))
      this.checkpoints.push({ time, tracker: JSON.stringify(state) });
  }
}

/** Stores the vessel's present state, and opens and closes the alerts that follow from it. */
export function storeState(
  { levels, alerts }: Context,
  tracking: Tracking,
  fingerprint: string,
  changedFrom: Instant,
): void {
  const { vessel, state } = tracking;
  // Imported history is learned from, never alerted on.
  if (state.heardAt !== state.importedUntil) {
    const conditions = conditionsOf(tracking, alerts.openKinds(vessel.id));
    if ((suspectedTheft(tracking)?.since ?? 0) <= state.importedUntil) conditions.theft = null;
    if (tellsAnotherTheft(tracking)) alerts.sync(vessel.id, { theft: null });
    alerts.sync(vessel.id, conditions);
  }
  levels.saveState(vessel.id, summaryOf(tracking), JSON.stringify(state), fingerprint, changedFrom);
}

/** Adds what new readings have shown to what is stored. */
export function storeFindings(context: Context, tracking: Tracking, found: Collected, fingerprint: string): void {
  const { levels, days, jumps } = context;
  const { vessel, state } = tracking;
  let changedFrom = state.heardAt ?? 0;
  if (found.forgotten) {
    levels.clearHours(vessel.id, found.forgotten.time + 1);
    days.clearFrom(vessel.id, found.forgotten.day);
  }
  for (const [time, level] of found.hours) {
    levels.setHour(vessel.id, time, level);
    changedFrom = Math.min(changedFrom, time);
  }
  for (const rejection of found.rejections.values()) levels.reject(vessel.id, rejection);
  for (const checkpoint of found.checkpoints) levels.saveCheckpoint(vessel.id, checkpoint);
  days.set(vessel.id, found.days);
  for (const { jump, retracted } of found.jumps.values()) {
    const known = retracted ? jumps.overlapping(vessel.id, jump) : undefined;
    if (known) jumps.retract(known.id);
    if (!retracted) jumps.save(vessel.id, jump, vessel.density, jump.start <= state.importedUntil);
  }
  storeState(context, tracking, fingerprint, changedFrom);
}
