import { invalid } from '../../core/errors.ts';
import { canonicalUnit, QUANTITIES, quantityOfUnit } from '../../core/model/units.ts';
import { strictNumber } from '../../core/numbers.ts';
import type { Format } from './format.ts';
import {
  at,
  battery,
  isObject,
  type Json,
  measured,
  needsMeaning,
  parseJson,
  shown,
  statedHealth,
  timeFrom,
} from './payload.ts';
import * as say from './phrases.ts';

export const native: Format = {
  decode(message, sensor) {
    const parsed = message.text.startsWith('{')
      ? parseJson(message.text)
      : (strictNumber(message.text) ?? parseJson(message.text));
    const json: Json = isObject(parsed) ? parsed : { value: parsed };
    const time = timeFrom(json.time, message);
    if (typeof json.fault === 'string' && json.fault !== '') return { fault: json.fault.slice(0, 200), time };
    const value = strictNumber(json.value);
    if (json.value === undefined) throw invalid(say.valueMissing());
    if (value === null) throw invalid(say.valueNotANumber({ value: shown(json.value) }));
    const unit =
      json.unit === undefined || json.unit === null
        ? sensor.unit
        : typeof json.unit === 'string'
          ? canonicalUnit(json.unit)
          : undefined;
    if (!unit && sensor.quantity === 'heat') return measured(json, {}, sensor, time);
    if (!unit) throw invalid(say.unknownUnit({ unit: shown(json.unit) }));
    const quantity =
      QUANTITIES.find((name) => name === json.quantity) ??
      // On a meter's topic, MWh or kg are its count in another unit, and never the stock.
      (unit === sensor.unit || sensor.quantity === 'heat' ? sensor.quantity : undefined) ??
      quantityOfUnit(unit) ??
      sensor.quantity;
    if (!quantity) throw invalid(say.lengthNeedsQuantity({ unit }));
    const meaning = measured(
      value,
      {},
      quantity === sensor.quantity && unit === sensor.unit ? sensor : { ...sensor, quantity, unit },
      time,
    );
    if (typeof json.temperature === 'number') meaning.temperature = json.temperature;
    if (typeof json.signal === 'number') meaning.signal = json.signal;
    return typeof json.battery === 'number' ? { ...meaning, ...battery(json.battery) } : meaning;
  },
  sample: { topic: 'silowatch/school/level', payload: '{"value": 1234.5, "unit": "L"}', value: 1234.5, unit: 'L' },
};

/** Any JSON, or a bare number where no field is named. */
export const json: Format = {
  decode(message, sensor) {
    const parsed = sensor.field ? parseJson(message.text) : message.text.trim();
    const raw = sensor.field ? at(parsed, sensor.field) : parsed;
    if (raw === undefined) throw invalid(say.missingField({ field: sensor.field ?? '' }));
    const time = timeFrom(at(parsed, sensor.timeField ?? 'time'), message);
    const unit = sensor.quantity === 'heat' && typeof raw === 'number' ? at(parsed, 'unit') : undefined;
    return { ...measured(unit ? { value: raw, unit } : raw, {}, sensor, time), ...statedHealth(parsed, sensor) };
  },
  lacks: needsMeaning,
  sample: {
    topic: 'town/depot',
    payload: '{"tank": {"levels": [812]}}',
    sensor: { field: 'tank.levels[0]', quantity: 'volume', unit: 'L' },
    value: 812,
    unit: 'L',
  },
};
