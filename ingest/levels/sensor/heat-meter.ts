import type { Instant } from '../../../core/clock.ts';
import { convertStock } from '../../../core/model/units.ts';
import { clamp } from '../../../core/numbers.ts';
import { DAY } from '../../../core/time.ts';
import { believe } from '../estimate/books.ts';
import type { Tracking } from '../state.ts';
import { hasFailed } from './health.ts';
import { endStandstill } from './standstill.ts';

/** While a level sensor has measured this recently, or within two of its intervals, the meter is only followed. */
const SENSOR_PREVAILS = DAY;
/** The standard deviation of the fuel worked out from heat: the boiler's efficiency and the fuel's moisture both vary. */
const METER_ERROR = 0.075;
/** Shares of capacity that a boiler may burn between two readings: at once, and for each day. */
const MOST_BURNT = { atOnce: 0.05, daily: 0.25 };

function reliesOnMeter({ state: { belief, interval }, vessel }: Tracking, time: Instant): boolean {
  if (!vessel.heatMeter) return false;
  return belief?.source !== 'sensor' || time - belief.time > Math.max(SENSOR_PREVAILS, 2 * (interval ?? 0));
}

/** Moves the estimate on by `added`, less the fuel that the meter has counted since. */
function carryOn(tracking: Tracking, time: Instant, added: number): void {
  const { state, vessel } = tracking;
  const { belief } = state;
  const fuel = state.meter?.fuel ?? 0;
  const used = fuel - (belief?.metered ?? fuel);
  const sinceMeasured = fuel - (belief?.anchor?.metered ?? belief?.metered ?? fuel);
  const left = (belief?.level ?? 0) - used + added;
  const estimate = { time, level: clamp(left, 0, vessel.capacity), variance: (METER_ERROR * sinceMeasured) ** 2 };
  const carried = believe(tracking, estimate, used, 'heat-meter');
  const { anchor } = carried;
  if (anchor) carried.anchor = { ...anchor, overdrawn: (anchor.overdrawn ?? 0) + Math.max(0, -left) };
  if (!hasFailed(state.sensorHealth)) endStandstill(tracking);
}

/** Takes the fuel behind the heat delivered since the last meter reading off the stock. */
export function burn(tracking: Tracking, time: Instant, kilowattHours: number): void {
  const { state, vessel, findings } = tracking;
  const last = state.meter;
  const meter = { reading: kilowattHours, time, beforeReset: last?.beforeReset ?? null, fuel: last?.fuel ?? 0 };
  state.meter = meter;
  if (!last) return;

  const fuelFor = (heat: number): number =>
    convertStock((100 * heat) / (vessel.heatMeter?.efficiencyPercent ?? 100), 'kWh', vessel.unit, vessel);
  const mostFuel = vessel.capacity * (MOST_BURNT.atOnce + (MOST_BURNT.daily * (time - last.time)) / DAY);
  const plausible = (heat: number): boolean => heat >= 0 && fuelFor(heat) <= mostFuel;
  let heat = kilowattHours - last.reading;
  if (last.beforeReset !== null && !plausible(heat) && plausible(kilowattHours - last.beforeReset)) {
    // The meter only blinked, and is back on its old count.
    heat = kilowattHours - last.beforeReset;
    meter.beforeReset = null;
  } else if (!plausible(heat)) {
    // A meter that was reset counts up from zero; one that was replaced starts anywhere.
    heat = heat < 0 && plausible(kilowattHours) ? kilowattHours : 0;
    meter.beforeReset = last.reading;
    if (heat === 0) findings.rejected(time, null, 'impossible');
  }
  meter.fuel += fuelFor(heat);

  const { belief } = state;
  if (!belief) return;
  // A level measured between two of the meter's readings already shows part of this fuel gone.
  const shown = belief.time > last.time ? Math.min(1, (belief.time - last.time) / (time - last.time)) : 0;
  state.belief = { ...belief, metered: belief.metered + shown * fuelFor(heat) };
  const sensorIsBack = state.held.length > 0 && time - (state.held[0]?.time ?? 0) <= SENSOR_PREVAILS;
  if (reliesOnMeter(tracking, time) && !sensorIsBack) carryOn(tracking, time, 0);
}

/** Adds a delivery note's quantity. With no level known yet, the vessel is taken to have been empty. */
export function stockUp(tracking: Tracking, time: Instant, quantity: number): void {
  if (reliesOnMeter(tracking, time)) carryOn(tracking, time, quantity);
}
