import type { Vessel } from '../../../core/config/model.ts';
import type { LevelSummary } from '../../../core/model/levels.ts';
import { convertStock, measures, STOCK_UNITS } from '../../../core/model/units.ts';
import { tidy } from '../../../core/numbers.ts';
import { digest } from '../../../core/secrets.ts';
import type { Context } from '../../../store/context.ts';
import { levelOf } from '../sensor/convert.ts';

/** Part of every stored fingerprint. Raising it has every history derived again, with its jumps open to change. */
const FINGERPRINT_VERSION = 1;

/** A stored level and the reading behind it agree within this share. Litres and kilograms of oil differ by more. */
const SAME_LEVEL = 0.05;

/** Of all the settings that give a reading its meaning. */
export function fingerprintOf(vessel: Vessel): string {
  const { unit, capacity, shape, solid, timezone, heatMeter, energyContent, sensor } = vessel;
  const { usage, burnPerHour, monthsOfUse, formerSensors } = vessel;
  const density = measures(unit, 'volume') && !heatMeter && solid ? 0 : vessel.density;
  const settings = [unit, capacity, shape, solid, timezone, density, energyContent, heatMeter?.efficiencyPercent];
  const all = [FINGERPRINT_VERSION, settings, sensor.offset, sensor.deadZone, sensor.percentOf, sensor.compensateFrom];
  const rarer = [
    usage === 'standby' ? usage : undefined,
    burnPerHour,
    monthsOfUse,
    sensor.errorCodes,
    sensor.twinTopic,
  ];
  // Only those that are set count, so that the fingerprints stored before them still match.
  const set = [...rarer.filter((setting) => setting !== undefined), ...formerSensors];
  return digest(JSON.stringify([...all, ...set])).slice(0, 16);
}

/**
 * Summaries of the first release do not name their unit. Their fingerprint gives it away, or if the capacity has
 * changed too, it is the unit in which the level agrees with the last reading.
 */
function unitBehind(
  { readings }: Context,
  vessel: Vessel,
  fingerprint: string | null,
  { level }: LevelSummary,
): string {
  if (fingerprint === fingerprintOf(vessel)) return vessel.unit;
  const matching = STOCK_UNITS.find((unit) => {
    const capacity = tidy(convertStock(vessel.capacity, vessel.unit, unit, vessel));
    return fingerprintOf({ ...vessel, unit, capacity }) === fingerprint;
  });
  const [last] = readings.newest(vessel.id, 1);
  const read = last && levelOf(last, vessel);
  if (matching || !level || !read || 'fault' in read) return matching ?? vessel.unit;
  const fits = (unit: string): boolean =>
    Math.abs(convertStock(level, unit, vessel.unit, vessel) - read.level) <= SAME_LEVEL * read.level;
  return [vessel.unit, ...STOCK_UNITS].find(fits) ?? vessel.unit;
}

function inUnit(summary: LevelSummary, unit: string, factor: number): LevelSummary {
  const { level, range, resolution, step, noise, useBetweenReadings = 0 } = summary;
  return {
    ...summary,
    unit,
    level: level === null ? null : factor * level,
    range: range && { low: factor * range.low, high: factor * range.high },
    resolution: factor * resolution,
    step: factor * step,
    noise: factor * noise,
    rest: null,
    run: null,
    burnPerHour: null,
    blind: null,
    useBetweenReadings: factor * useBetweenReadings,
    overdrawn: factor * (summary.overdrawn ?? 0),
    unconfirmed: null,
  };
}

/**
 * Has the history derived again if the settings have changed. A new unit is applied to all that is stored at once,
 * since the raw readings may be out of reach, and 1.6 m³ must never be taken for 1.6 L.
 */
export function applySettings(
  context: Context,
  vessel: Vessel,
  stored: { fingerprint: string | null; unit: string | null },
): void {
  const { levels, days, jumps } = context;
  const summary = stored.unit === vessel.unit ? null : levels.summary(vessel.id);
  if (summary) {
    const factor = convertStock(
      1,
      stored.unit ?? unitBehind(context, vessel, stored.fingerprint, summary),
      vessel.unit,
      vessel,
    );
    levels.setSummary(vessel.id, inUnit(summary, vessel.unit, factor));
    if (factor !== 1) for (const store of [levels, days, jumps]) store.rescale(vessel.id, factor);
  }
  if (stored.fingerprint === fingerprintOf(vessel) && !summary) return;
  levels.dropCheckpoints(vessel.id, 0);
  levels.requestRebuild(vessel.id, 0);
}
