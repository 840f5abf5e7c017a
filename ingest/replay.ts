import type { Instant } from '../core/clock.ts';
import type { Vessel } from '../core/config/model.ts';
import type { Jump } from '../core/model/levels.ts';
import type { Reading } from '../core/model/readings.ts';
import { total } from '../core/numbers.ts';
import type { Text } from '../core/text.ts';
import type { Day } from '../core/time.ts';
import { conditionsOf, type LevelAlert } from './levels/conditions.ts';
import { track } from './levels/estimate/tracker.ts';
import { tellsAnotherTheft } from './levels/losses/theft.ts';
import { falseLevel } from './levels/phrases.ts';
import { noiseGoesOn } from './levels/sensor/frozen.ts';
import { isOverdue } from './levels/sensor/standstill.ts';
import { type Findings, freshState, NO_EVIDENCE, type Tracking } from './levels/state.ts';

export interface Replay {
  /** One after which the level never fell, though use was expected, is marked as doubtful. */
  deliveries: (Jump & { doubtful?: boolean })[];
  alerts: { time: Instant; kind: LevelAlert; text: Text }[];
  rejected: number;
  used: number;
}

/** Runs readings through the service's own model, one by one and in order of time, keeping only what it finds. */
export class Replayer {
  private deliveries: Jump[] = [];
  private alerts: Replay['alerts'] = [];
  private rejected = 0;
  private readonly uses = new Map<Day, number>();
  private open: LevelAlert[] = [];
  private readonly tracking: Tracking;

  constructor(vessel: Vessel) {
    const findings: Findings = {
      level: () => {},
      rejected: () => {
        this.rejected += 1;
      },
      day: (day, use) => this.uses.set(day, use || 0),
      jump: (jump) => {
        if (jump.kind === 'rise') this.deliveries = [...this.deliveriesOtherThan(jump), jump];
      },
      retracted: (jump) => this.retract(jump),
      forget: (_, firstDay) => {
        for (const day of this.uses.keys()) if (day >= firstDay) this.uses.delete(day);
      },
    };
    this.tracking = { vessel, state: freshState(), findings, evidence: NO_EVIDENCE };
  }

  add(reading: Reading): void {
    track(this.tracking, reading);
    const conditions = conditionsOf(this.tracking, this.open);
    if (tellsAnotherTheft(this.tracking)) this.open = this.open.filter((kind) => kind !== 'theft');
    const open: LevelAlert[] = [];
    for (const kind of Object.keys(conditions) as LevelAlert[]) {
      const text = conditions[kind];
      if (text) open.push(kind);
      if (text && !this.open.includes(kind)) this.alerts.push({ time: reading.time, kind, text: text() });
    }
    this.open = open;
  }

  result(): Replay {
    const { standstill, jump, heardAt } = this.tracking.state;
    const unproven =
      standstill?.after === 'jump' &&
      isOverdue(this.tracking, standstill, heardAt ?? 0) &&
      !noiseGoesOn(this.tracking, standstill);
    const deliveries = this.deliveries.map((rise) =>
      unproven && rise.start === jump?.start ? { ...rise, doubtful: true } : rise,
    );
    return { deliveries, alerts: this.alerts, rejected: this.rejected, used: total([...this.uses.values()]) };
  }

  private deliveriesOtherThan(jump: Jump): Jump[] {
    return this.deliveries.filter(({ start }) => start !== jump.start);
  }

  /** An alert that later readings disproved is given its true kind. */
  private retract(jump: Jump): void {
    if (jump.kind === 'rise') this.deliveries = this.deliveriesOtherThan(jump);
    const mistaken = jump.kind === 'loss' ? 'theft' : 'overfill';
    const alert = this.alerts.find(({ time, kind }) => kind === mistaken && time >= jump.start);
    if (!alert) return;
    if (this.open.includes('sensor-fault')) {
      this.alerts = this.alerts.filter((other) => other !== alert);
      return;
    }
    alert.kind = 'sensor-fault';
    alert.text = falseLevel({ since: jump.end, zone: this.tracking.vessel.timezone });
    this.open.push('sensor-fault');
  }
}

export function replay(readings: Iterable<Reading>, vessel: Vessel): Replay {
  const replayer = new Replayer(vessel);
  for (const reading of readings) replayer.add(reading);
  return replayer.result();
}
