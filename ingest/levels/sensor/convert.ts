import type { Instant } from '../../../core/clock.ts';
import type { Vessel } from '../../../core/config/model.ts';
import type { FormerSensor } from '../../../core/config/vessel.ts';
import { isDip, type Reading } from '../../../core/model/readings.ts';
import { convertStock, type Quantity, sizeOf, unitLabel } from '../../../core/model/units.ts';
import { tidy } from '../../../core/numbers.ts';
import type { Text } from '../../../core/text.ts';
import { heightOf, volumeAt } from '../../geometry.ts';
import * as say from '../phrases.ts';

/** A reading as an amount in the vessel's unit, or why it gives none. */
export type Converted = { level: number } | { fault: () => Text; reason: 'impossible' | 'device' };

type Mounting = Omit<FormerSensor, 'until' | 'followedBy'>;
type Measured = Pick<Reading, 'temperature' | 'source'> & {
  mounting: Mounting;
  quantity: Quantity;
  value: number;
  unit: string;
};

const GRAVITY = 9.80665;
const ZERO_CELSIUS = 273.15;
// Tanks hold a little more than their plate says, and sensors err a little past both ends.
const [LOWEST_SHARE, HIGHEST_SHARE] = [-0.05, 1.15];
const SMALLER_UNITS: Record<string, string[]> = {
  m: ['cm', 'mm'],
  cm: ['mm'],
  m3: ['L'],
  t: ['kg'],
  bar: ['mbar'],
  kPa: ['Pa'],
};

function fillHeightOf(
  { quantity, value, unit, temperature, source, mounting }: Measured,
  vessel: Vessel,
  top: number,
): number {
  // A dipstick has no mounting offset.
  const { offset, compensateFrom } = isDip(source) ? { offset: 0, compensateFrom: undefined } : mounting;
  const base = value * sizeOf(unit, quantity);
  if (quantity === 'percent') return (top * value) / 100;
  if (quantity === 'pressure') return base / (vessel.density * GRAVITY) + offset;
  if (quantity === 'fill_height') return base + offset;
  // Sound travels with the square root of the absolute temperature.
  const known = compensateFrom !== undefined && temperature !== null && Math.abs(temperature) < 80;
  return top + offset - base * (known ? Math.sqrt((ZERO_CELSIUS + temperature) / (ZERO_CELSIUS + compensateFrom)) : 1);
}

const within = (value: number, full: number): boolean => value >= LOWEST_SHARE * full && value <= HIGHEST_SHARE * full;

/** Null where the vessel cannot hold what was measured. */
function amountOf(measured: Measured, vessel: Vessel): number | null {
  const { quantity, value, unit } = measured;
  const { shape } = vessel;
  const byHeight =
    quantity === 'distance' ||
    quantity === 'fill_height' ||
    quantity === 'pressure' ||
    (quantity === 'percent' && measured.mounting.percentOf === 'height');
  if (byHeight && shape) {
    const height = fillHeightOf(measured, vessel, heightOf(shape));
    return within(height, heightOf(shape))
      ? convertStock(volumeAt(shape, height, vessel), 'm3', vessel.unit, vessel)
      : null;
  }
  // Each twin's sensor tells of its own tank, which is half of the vessel.
  const tanks = measured.mounting.twinTopic && measured.source !== 'manual' && measured.source !== 'import' ? 2 : 1;
  const amount =
    quantity === 'percent' ? (vessel.capacity * value) / 100 : tanks * convertStock(value, unit, vessel.unit, vessel);
  return within(amount, vessel.capacity) ? Math.max(0, amount) : null;
}

export function levelOf(
  reading: Pick<Reading, 'quantity' | 'value' | 'unit' | 'temperature' | 'source' | 'fault'> & { time?: Instant },
  vessel: Vessel,
): Converted {
  const { quantity, value, unit, fault } = reading;
  if (fault !== null || quantity === null || value === null || unit === null)
    return { reason: 'device', fault: () => say.deviceFault({ cause: fault ?? '' }) };
  const { errorCodes, scale } = vessel.sensor;
  const code = errorCodes?.find((each) => tidy(each * scale) === value);
  if (code !== undefined && !isDip(reading.source))
    return { reason: 'device', fault: () => say.errorCode({ code: String(code) }) };
  const { time = Number.POSITIVE_INFINITY } = reading;
  const mounting = vessel.formerSensors.find(({ until }) => time < until) ?? vessel.sensor;
  const measured = { quantity, value, unit, mounting, temperature: reading.temperature, source: reading.source };
  if (quantity === 'heat') return { reason: 'impossible', fault: say.needsHeatMeter };
  if (!vessel.shape && (quantity === 'distance' || quantity === 'fill_height' || quantity === 'pressure'))
    return { reason: 'impossible', fault: say.needsShape };
  if (quantity === 'distance' && !isDip(reading.source) && value * sizeOf(unit, quantity) < mounting.deadZone) {
    return { reason: 'impossible', fault: () => say.deadZone({ value, unit }) };
  }
  const level = amountOf(measured, vessel);
  if (level !== null) return { level };
  return {
    reason: 'impossible',
    fault: () => {
      const likely =
        value > 0
          ? SMALLER_UNITS[unit]?.find((other) => amountOf({ ...measured, unit: other }, vessel) !== null)
          : undefined;
      return (likely ? say.wrongUnit : say.impossible)({ value, unit: unitLabel(unit), likely: likely ?? '' });
    },
  };
}
