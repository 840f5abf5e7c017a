import type { LevelSummary, Range, Rest } from '../../../core/model/levels.ts';
import { sensorFault } from '../conditions.ts';
import { runOf } from '../losses/drain.ts';
import { ENOUGH_READINGS, RANGE_DEVIATIONS } from '../parameters.ts';
import { possibleStep } from '../sensor/first-step.ts';
import { isEmpty, isLifeless } from '../sensor/frozen.ts';
import { hollowOf, isClean, isCoarse, resolutionOf } from '../sensor/habits.ts';
import { hasFailed } from '../sensor/health.ts';
import { learnedEfficiency } from '../sensor/heat-meter.ts';
import { provenUntil, useBetweenReadings } from '../sensor/proof.ts';
import type { Belief, Meter, Tracking } from '../state.ts';

function rangeOf(tracking: Tracking, belief: Belief, level: number, byHand: boolean): Range {
  const { state, vessel } = tracking;
  const { step, drift } = state.habits;
  const within = (low: number, high: number): Range => ({
    low: Math.max(0, low),
    high: Math.max(level, Math.min(vessel.capacity, high)),
  });
  if (byHand) return within(level, level);
  if (belief.source !== 'heat-meter') {
    // A dial shows the nearest mark, but a row of switches the highest one covered, and nothing says which this is.
    if (isCoarse(tracking)) return within(level - step / 2, level + step);
    if (isClean(tracking)) return within(level - step / 2, level + step / 2);
  }
  const error = RANGE_DEVIATIONS * Math.sqrt(belief.variance) + (drift + step) / 2;
  const unseen = belief.source === 'heat-meter' ? (belief.anchor?.uncounted ?? 0) : hollowOf(tracking);
  return within(level - error - unseen, level + error);
}

function restOf(tracking: Tracking, belief: Belief): Rest | null {
  const { standstill, jump, habits } = tracking.state;
  // Standing still is what a standby tank does.
  if (tracking.vessel.usage === 'standby' && standstill && !isCoarse(tracking) && !isLifeless(tracking, standstill))
    return null;
  if (!standstill || hasFailed(tracking.state.sensorHealth) || belief.source !== 'sensor') return null;
  const { start, checked, after, band } = standstill;
  const coarse = isCoarse(tracking);
  if (!coarse && (standstill.readings < 2 || isEmpty(tracking, start.level))) return null;
  const hidden = band + Math.max(habits.step, hollowOf(tracking));
  const timed = habits.moves.length >= ENOUGH_READINGS;
  const pace = start.books.rate ?? 0;
  if (checked) {
    const least = Math.min(checked.level, start.level);
    return { since: checked.time, level: checked.level, least, hidden, unproven: null, lifeless: false, timed, pace };
  }
  // A coarse gauge that has just stepped down is at the top of its step. After a jump it may be anywhere in it.
  const halfStep = coarse ? habits.step / 2 : 0;
  const level = after === 'fall' ? start.level + halfStep : start.level;
  const least = after === 'fall' ? level : level - halfStep;
  const unproven =
    after === 'jump' && jump?.kind === 'rise' && jump.reported && !jump.expected ? jump.before.level : null;
  const lifeless = isLifeless(tracking, standstill);
  const above = possibleStep(tracking, standstill);
  return { since: start.time, level, least, hidden, above, unproven, lifeless, timed, pace };
}

function restOfMeter(tracking: Tracking, { base, health }: Meter): Rest | null {
  if (!base || health.state !== 'doubted') return null;
  const { time: since, level, books } = base;
  const least = rangeOf(tracking, base, level, base.source === 'manual').low;
  return { since, level, least, hidden: 0, unproven: null, lifeless: false, timed: false, pace: books.rate ?? 0 };
}

export function summaryOf(tracking: Tracking): LevelSummary {
  const { state, vessel } = tracking;
  const { meter, shown, habits } = state;
  const byMeter = meter && state.belief?.source === 'heat-meter';
  // What a stopped meter says is no news, so the forecast takes over from where it stopped.
  const belief = byMeter && hasFailed(meter.health) ? (meter.base ?? state.belief) : state.belief;
  const point = shown ?? belief;
  const source = shown?.byHand ? 'manual' : (belief?.source ?? 'sensor');
  const fault = sensorFault(tracking);
  return {
    level: point?.level ?? null,
    time: point?.time ?? null,
    unit: vessel.unit,
    range: belief && point && rangeOf(tracking, belief, point.level, source === 'manual'),
    resolution: resolutionOf(tracking),
    step: isCoarse(tracking) ? habits.step : 0,
    rest: byMeter ? restOfMeter(tracking, meter) : belief && !shown?.byHand ? restOf(tracking, belief) : null,
    provenUntil: belief && provenUntil(tracking, belief),
    blind: state.blind,
    useBetweenReadings: belief ? useBetweenReadings(tracking, belief) : 0,
    source,
    bySupplier: point !== null && (state.suppliersDipAt ?? -1) === (byMeter ? belief?.anchor?.time : point.time),
    overdrawn: belief?.anchor?.overdrawn ?? 0,
    run: runOf(tracking),
    burnPerHour: state.burnPerHour,
    meterHealth: meter?.health.state,
    efficiencyPercent: learnedEfficiency(tracking),
    hasSensor: state.hasSensor,
    unconfirmed: state.held.at(-1) ?? null,
    unconfirmedSince: state.held[0]?.time ?? null,
    fault: fault?.text() ?? null,
    distrusted: fault?.distrusted ?? false,
    noise: habits.noise,
    density: vessel.density,
    heardAt: state.heardAt,
    sentAt: state.sentAt,
    receivedAt: state.receivedAt,
    interval: state.interval,
    temperature: state.temperature,
    batteryVolts: state.batteryVolts,
    batteryPercent: state.batteryPercent,
    signal: state.signal,
  };
}
