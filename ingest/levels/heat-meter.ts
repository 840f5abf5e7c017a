import type { Instant } from '../../core/clock.ts';
import { convertStock } from '../../core/model/units.ts';
import { DAY } from '../../core/time.ts';
import type { Tracking } from './state.ts';
import { moveTo } from './usage.ts';

/** While a level sensor was heard this recently, the meter is only followed. */
const SENSOR_PREVAILS = DAY;

export const reliesOnMeter = ({ state, vessel }: Tracking, time: Instant): boolean =>
  vessel.heatMeter !== undefined &&
  (state.source !== 'sensor' || !state.trusted || time - state.trusted.time > SENSOR_PREVAILS);

/** Takes the fuel behind the heat delivered since the last meter reading off the stock. */
export function burn(tracking: Tracking, time: Instant, kilowattHours: number): void {
  const { state, vessel, findings } = tracking;
  const last = state.meter;
  const fuelFor = (heat: number): number =>
    convertStock((100 * heat) / (vessel.heatMeter?.efficiencyPercent ?? 100), 'kWh', vessel.unit, vessel);
  state.meter = { reading: kilowattHours, time, beforeReset: last?.beforeReset ?? null };
  if (!last) return;

  const plausible = (heat: number): boolean =>
    heat >= 0 && fuelFor(heat) <= vessel.capacity * (0.05 + (0.25 * (time - last.time)) / DAY);
  let heat = kilowattHours - last.reading;
  if (last.beforeReset !== null && !plausible(heat) && plausible(kilowattHours - last.beforeReset)) {
    // The meter only blinked, and is back on its old count.
    heat = kilowattHours - last.beforeReset;
    state.meter.beforeReset = null;
  } else if (!plausible(heat)) {
    // A meter that was reset counts up from zero; one that was replaced starts anywhere.
    heat = heat < 0 && plausible(kilowattHours) ? kilowattHours : 0;
    state.meter.beforeReset = last.reading;
    if (heat === 0) findings.rejected(time, null, 'impossible');
  }
  if (!state.trusted || !reliesOnMeter(tracking, time)) return;
  // Where a sensor has just gone quiet, the time since its last reading is bridged at the present rate.
  const stretch =
    state.source === 'sensor'
      ? (time - state.trusted.time) / Math.max(1, time - last.time)
      : Math.min(1, (time - state.trusted.time) / Math.max(1, time - last.time));
  const used = fuelFor(heat) * (time > last.time ? stretch : 1);
  state.source = 'heat-meter';
  moveTo(tracking, { time, level: Math.max(0, state.trusted.level - used) }, used);
}

/** Adds a delivery note's quantity. With no level known yet, the vessel is taken to have been empty. */
export function stockUp(tracking: Tracking, time: Instant, quantity: number): void {
  const { state, vessel } = tracking;
  if (!reliesOnMeter(tracking, time)) return;
  state.source = 'heat-meter';
  moveTo(
    tracking,
    {
      time: Math.max(time, state.trusted?.time ?? 0),
      level: Math.min(vessel.capacity, (state.trusted?.level ?? 0) + quantity),
    },
    0,
  );
}
