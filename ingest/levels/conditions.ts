import type { LevelSummary } from '../../core/model/levels.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { DAY, HOUR } from '../../core/time.ts';
import { significantChange } from './noise.ts';
import * as say from './phrases.ts';
import type { Tracking } from './state.ts';

export type LevelAlert = 'sensor-fault' | 'theft' | 'leak' | 'overfill' | 'low-battery';
/** Null where all is well; otherwise a way to say what is wrong. */
export type Conditions = Record<LevelAlert, (() => Text) | null>;

const THEFT_SHOWN_FOR = 7 * DAY;
// Each closes well clear of where it opens, so that a value at the edge does not flap.
const BATTERY_PERCENT = { opens: 15, closes: 30 };

function sensorFault({ state, vessel }: Tracking): (() => Text) | null {
  const { faults, run, flat, falseLevel } = state;
  const now = state.heardAt ?? 0;
  const zone = vessel.timezone;
  const text = faults?.text;
  if (faults && text && (faults.count >= 3 || now - faults.since >= 3 * HOUR)) return () => text;
  if (run?.looksLike === 'dropout')
    return () => say.dropout({ before: run.base.level, after: run.peak.level, unit: unitLabel(vessel.unit) });
  if (flat?.stuck) return () => (vessel.solid ? say.bridged : say.stuck)({ since: flat.since, zone });
  return falseLevel && now < falseLevel.until ? () => say.falseLevel({ since: falseLevel.since, zone }) : null;
}

function lowBattery({ state, vessel }: Tracking, open: boolean): (() => Text) | null {
  const { batteryPercent: percent, batteryVolts: volts } = state;
  if (percent !== null)
    return percent <= BATTERY_PERCENT[open ? 'closes' : 'opens']
      ? () => say.lowBattery({ charge: percent, unit: '%' })
      : null;
  const least = (vessel.sensor.lowBatteryVolts ?? 2.6) + (open ? 0.2 : 0);
  return volts !== null && volts <= least ? () => say.lowBattery({ charge: volts, unit: 'V' }) : null;
}

export function suspectedTheft({ state }: Tracking): { since: number; quantity: number } | null {
  const { run, theft } = state;
  if (run?.looksLike === 'theft') return { since: run.base.time, quantity: run.base.level - run.peak.level };
  return theft && (state.heardAt ?? 0) - theft.since < THEFT_SHOWN_FOR ? theft : null;
}

/** What the level says is wrong now, given the alerts that are already open. */
export function conditionsOf(tracking: Tracking, open: readonly string[]): Conditions {
  const { state, vessel } = tracking;
  const values = { unit: unitLabel(vessel.unit), zone: vessel.timezone };
  const theft = suspectedTheft(tracking);
  const { leak } = state;
  const level = state.trusted?.level ?? 0;
  const overfull = level > vessel.safeFill + (open.includes('overfill') ? 0 : significantChange(tracking));
  return {
    'sensor-fault': sensorFault(tracking),
    theft: theft && (() => say.theft({ ...theft, ...values })),
    leak: leak && (() => say.leak({ since: leak.since, rate: leak.rate, ...values })),
    overfill: overfull ? () => say.overfill({ level, safeFill: vessel.safeFill, ...values }) : null,
    'low-battery': lowBattery(tracking, open.includes('low-battery')),
  };
}

export function summaryOf(tracking: Tracking): LevelSummary {
  const { state, vessel } = tracking;
  const { heardAt, receivedAt, interval, noise, temperature, batteryVolts, batteryPercent, signal } = state;
  const shown = state.dip ?? state.trusted;
  return {
    level: shown?.level ?? null,
    time: shown?.time ?? null,
    range: shown && { low: shown.level, high: shown.level },
    resolution: significantChange(tracking),
    source: state.dip ? 'manual' : state.source,
    unconfirmed: state.run?.points.at(-1) ?? null,
    fault: sensorFault(tracking)?.() ?? null,
    density: vessel.density,
    ...{ heardAt, receivedAt, interval, noise, temperature, batteryVolts, batteryPercent, signal },
  };
}
