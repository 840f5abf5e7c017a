import type { Sensor } from '../../core/config/vessel.ts';
import type { Fault, Measurement } from '../../core/model/readings.ts';
import type { Format } from './format.ts';
import { at, type Json, looseNumber, measured, numberAt, parseObject, statedHealth, timeFrom } from './payload.ts';

/** The ME201WZ reaches 4 m, so a mounting height above this is in millimetres, and a depth above it is no depth. */
const MOST_METRES = 10;
/** The gauge rounds its percentage, and works it out from settings that are only roughly right. */
const PERCENT_SLACK = 15;

const UNCLEAR_UNIT = 'the depth may be in m or in cm; set the unit of this sensor';

/**
 * `liquid_depth` is in metres, but release 2.11 sends centimetres under the same key. The size of a depth cannot tell
 * them apart, since a tank drains through every size. The gauge's own percentage can, as the two differ a hundredfold.
 */
function depthUnit(json: Json, depth: number): 'm' | 'cm' | undefined {
  const mountedMillimetres = numberAt(json, 'installation_height') ?? 0;
  const percent = numberAt(json, 'liquid_level_percent');
  if (mountedMillimetres <= MOST_METRES) return depth > MOST_METRES ? undefined : 'm';
  const fullMillimetres = mountedMillimetres - (numberAt(json, 'liquid_depth_max') ?? 0);
  const agrees = (millimetres: number): boolean =>
    percent !== undefined && Math.abs((100 * millimetres) / fullMillimetres - percent) <= PERCENT_SLACK;
  if (Number.isInteger(depth) && agrees(depth * 10) && !agrees(depth * 1000)) {
    // A gauge that was never calibrated says 0% at any depth, which proves nothing.
    return percent === 0 ? undefined : 'cm';
  }
  return depth > MOST_METRES || (Number.isInteger(depth) && depth * 1000 > mountedMillimetres) ? undefined : 'm';
}

function valueAtPath(json: Json, path: string, sensor: Sensor, time: number | null): Measurement | Fault {
  const raw = at(json, path);
  if (path === 'liquid_level_percent') return measured(raw, { quantity: 'percent', unit: '%' }, sensor, time);
  if (path !== 'liquid_depth') return measured(raw, {}, sensor, time);
  const number = looseNumber(raw);
  const unit = sensor.unit ?? number?.unit ?? depthUnit(json, (number?.value ?? 0) * sensor.scale);
  return unit ? measured(raw, { quantity: 'fill_height', unit }, sensor, time) : { fault: UNCLEAR_UNIT, time };
}

export const zigbee2mqtt: Format = {
  decode(message, sensor) {
    if (/\/(availability|set|get)(\/|$)|^[^/]+\/bridge\//.test(message.topic)) return { ignore: 'a status message' };
    const json = parseObject(message.text);
    const wantsPercent = sensor.quantity === 'percent' || (!('liquid_depth' in json) && sensor.quantity === undefined);
    const path = sensor.field ?? (wantsPercent ? 'liquid_level_percent' : 'liquid_depth');
    if (at(json, path) === undefined) return { ignore: `the message has no "${path}"` };
    return {
      ...valueAtPath(json, path, sensor, timeFrom(json.last_seen, message)),
      signal: numberAt(json, 'linkquality'),
      batteryPercent: numberAt(json, 'battery'),
      ...statedHealth(json, sensor),
    };
  },
  recognises: /^zigbee2mqtt\//,
  sample: { topic: 'zigbee2mqtt/depot', payload: '{"liquid_depth": 0.74, "linkquality": 90}', value: 0.74, unit: 'm' },
};
