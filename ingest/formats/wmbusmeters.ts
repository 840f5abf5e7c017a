import { invalid } from '../../core/errors.ts';
import { ANOTHER_SENSOR, type Format } from './format.ts';
import { at, measured, parseObject, textOf, timeFrom } from './payload.ts';
import * as say from './phrases.ts';

/** The running total, as its drivers name it. Those that begin with `target_` are of a past billing date. */
const ENERGY_FIELDS = ['total_energy_consumption_kwh', 'heat_kwh', 'total_kwh'];

const energyIn = (json: unknown): string | undefined => ENERGY_FIELDS.find((field) => at(json, field) !== undefined);

/** Its user picks the topic, so it is known by its fields. */
export const isFromWmbusmeters = (json: unknown): boolean =>
  at(json, 'meter') !== undefined && energyIn(json) !== undefined;

/** Heat meters on wireless or wired M-Bus. It gives energy in kWh, whatever the meter counts in. */
export const wmbusmeters: Format = {
  decode(message, sensor) {
    const json = parseObject(message.text);
    if (sensor.device !== undefined && textOf(json.id) !== sensor.device) return ANOTHER_SENSOR;
    const field = sensor.field ?? energyIn(json);
    if (field === undefined) throw invalid(say.missingField({ field: ENERGY_FIELDS.join(', ') }));
    const unit = field.endsWith('_kwh') ? 'kWh' : sensor.unit;
    return measured(at(json, field), { quantity: 'heat' }, { ...sensor, unit }, timeFrom(json.timestamp, message));
  },
  recognises: /^wmbusmeters\//,
  sample: {
    topic: 'wmbusmeters/67676767',
    payload:
      '{"media": "heat", "meter": "kamheat", "id": "67676767", "total_energy_consumption_kwh": 44210, "target_energy_kwh": 40100, "timestamp": "2026-02-01T11:00:00Z"}',
    value: 44_210,
    unit: 'kWh',
  },
};
