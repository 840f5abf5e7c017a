import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import { convertStock, measures } from '../../../core/model/units.ts';
import { clamp } from '../../../core/numbers.ts';
import { DAY } from '../../../core/time.ts';
import { believe } from '../estimate/books.ts';
import { peakOf } from '../estimate/expected-use.ts';
import {
  BUNCHING,
  CONFIGURED_WEIGHT,
  ESTIMATE_ERROR,
  FASTEST,
  HOLD,
  METER_ERROR,
  SAME_LEVEL,
  USUAL_OF_PEAK,
  WORST_EFFICIENCY_ERROR,
} from '../parameters.ts';
import type { Belief, Meter, Point, Tracking } from '../state.ts';
import { type Appetite, type Count, countOn } from './counter.ts';
import { hasFailed, isBelieved, LIVE, nextHealth } from './health.ts';
import { judgeMeterByDip, judgeStillMeter, mayHaveMissed } from './meter-health.ts';
import { endStandstill } from './standstill.ts';

/** While a level sensor has measured lately, meters and notes are only followed. */
export const sensorPrevails = ({ state: { belief, interval } }: Tracking, time: Instant): boolean =>
  belief?.source === 'sensor' && time - belief.time <= Math.max(HOLD, 2 * (interval ?? 0));

const reliesOnMeter = (tracking: Tracking, time: Instant): boolean =>
  tracking.vessel.heatMeter !== undefined && !sensorPrevails(tracking, time);

const countsHeat = ({ heatMeter }: Vessel): boolean => measures(heatMeter?.unit ?? '', 'energy');

/** How much is burnt for each unit that the configured efficiency accounts for. */
function correctionOf({ capacity }: Vessel, { tried }: Meter): number {
  return (CONFIGURED_WEIGHT * capacity + tried.burnt) / (CONFIGURED_WEIGHT * capacity + tried.counted);
}

/** The boiler's efficiency as dips have shown it, in percent. Null until one has. */
export function learnedEfficiency({ state: { meter }, vessel }: Tracking): number | null {
  if (!meter?.tried.counted || !vessel.heatMeter) return null;
  return vessel.heatMeter.efficiencyPercent / correctionOf(vessel, meter);
}

function appetiteOf({ state: { belief }, vessel }: Tracking): Appetite {
  const slack = SAME_LEVEL * vessel.capacity;
  const most = (elapsed: number): number => vessel.capacity * FASTEST * (BUNCHING.extraDays + elapsed / DAY);
  const peak = peakOf(vessel, belief);
  const usual = (elapsed: number): number =>
    Math.min(most(elapsed), slack + USUAL_OF_PEAK * peak * (BUNCHING.extraDays + elapsed / DAY));
  return { usual: peak > 0 ? usual : most, most, slack };
}

/** Moves the estimate on by `added`, less the fuel that the meter has counted since and any that it may have missed. */
function carryOn(tracking: Tracking, time: Instant, added: number, uncounted = 0): void {
  const { state, vessel } = tracking;
  const { belief, meter } = state;
  const fuel = meter?.fuel ?? 0;
  const used = fuel - (belief?.metered ?? fuel);
  const sinceMeasured = fuel - (belief?.anchor?.metered ?? belief?.metered ?? fuel);
  const left = (belief?.level ?? 0) - used + added;
  const estimate = { time, level: clamp(left, 0, vessel.capacity), variance: (METER_ERROR * sinceMeasured) ** 2 };
  const isUseKnown = uncounted === 0 && !(meter && hasFailed(meter.health));
  const carried = believe(tracking, estimate, isUseKnown ? used : null, 'heat-meter');
  const { anchor } = carried;
  if (anchor)
    carried.anchor = {
      ...anchor,
      overdrawn: (anchor.overdrawn ?? 0) + Math.max(0, -left),
      overfilled: (anchor.overfilled ?? 0) + Math.max(0, left - vessel.capacity),
      uncounted: (anchor.uncounted ?? 0) + uncounted,
    };
  if (!hasFailed(state.sensorHealth)) endStandstill(tracking);
}

