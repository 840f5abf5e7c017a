import type { Instant } from '../../core/clock.ts';
import { groupBy } from '../../core/collections.ts';
import type { Vessel } from '../../core/config/model.ts';
import { messageOf } from '../../core/errors.ts';
import { isReceived } from '../../core/model/orders.ts';
import type { Reading } from '../../core/model/readings.ts';
import { convertStock, measures } from '../../core/model/units.ts';
import { digest } from '../../core/secrets.ts';
import { inSlices } from '../../core/slices.ts';
import { DAY, dayOf, MINUTE, SECOND, startOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { History } from '../../store/history.ts';
import { Collected } from './collected.ts';
import { stockUp } from './heat-meter.ts';
import { freshState, type TrackerState, type Tracking } from './state.ts';
import { hear, track } from './tracker.ts';

/** Raise this when the tracker's state or findings change: every history is then made again from the readings. */
const TRACKER_VERSION = 1;
const MOST_READINGS = 10_000;
const MOST_VESSELS = 150;
/** A changed reading can alter the verdict on those held just before it. */
const REACH_BACK = 3 * DAY;
/** Enough for the tracker to learn the sensor and the usual use again. */
const WARM_UP = 21 * DAY;
const CLOCK_SLACK = 15 * MINUTE;
const RETRY_AFTER = 30 * SECOND;

function fingerprintOf(vessel: Vessel): string {
  const { unit, capacity, shape, solid, timezone, heatMeter, energyContent, sensor } = vessel;
  const density = measures(unit, 'volume') && !heatMeter && solid ? 0 : vessel.density;
  const settings = [unit, capacity, shape, solid, timezone, density, energyContent, heatMeter?.efficiencyPercent];
  return digest(
    JSON.stringify([
      TRACKER_VERSION,
      settings,
      sensor.offset,
      sensor.deadZone,
      sensor.percentOf,
      sensor.compensateFrom,
    ]),
  ).slice(0, 16);
}

/** Follows the journal and keeps each vessel's cleaned level, summaries, steps and sensor alerts up to date. */
export class Summariser {
  private readonly notBefore = new Map<string, number>();

  constructor(
    private readonly context: Context,
    private readonly history: History,
    private readonly changed: (vessel: string, rebuilt: boolean) => void,
  ) {}

  get cursor(): number {
    return this.context.meta.get('summarised', 0);
  }

  /** A corrected shape, unit or density recomputes the whole history. */
  async noticeSettings(): Promise<void> {
    const { levels, config, db } = this.context;
    const check = ({ vessel: id, fingerprint }: { vessel: string; fingerprint: string | null }): void => {
      const vessel = config.vessels.get(id);
      if (vessel && fingerprint !== fingerprintOf(vessel)) levels.requestRebuild(id, 0);
    };
    await inSlices(levels.known(), check, (slice) => db.transaction(slice));
  }

  /** Takes one batch of new readings. True if more are waiting. */
  summarise(): boolean {
    const { readings, meta, db, config, levels } = this.context;
    const waiting = readings.after(this.cursor, MOST_READINGS);
    const vessels = new Set<string>();
    const cut = waiting.findIndex(({ vessel }) => vessels.add(vessel).size > MOST_VESSELS);
    const batch = cut < 0 ? waiting : waiting.slice(0, cut);
    const last = batch.at(-1);
    if (!last) return false;
    db.transaction(() => {
      for (const [id, own] of groupBy(batch, (reading) => reading.vessel)) {
        const vessel = config.vessels.get(id);
        if (vessel)
          this.take(
            vessel,
            own.sort((a, b) => a.time - b.time),
          );
        else levels.requestRebuild(id, 0);
      }
      meta.set('summarised', last.id);
    });
    return cut >= 0 || waiting.length === MOST_READINGS;
  }

  /** Makes again what late, voided or reinterpreted readings have outdated. `patient` spaces out costly ones. */
  async rebuild(patient = true): Promise<void> {
    const stopAt = performance.now() + SECOND;
    for (const { vessel: id, rebuildFrom } of this.context.levels.awaitingRebuild()) {
      const vessel = this.context.config.vessels.get(id);
      const started = performance.now();
      if (patient && started > stopAt) return;
      if (!vessel || (patient && started < (this.notBefore.get(id) ?? 0))) continue;
      try {
        await this.rebuildVessel(vessel, rebuildFrom);
        this.notBefore.set(id, performance.now() + 10 * (performance.now() - started));
      } catch (error) {
        this.context.log.warn(`The history of ${id} will be recomputed later: ${messageOf(error)}`);
        this.notBefore.set(id, performance.now() + RETRY_AFTER);
      }
    }
  }

  private begin(vessel: Vessel, state: TrackerState): Tracking & { findings: Collected } {
    let temperatures: Map<number, number> | undefined;
    const outdoors = (day: number): number | undefined => {
      temperatures ??= this.context.temperatures.since(vessel.station.id, day - 60);
      return temperatures.get(day);
    };
    return { vessel, state, findings: new Collected(), outdoors };
  }

  private take(vessel: Vessel, readings: Reading[]): void {
    const { levels } = this.context;
    const row = levels.tracker(vessel.id);
    const tracking = this.begin(vessel, { ...freshState(), ...JSON.parse(row?.tracker ?? '{}') });
    const late = readings.filter((reading) => reading.time < (tracking.state.heardAt ?? 0));
    if (late[0]) levels.requestRebuild(vessel.id, late[0].time);
    for (const reading of readings.slice(late.length)) track(tracking, reading);
    tracking.findings.store(this.context, tracking, row?.fingerprint ?? fingerprintOf(vessel), 0);
    this.changed(vessel.id, false);
  }

  private async rebuildVessel(vessel: Vessel, changedAt: Instant): Promise<void> {
    const { levels, readings, days, steps, deliveries, db } = this.context;
    const ticket = levels.rebuildTicket(vessel.id);
    const lost = this.history.lostBefore(vessel.id);
    // An estimate from a heat meter hangs on its last anchor, however far back that is.
    const wanted = Math.max(vessel.heatMeter ? 0 : changedAt - REACH_BACK, lost && lost + 2 * DAY);
    const firstDay = wanted > 0 ? dayOf(wanted, vessel.timezone) : 0;
    const from = firstDay && startOfDay(firstDay, vessel.timezone);
    const warmFrom = levels.lastHourBefore(vessel.id, from - WARM_UP) ?? 0;
    const tracking = this.begin(vessel, freshState());
    if (warmFrom > 0) tracking.state.startedAt = 0;
    const voided = readings.voidedTimes(vessel.id);
    const notes = vessel.heatMeter
      ? deliveries.ofVessel(vessel.id).filter((delivery) => delivery.note && isReceived(delivery))
      : [];
    const stockUpTo = (time: Instant): void => {
      for (let next = notes[0]; next && next.time <= time; next = notes[0]) {
        stockUp(tracking, next.time, convertStock(notes.shift()?.note?.quantity ?? 0, next.unit, vessel.unit, vessel));
      }
    };
    // Readings newer than the last one summarised are left to the journal's own turn.
    // Those dated in the future were stamped while the clock was wrong, and must not pass for the present level.
    const until = Math.min(
      levels.summary(vessel.id)?.heardAt ?? Number.POSITIVE_INFINITY,
      this.context.clock.now() + CLOCK_SLACK,
    );
    for await (const page of this.history.pages(vessel.id, warmFrom, until + 1, true)) {
      for (const reading of page) {
        stockUpTo(reading.time - 1);
        (voided.has(reading.time) ? hear : track)(tracking, reading);
      }
    }
    stockUpTo(Number.POSITIVE_INFINITY);

    db.transaction(() => {
      const before = steps.between(vessel.id, from, Number.MAX_SAFE_INTEGER);
      levels.clear(vessel.id, from, Number.MAX_SAFE_INTEGER);
      days.clearFrom(vessel.id, firstDay);
      const standing = tracking.findings.store(this.context, tracking, fingerprintOf(vessel), from);
      for (const { id } of before) if (!standing.includes(id)) steps.retract(id);
      if (levels.rebuildTicket(vessel.id) === ticket) levels.rebuilt(vessel.id);
    });
    this.changed(vessel.id, true);
  }
}
