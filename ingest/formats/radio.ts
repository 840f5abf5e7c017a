import { ANOTHER_SENSOR, type Format } from './format.ts';
import { isObject, measured, numberAt, parseObject, textOf, timeFrom } from './payload.ts';
import * as say from './phrases.ts';

// Despite its name, rtl_433's `depth_cm` is the air gap above the oil.
const AIR_GAP = { quantity: 'distance', unit: 'cm' } as const;

export const rtl433: Format = {
  decode(message, sensor) {
    const { topic, text } = message;
    const perField = /\/devices\/(.+)\/([^/]+)$/.exec(topic);
    if (perField) {
      if (sensor.device && !perField[1]?.split('/').includes(sensor.device)) return ANOTHER_SENSOR;
      return /^depth(_cm)?$/.test(perField[2] ?? '')
        ? measured(text.trim(), AIR_GAP, sensor, null)
        : { ignore: 'not a depth' };
    }
    if (/\/(availability|states)$/.test(topic)) return { ignore: 'a status message' };
    const json = parseObject(text);
    const depth = 'depth_cm' in json ? json.depth_cm : json.depth;
    if (depth === undefined) return { ignore: 'not a tank sensor' };
    if (sensor.device && textOf(json.id) !== sensor.device) return ANOTHER_SENSOR;
    if ((numberAt(json, 'binding_countdown') ?? 0) > 0) return { ignore: 'the sensor is pairing' };
    const batteryOk = numberAt(json, 'battery_ok');
    return {
      ...measured(depth, AIR_GAP, sensor, timeFrom(json.time, message)),
      temperature: numberAt(json, 'temperature_C'),
      batteryPercent: batteryOk === undefined ? undefined : batteryOk * 100,
      signal: numberAt(json, 'rssi'),
    };
  },
  lacks: (sensor) =>
    sensor.device || sensor.match || sensor.topic?.includes('/devices/') ? undefined : say.needsSensorId(),
  recognises: /^rtl_433\//,
  repeatSeconds: 60,
  sample: {
    topic: 'rtl_433/roof/events',
    payload: '{"model": "Oil-SonicSmart", "id": 77, "depth_cm": 35}',
    sensor: { device: '77' },
    value: 35,
    unit: 'cm',
  },
};

export const theengs: Format = {
  decode(message, sensor) {
    if (message.topic.endsWith('/LWT')) return { ignore: 'a status message' };
    const json = parseObject(message.text);
    const health = {
      temperature: numberAt(json, 'tempc'),
      batteryVolts: numberAt(json, 'volt'),
      batteryPercent: numberAt(json, 'batt'),
      signal: numberAt(json, 'rssi'),
    };
    if ('lvl_cm' in json) {
      if (json.quality === 0) return { fault: 'no usable echo (quality 0)', ...health };
      return { ...measured(json.lvl_cm, { quantity: 'fill_height', unit: 'cm' }, sensor, null), ...health };
    }
    if ('level' in json && !isObject(json.level))
      return { ...measured(json.level, { quantity: 'percent', unit: '%' }, sensor, null), ...health };
    return { ignore: 'not a level; a "distance" here is a Bluetooth range estimate' };
  },
  recognises: /\/BTtoMQTT\//,
  sample: {
    topic: 'home/gateway/BTtoMQTT/AABBCCDDEEFF',
    payload: '{"lvl_cm": 48.2, "quality": 3}',
    value: 48.2,
    unit: 'cm',
  },
};
