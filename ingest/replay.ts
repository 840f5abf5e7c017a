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
  deliveries: Step[];
  alerts: { time: Instant; kind: LevelAlert; text: Text }[];
  rejected: number;
  used: number;
}

/** Runs readings through the service's own cleaning. An alert that later readings disproved is given its true kind. */
export function replay(readings: readonly Reading[], vessel: Vessel): Replay {
  const result: Replay = { deliveries: [], alerts: [], rejected: 0, used: 0 };
  const days = new Map<number, number>();
  const open = new Set<LevelAlert>();
  const forget = (step: Step): void => {
    result.deliveries = result.deliveries.filter(({ start }) => start !== step.start);
  };
  const tracking: Tracking = {
    vessel,
    state: freshState(),
    findings: {
      level: () => {},
      rejected: () => {
        result.rejected += 1;
      },
      day: (day, use) => days.set(day, use || 0),
      step(step) {
        if (step.kind !== 'rise') return;
        forget(step);
        result.deliveries.push(step);
      },
      retracted(step) {
        forget(step);
        for (const alert of result.alerts) {
          if (alert.time < step.start || alert.kind !== (step.kind === 'loss' ? 'theft' : 'overfill')) continue;
          Object.assign(alert, { kind: 'sensor-fault', text: falseLevel({ since: step.end, zone: vessel.timezone }) });
          open.add('sensor-fault');
        }
      },
    },
  };
  for (const reading of readings) {
    track(tracking, reading);
    for (const [kind, text] of Object.entries(conditionsOf(tracking, [...open])) as [
      LevelAlert,
      (() => Text) | null,
    ][]) {
      if (text && !open.has(kind)) result.alerts.push({ time: reading.time, kind, text: text() });
      if (text) open.add(kind);
      else open.delete(kind);
    }
  }
  for (const use of days.values()) result.used += use;
  return result;
}
