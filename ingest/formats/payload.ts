import type { Instant } from '../../core/clock.ts';
import { valueAt } from '../../core/config/problems.ts';
import type { Sensor } from '../../core/config/vessel.ts';
import { invalid } from '../../core/errors.ts';
import type { Fault, Measurement, SensorHealth } from '../../core/model/readings.ts';
import { canonicalUnit, measures, type Quantity } from '../../core/model/units.ts';
import { strictNumber, tidy } from '../../core/numbers.ts';
import type { Text } from '../../core/text.ts';
import { instantFromEpoch, parseInstant } from '../../core/time.ts';
import type { Incoming } from './format.ts';
import * as say from './phrases.ts';

export type Json = Record<string, unknown>;

/** Earlier than this is a clock that was never set. */
export const EARLIEST_TIME = Date.UTC(2005, 0, 1);
const LATEST_TIME = Date.UTC(2200, 0, 1);
// A battery figure up to this is volts; above it, percent.
const MOST_BATTERY_VOLTS = 4.5;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `String` would throw on an object with a key named toString. */
export const textOf = (value: unknown): string =>
  typeof value === 'object' || value === undefined ? '' : String(value);

/** A byte-order mark comes with payloads sent from a file saved on Windows. */
export function textOfPayload(payload: Buffer): string {
  const text = payload.toString();
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw invalid(text.trim() === '' ? say.emptyPayload() : say.notJson());
  }
}

export function parseObject(text: string): Json {
  const json = parseJson(text);
  if (!isObject(json)) throw invalid(say.notAnObject());
  return json;
}

/** Follows a path such as `tank.level` or `values[0].x`. A key that itself holds a dot wins. */
export function at(json: unknown, path: string | undefined): unknown {
  if (path === undefined) return undefined;
  return (
    valueAt(json, [path]) ??
    valueAt(
      json,
      path
        .replace(/^\$/, '')
        .split(/[.[\]]+/)
        .filter(Boolean),
    )
  );
}

export const numberAt = (json: unknown, path: string | undefined): number | undefined =>
  looseNumber(at(json, path))?.value;

/** Also reads what codecs and gateways make of a number: "2821 mm", "[3.42]", {"value": 3}. */
export function looseNumber(
  raw: unknown,
): { value: number; unit?: string | undefined; unknownUnit?: string } | undefined {
  const inner = isObject(raw) ? raw.value : Array.isArray(raw) && raw.length === 1 ? raw[0] : raw;
  const match =
    typeof inner === 'string' && inner.length < 64
      ? /^\s*\[?\s*([^\s\]a-df-z%°]+)\s*\]?\s*([a-z%°][\w³]*)?\s*$/i.exec(inner)
      : null;
  const value = strictNumber(match ? match[1] : inner);
  const unit = match?.[2] ?? (isObject(raw) && typeof raw.unit === 'string' ? raw.unit : '');
  if (value === null) return undefined;
  const known = canonicalUnit(unit);
  return known || unit === '' ? { value, unit: known } : { value, unknownUnit: unit };
}

export function timeFrom(raw: unknown, { zone, arrival }: Pick<Incoming, 'zone' | 'arrival'>): Instant | null {
  const epoch = strictNumber(raw);
  const time =
    epoch !== null ? instantFromEpoch(epoch) : typeof raw === 'string' ? parseInstant(raw, zone, arrival) : null;
  return time !== null && time >= EARLIEST_TIME && time < LATEST_TIME ? time : null;
}

export function battery(figure: number | undefined): SensorHealth {
  if (figure === undefined) return {};
  return figure <= MOST_BATTERY_VOLTS && !Number.isInteger(figure)
    ? { batteryVolts: figure }
    : { batteryPercent: figure };
}

/** The health fields that the sensor's settings point to. */
export function statedHealth(json: unknown, sensor: Sensor): SensorHealth {
  const health = battery(numberAt(json, sensor.batteryField));
  if (sensor.temperatureField) health.temperature = numberAt(json, sensor.temperatureField);
  if (sensor.signalField) health.signal = numberAt(json, sensor.signalField);
  return health;
}

export const shown = (raw: unknown): string => (JSON.stringify(raw) ?? 'missing').slice(0, 60);

/** A value with its family's quantity and unit, unless the sensor's settings say otherwise. */
export function measured(
  raw: unknown,
  usual: { quantity?: Quantity; unit?: string },
  sensor: Sensor,
  time: Instant | null,
): Measurement | Fault {
  const number = looseNumber(raw);
  if (!number) return { fault: `no value (${shown(raw)})`, time };
  const quantity = sensor.quantity ?? usual.quantity;
  // A count in a unit that is not known must not pass for one in kWh.
  if (quantity === 'heat' && number.unknownUnit) return { fault: `unknown unit (${shown(number.unknownUnit)})`, time };
  const unit = (sensor.scale === 1 ? number.unit : undefined) ?? sensor.unit ?? usual.unit;
  if (!quantity || !unit) throw invalid(say.meaningNotSet());
  if (!measures(unit, quantity)) throw invalid(say.wrongUnit({ unit, quantity }));
  const value = sensor.scale === 1 ? number.value : tidy(number.value * sensor.scale);
  if (!Number.isFinite(value)) return { fault: `no value (${shown(raw)})`, time };
  // Taken at its word, a distance of 0 would be a full tank.
  if (quantity === 'distance' && value <= 0) return { fault: `no echo (distance ${value})`, time };
  return { quantity, value, unit, time };
}

export const needsMeaning = (sensor: Sensor): Text | undefined =>
  sensor.quantity && sensor.unit ? undefined : say.needsQuantityAndUnit();
