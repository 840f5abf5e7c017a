import type { Instant } from '../core/clock.ts';
import type { Vessel } from '../core/config/model.ts';
import type { Step } from '../core/model/levels.ts';
import type { Reading } from '../core/model/readings.ts';
import type { Text } from '../core/text.ts';
import { conditionsOf, type LevelAlert } from './levels/conditions.ts';
import { falseLevel } from './levels/phrases.ts';
import { freshState, type Tracking } from './levels/state.ts';
import { track } from './levels/tracker.ts';

export interface Replay {
  /** One that later readings put in doubt, without disproving it, is marked. */
  deliveries: (Step & { doubtful?: boolean })[];
  alerts: { time: Instant; kind: LevelAlert; text: Text }[];
  rejected: number;
  used: number;
}

/** Runs readings through the service's own model, one by one and in order of time, keeping only what it finds. */
export class Replayer {
  private readonly found: Replay = { deliveries: [], alerts: [], rejected: 0, used: 0 };
  private readonly days = new Map<number, number>();
  private readonly open = new Set<LevelAlert>();
  private readonly tracking: Tracking;

  constructor(vessel: Vessel) {
    const result = this.found;
    const forget = (step: Step): void => {
      result.deliveries = result.deliveries.filter(({ start }) => start !== step.start);
    };
    this.tracking = {
      vessel,
      state: freshState(),
      findings: {
        level: () => {},
        rejected: () => {
          result.rejected += 1;
        },
        day: (day, use) => this.days.set(day, use || 0),
        step(step) {
          if (step.kind !== 'rise') return;
          forget(step);
          result.deliveries.push(step);
        },
        retracted: (step) => {
          forget(step);
          for (const alert of result.alerts) {
            if (alert.time < step.start || alert.kind !== (step.kind === 'loss' ? 'theft' : 'overfill')) continue;
            Object.assign(alert, {
              kind: 'sensor-fault',
              text: falseLevel({ since: step.end, zone: vessel.timezone }),
            });
            this.open.add('sensor-fault');
          }
        },
      },
    };
  }

  add(reading: Reading): void {
    const { tracking, open } = this;
    track(tracking, reading);
    for (const [kind, text] of Object.entries(conditionsOf(tracking, [...open])) as [
      LevelAlert,
      (() => Text) | null,
    ][]) {
      if (text && !open.has(kind)) this.found.alerts.push({ time: reading.time, kind, text: text() });
      if (text) open.add(kind);
      else open.delete(kind);
    }
  }

  result(): Replay {
    return { ...this.found, used: [...this.days.values()].reduce((sum, use) => sum + use, 0) };
  }
}

export function replay(readings: Iterable<Reading>, vessel: Vessel): Replay {
  const replayer = new Replayer(vessel);
  for (const reading of readings) replayer.add(reading);
  return replayer.result();
}
