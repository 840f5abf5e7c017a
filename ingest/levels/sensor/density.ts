import type { Vessel } from '../../../core/config/model.ts';
import { standingNote } from '../../../core/model/loads.ts';
import { convertStock, measures } from '../../../core/model/units.ts';
import { total } from '../../../core/numbers.ts';
import type { Context } from '../../../store/context.ts';

const LOADS_REMEMBERED = 5;
// Further than this from the configured density, a note or a reading is wrong.
const MOST_RATIO = 2;

/** Kilograms on the latest notes over the cubic metres that the sensor saw arrive. */
function learnedDensity({ deliveries, jumps }: Context, vessel: Vessel): number | null {
  const loads = deliveries
    .ofVessel(vessel.id)
    .flatMap((delivery) => {
      const jump = delivery.sensor && jumps.get(delivery.sensor.step);
      const note = standingNote(delivery);
      if (!jump || !note || !measures(delivery.unit, 'weight')) return [];
      const kilograms = convertStock(note.quantity, delivery.unit, 'kg', vessel);
      const cubicMetres = convertStock(jump.quantity, vessel.unit, 'm3', { ...vessel, density: jump.density });
      const ratio = kilograms / cubicMetres / vessel.density;
      return ratio < MOST_RATIO && ratio > 1 / MOST_RATIO ? [{ kilograms, cubicMetres }] : [];
    })
    .slice(-LOADS_REMEMBERED);
  return loads.length === 0
    ? null
    : Math.round(total(loads.map((load) => load.kilograms)) / total(loads.map((load) => load.cubicMetres)));
}

/** A silo counted by weight holds more tonnes of denser fuel. */
function withDensity(configured: Vessel, density: number): Vessel {
  const scale = measures(configured.unit, 'volume') ? 1 : density / configured.density;
  const { capacity, safeFill, unusable, minimumLevel } = configured;
  return {
    ...configured,
    configured,
    density,
    capacity: capacity * scale,
    safeFill: safeFill * scale,
    unusable: unusable * scale,
    minimumLevel: minimumLevel * scale,
  };
}

/** A silo that is measured by volume, with the bulk density that its loads have shown. Any other vessel as it is. */
export function withLearnedDensity(context: Context, vessel: Vessel): Vessel {
  const configured = vessel.configured ?? vessel;
  const byVolume =
    (configured.shape !== undefined || measures(configured.unit, 'volume')) && configured.sensor.quantity !== 'weight';
  if (!configured.solid || !byVolume) return vessel;
  const density = learnedDensity(context, configured) ?? configured.density;
  return density === vessel.density ? vessel : withDensity(configured, density);
}
