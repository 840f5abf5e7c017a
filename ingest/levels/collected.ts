import type { Instant } from '../../core/clock.ts';
import type { RejectReason, Step } from '../../core/model/levels.ts';
import { type Day, dayOf, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { DayFigures } from '../../store/days.ts';
import type { Rejected } from '../../store/levels.ts';
import { conditionsOf, summaryOf, suspectedTheft } from './conditions.ts';
import type { Findings, Point, Tracking } from './state.ts';

/** Gathers what the tracker finds, one entry per hour and day, to be stored in one go. */
export class Collected implements Findings {
  private readonly hours = new Map<number, number>();
  private readonly rejections = new Map<number, Rejected>();
  private readonly days = new Map<Day, DayFigures>();
  private readonly steps = new Map<string, { step: Step; retracted: boolean }>();

  level({ time, level }: Point): void {
    this.hours.set(Math.floor(time / HOUR) * HOUR, level);
  }

  /** Keeps one for every five minutes, however fast a broken sensor sends. */
  rejected(time: Instant, level: number | null, reason: RejectReason): void {
    this.rejections.set(Math.floor((12 * time) / HOUR), { time, level, reason });
  }

  day(day: Day, use: number, level: number): void {
    this.days.set(day, { use, level });
  }

  step(step: Step): void {
    this.steps.set(`${step.kind}${step.start}`, { step, retracted: false });
  }

  retracted(step: Step): void {
    this.steps.set(`${step.kind}${step.start}`, { step, retracted: true });
  }

  /** Stores what was found from `from` on, and returns the ids of the steps that stand. */
  store(context: Context, tracking: Tracking, fingerprint: string, from: Instant): number[] {
    const { levels, days, steps, alerts } = context;
    const { vessel, state } = tracking;
    let changedFrom = state.heardAt ?? from;
    for (const [time, level] of this.hours) {
      if (time + HOUR <= from) continue;
      levels.setHour(vessel.id, time, level);
      changedFrom = Math.min(changedFrom, time);
    }
    for (const rejection of this.rejections.values()) if (rejection.time >= from) levels.reject(vessel.id, rejection);
    const firstDay = from > 0 ? dayOf(from, vessel.timezone) : 0;
    days.set(vessel.id, new Map([...this.days].filter(([day]) => day >= firstDay)));

    const standing: number[] = [];
    for (const { step, retracted } of this.steps.values()) {
      const known = retracted ? steps.overlapping(vessel.id, step) : undefined;
      if (known) steps.retract(known.id);
      if (!retracted && step.end >= from)
        standing.push(steps.save(vessel.id, step, vessel.density, step.start <= state.importedUntil));
    }

    // Imported history is learned from, never alerted on.
    if (state.heardAt !== state.importedUntil) {
      const conditions = conditionsOf(tracking, alerts.openKinds(vessel.id));
      if ((suspectedTheft(tracking)?.since ?? 0) <= state.importedUntil) conditions.theft = null;
      alerts.sync(vessel.id, conditions);
    }
    levels.saveState(vessel.id, summaryOf(tracking), JSON.stringify(state), fingerprint, changedFrom);
    return standing;
  }
}
