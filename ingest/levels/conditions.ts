import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import { runOf } from './losses/drain.ts';
import { suspectedTheft } from './losses/theft.ts';
import {
  BATTERY_PERCENT,
  BATTERY_VOLTS,
  ENOUGH_READINGS,
  GAUGE_ERROR,
  LONGEST_DOUBT,
  PASSING,
  READINGS_TO_LEARN,
} from './parameters.ts';
import * as say from './phrases.ts';
import { bandOf } from './sensor/habits.ts';
import { hasFailed } from './sensor/health.ts';
import { twinSilentSince } from './sensor/twins.ts';
import type { Tracking } from './state.ts';

export type LevelAlert = 'sensor-fault' | 'theft' | 'leak' | 'running' | 'overfill' | 'low-battery';
/** Null where all is well; otherwise a way to say what is wrong. */
export type Conditions = Record<LevelAlert, (() => Text) | null>;

export interface SensorFault {
  text: () => Text;
  /** False for a sensor that has misled, but whose present readings are believed. */
  distrusted: boolean;
}

function distrust(tracking: Tracking, now: number): (() => Text) | null {
  const { state, vessel } = tracking;
  const { faults, suspicion, standstill, held } = state;
  const zone = vessel.timezone;
  const text = faults?.text;
  if (faults && text && (faults.count >= ENOUGH_READINGS || now - faults.since >= PASSING)) return () => text;
  if (suspicion?.kind === 'dropout')
    return () =>
      say.dropout({ before: suspicion.before.level, after: suspicion.after.level, unit: unitLabel(vessel.unit) });
  if (standstill && hasFailed(state.sensorHealth))
    return () => (vessel.solid ? say.bridged : say.stuck)({ since: standstill.start.time, zone });
  if (state.meter && hasFailed(state.meter.health))
    return () => say.meterStopped({ since: state.meter?.counter.last.time ?? now, zone });
  const since = held[0]?.time ?? now;
  const inDoubt = held.length >= READINGS_TO_LEARN && now - since >= LONGEST_DOUBT;
  return inDoubt && !suspicion ? () => say.unbelievable({ since, zone }) : null;
}

export function sensorFault(tracking: Tracking): SensorFault | null {
  const { state, vessel } = tracking;
  const now = state.heardAt ?? 0;
  const text = distrust(tracking, now);
  if (text) return { text, distrusted: true };
  const { falseAlarm, meter } = state;
  const silentSince = twinSilentSince(tracking);
  if (silentSince)
    return { text: () => say.twinSilent({ since: silentSince, zone: vessel.timezone }), distrusted: false };
  const shiftedAt = meter?.shiftedAt;
  if (shiftedAt)
    return { text: () => say.meterShifted({ since: shiftedAt, zone: vessel.timezone }), distrusted: false };
  // The alert stays while readings are in doubt, as they may be the next false spell.
  if (!falseAlarm || (state.held[0]?.time ?? now) >= falseAlarm.until) return null;
  return { text: () => say.falseLevel({ since: falseAlarm.since, zone: vessel.timezone }), distrusted: false };
}

function lowBattery({ state, vessel }: Tracking, open: boolean): (() => Text) | null {
  const { batteryPercent: percent, batteryVolts: volts } = state;
  if (percent !== null)
    return percent <= BATTERY_PERCENT[open ? 'closes' : 'opens']
      ? () => say.lowBattery({ charge: percent, unit: '%' })
      : null;
  const least = (vessel.sensor.lowBatteryVolts ?? BATTERY_VOLTS.opens) + (open ? BATTERY_VOLTS.clearance : 0);
  return volts !== null && volts <= least ? () => say.lowBattery({ charge: volts, unit: 'V' }) : null;
}

function isOverfull(tracking: Tracking, open: boolean): boolean {
  const { state, vessel } = tracking;
  const clearance = Math.max(GAUGE_ERROR * vessel.capacity, bandOf(tracking), state.habits.step / 2);
  return (state.belief?.level ?? 0) > vessel.safeFill + (open ? 0 : clearance);
}

/** What the level says is wrong now, given the alerts that are already open. */
export function conditionsOf(tracking: Tracking, open: readonly string[]): Conditions {
  const { state, vessel } = tracking;
  const values = { unit: unitLabel(vessel.unit), zone: vessel.timezone };
  const theft = suspectedTheft(tracking);
  const { leak } = state;
  const run = runOf(tracking);
  const level = state.belief?.level ?? 0;
  return {
    'sensor-fault': sensorFault(tracking)?.text ?? null,
    theft: theft && (() => say.theft({ ...theft, ...values })),
    leak: leak && (() => say.leak({ since: leak.since, rate: leak.rate, ...values })),
    running:
      run &&
      (() =>
        say.running({
          ...values,
          since: run.since,
          rate: run.perHour,
          hours: Math.floor(Math.max(0, level - vessel.unusable) / run.perHour),
        })),
    overfill: isOverfull(tracking, open.includes('overfill'))
      ? () => say.overfill({ level, safeFill: vessel.safeFill, ...values })
      : null,
    'low-battery': lowBattery(tracking, open.includes('low-battery')),
  };
}