const newMeter = (first: Count, base: Belief | null): Meter => ({
  counter: { last: first, scale: 1, odd: null, advance: 0 },
  health: nextHealth(LIVE, 'moves', first.time),
  time: first.time,
  fuel: 0,
  base,
  tried: { counted: 0, burnt: 0 },
  shiftedAt: null,
});

/** The fuel that the meter has counted since its last believed reading. */
function readMeter(tracking: Tracking, meter: Meter, count: Count): number {
  const { counter, burnt } = countOn(meter.counter, count, appetiteOf(tracking));
  if (counter.odd === count) tracking.findings.rejected(count.time, null, 'impossible');
  if (counter.scale !== meter.counter.scale) meter.shiftedAt = meter.counter.odd?.time ?? count.time;
  meter.counter = counter;
  return burnt * correctionOf(tracking.vessel, meter);
}

/** Takes the fuel behind a meter's reading off the stock. */
export function burn(tracking: Tracking, time: Instant, value: number, unit: string): void {
  const { state, vessel } = tracking;
  const efficiency = measures(unit, 'energy') ? (vessel.heatMeter?.efficiencyPercent ?? 100) / 100 : 1;
  const count = { time, value: convertStock(value / efficiency, unit, vessel.unit, vessel) };
  const { meter, belief } = state;
  if (!meter) {
    state.meter = newMeter(count, belief);
    return;
  }
  const since = meter.counter.advance > 0 ? meter.time : meter.counter.last.time;
  const burnt = readMeter(tracking, meter, count);
  // A level measured between two of the meter's readings already shows part of this fuel gone.
  const measuredAt = belief?.anchor?.time ?? belief?.time ?? since;
  const shown = measuredAt > since ? Math.min(1, (measuredAt - since) / (time - since)) : 0;
  meter.time = time;
  meter.fuel += burnt;
  if (belief) state.belief = { ...belief, metered: belief.metered + shown * burnt };
  const sensorIsBack = state.held.length > 0 && time - (state.held[0]?.time ?? 0) <= HOLD;
  if (!belief || !reliesOnMeter(tracking, time) || sensorIsBack) {
    meter.base = null;
    meter.health = nextHealth(meter.health, 'moves', time);
  } else if (burnt > 0) {
    const missed = mayHaveMissed(tracking, meter, time) - burnt;
    meter.health = nextHealth(meter.health, 'moves', time);
    carryOn(tracking, time, 0, Math.max(0, missed));
    meter.base = state.belief;
  } else {
    meter.base ??= belief;
    judgeStillMeter(tracking, meter, meter.base, time);
    if (!hasFailed(meter.health)) carryOn(tracking, time, 0);
  }
}

/** Adds a delivery note's quantity. With no level known yet, the vessel is taken to have been empty. */
export function stockUp(tracking: Tracking, time: Instant, quantity: number): void {
  if (reliesOnMeter(tracking, time)) carryOn(tracking, time, quantity);
}

function learnEfficiency(vessel: Vessel, meter: Meter, { level, anchor }: Belief, dip: Point): void {
  if (!anchor || anchor.uncounted || meter.shiftedAt || !countsHeat(vessel)) return;
  const metered = meter.fuel - anchor.metered;
  const error = level - (anchor.overdrawn ?? 0) + (anchor.overfilled ?? 0) - dip.level;
  if (Math.abs(error) >= WORST_EFFICIENCY_ERROR * metered || -error > ESTIMATE_ERROR * vessel.capacity) return;
  const { counted, burnt } = meter.tried;
  meter.tried = { counted: counted + metered / correctionOf(vessel, meter), burnt: burnt + metered + error };
}

/** Holds a dip against the level that the meter had carried on to `before`. */
export function checkMeter(tracking: Tracking, before: Belief | null, dip: Point): void {
  const { state, vessel } = tracking;
  const { meter } = state;
  if (!meter || !before || !reliesOnMeter(tracking, dip.time)) return;
  const { base, health } = meter;
  if (isBelieved(health)) learnEfficiency(vessel, meter, before, dip);
  else if (base) judgeMeterByDip(tracking, meter, base, before, dip);
  meter.base = state.belief;
  meter.shiftedAt = null;
}
