import { invalid } from '../../core/errors.ts';
import type { Format } from './format.ts';
import { at, isObject, measured, numberAt, parseObject, statedHealth, timeFrom } from './payload.ts';
import * as say from './phrases.ts';

const TASMOTA_OUT_OF_RANGE = 9999;
/** Tasmota prints a VL53L0X's centimetres with one decimal, even `26.0`. Older firmware printed whole millimetres. */
const VL53L0X_IN_MILLIMETRES = /"VL53L0X[^"]*"\s*:\s*\{\s*"Distance"\s*:\s*\d+\s*[,}]/;

export const tasmota: Format = {
  decode(message, sensor) {
    if (/\/(LWT|STATE|RESULT|POWER\d*|INFO\d|UPTIME|STATUS(?!(8|10)$)\d*)$/.test(message.topic))
      return { ignore: 'a status message' };
    const parsed = parseObject(message.text);
    const json = isObject(parsed.StatusSNS) ? parsed.StatusSNS : parsed;
    const time = timeFrom(json.Time, message);
    const blocks = Object.keys(json).filter((key) => at(json[key], 'Distance') !== undefined);
    if (!sensor.field && blocks.length > 1) throw invalid(say.severalDistances({ names: blocks.join(', ') }));
    const path = sensor.field ?? `${blocks[0]}.Distance`;
    const raw = at(json, path);
    const degrees = Object.values(json)
      .map((block) => numberAt(block, 'Temperature'))
      .find((value) => value !== undefined);
    const temperature = degrees !== undefined && json.TempUnit === 'F' ? ((degrees - 32) * 5) / 9 : degrees;
    const health = { temperature, ...statedHealth(json, sensor) };
    if (raw === undefined) return { fault: 'no echo: the message has no distance', time, ...health };
    if (raw === TASMOTA_OUT_OF_RANGE) return { fault: 'out of range', time, ...health };
    const unit = path.startsWith('VL53L0X') && VL53L0X_IN_MILLIMETRES.test(message.text) ? 'mm' : 'cm';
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
