import { invalid } from '../../core/errors.ts';
import { strictNumber } from '../../core/numbers.ts';
import type { Format } from './format.ts';
import { at, isObject, measured, numberAt, parseObject, statedHealth, timeFrom } from './payload.ts';

const TASMOTA_OUT_OF_RANGE = 9999;
const VL53L0X_RANGE_CM = 220;
// The ME201WZ reaches 4 m, so a figure above this is not in metres.
const ZIGBEE_MOST_METRES = 10;

export const tasmota: Format = {
  decode(message, sensor) {
    if (/\/(LWT|STATE|RESULT|POWER\d*|INFO\d|UPTIME|STATUS(?!(8|10)$)\d*)$/.test(message.topic))
      return { ignore: 'a status message' };
    const parsed = parseObject(message.text);
    const json = isObject(parsed.StatusSNS) ? parsed.StatusSNS : parsed;
    const time = timeFrom(json.Time, message);
    const blocks = Object.keys(json).filter((key) => at(json[key], 'Distance') !== undefined);
    if (!sensor.field && blocks.length > 1)
      throw invalid(`several distances (${blocks.join(', ')}); name one as the field`);
    const path = sensor.field ?? `${blocks[0]}.Distance`;
    const raw = at(json, path);
    const degrees = Object.values(json)
      .map((block) => numberAt(block, 'Temperature'))
      .find((value) => value !== undefined);
    const temperature = degrees !== undefined && json.TempUnit === 'F' ? ((degrees - 32) * 5) / 9 : degrees;
    const health = { temperature, ...statedHealth(json, sensor) };
    if (raw === undefined) return { fault: 'no echo: the message has no distance', time, ...health };
    if (raw === TASMOTA_OUT_OF_RANGE) return { fault: 'out of range', time, ...health };
    // Older firmware sends mm under the same key. Only a figure beyond the sensor's reach proves it.
    const unit = path.startsWith('VL53L0X') && Number.isInteger(raw) && Number(raw) > VL53L0X_RANGE_CM ? 'mm' : 'cm';
    return { ...measured(raw, { quantity: 'distance', unit }, sensor, time), ...health };
  },
  recognises: /^tele\/.+\/SENSOR$/,
  sample: {
    topic: 'tele/hall/SENSOR',
    payload: '{"Time": "2026-02-01T11:00:00", "SR04": {"Distance": 61.5}}',
    value: 61.5,
    unit: 'cm',
  },
};

export const esphome: Format = {
  decode(message, sensor) {
    if (/\/(status|debug|config|command)$|\/(binary_sensor|text_sensor|switch)\//.test(message.topic))
      return { ignore: 'a status message' };
    return measured(message.text.trim(), { quantity: 'distance', unit: 'm' }, sensor, null);
  },
  recognises: /^[^/]+\/sensor\/[^/]+\/state$/,
  sample: { topic: 'hall/sensor/oil_distance/state', payload: '0.92', value: 0.92, unit: 'm' },
};

export const zigbee2mqtt: Format = {
  decode(message, sensor) {
    if (/\/(availability|set|get)(\/|$)|^[^/]+\/bridge\//.test(message.topic)) return { ignore: 'a status message' };
    const json = parseObject(message.text);
    const time = timeFrom(json.last_seen, message);
    const health = {
      signal: numberAt(json, 'linkquality'),
      batteryPercent: numberAt(json, 'battery'),
      ...statedHealth(json, sensor),
    };
    const wantsPercent = sensor.quantity === 'percent' || (!('liquid_depth' in json) && sensor.quantity === undefined);
    const path = sensor.field ?? (wantsPercent ? 'liquid_level_percent' : 'liquid_depth');
    const raw = at(json, path);
    if (raw === undefined) return { ignore: `the message has no "${path}"` };
    // Release 2.11 reports the depth in whole cm, and the mounting height in mm.
    const depth = strictNumber(raw) ?? 0;
    const inCentimetres =
      depth > ZIGBEE_MOST_METRES ||
      (Number.isInteger(depth) && (numberAt(json, 'installation_height') ?? 0) > ZIGBEE_MOST_METRES);
    const usual = {
      liquid_depth: { quantity: 'fill_height', unit: inCentimetres ? 'cm' : 'm' },
      liquid_level_percent: { quantity: 'percent', unit: '%' },
    } as const;
    return { ...measured(raw, usual[path as keyof typeof usual] ?? {}, sensor, time), ...health };
  },
  recognises: /^zigbee2mqtt\//,
  sample: { topic: 'zigbee2mqtt/depot', payload: '{"liquid_depth": 0.74, "linkquality": 90}', value: 0.74, unit: 'm' },
};
