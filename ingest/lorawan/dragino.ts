import type { Device } from './device.ts';

const MEASUREMENT_PORT = 2;
const STATUS_PORT = 5;
const LEAST_MILLIMETRES = 280;
const INVALID = 0x3fff;
const NO_PROBE = 0x7fff;

export const draginoDds75: Device = {
  aliases: ['dragino-ldds75', 'dds75', 'ldds75', 'dds75-lb'],
  decode(bytes, port) {
    if (port !== MEASUREMENT_PORT)
      return { ignore: port === STATUS_PORT ? 'device status' : `port ${port} carries no current measurement` };
    if (bytes.length > 0 && bytes.readUInt8(0) & 0x10)
      return { ignore: 'a multi-sample frame; set the device to one sample per uplink' };
    const batteryVolts = bytes.length >= 2 ? (bytes.readUInt16BE(0) & 0x3fff) / 1000 : undefined;
    if (bytes.length !== 5 && bytes.length !== 8) return { fault: 'no sensor', batteryVolts };
    const value = bytes.readUInt16BE(2);
    const tenths = bytes.length === 8 ? bytes.readInt16BE(5) : 0;
    // Without its optional probe the device sends exactly 0.
    const health = { batteryVolts, temperature: tenths === 0 || tenths === NO_PROBE ? undefined : tenths / 10 };
    if (value === 0 || (bytes.length === 8 && bytes[7] === 0)) return { fault: 'no sensor', ...health };
    if (value < LEAST_MILLIMETRES) return { fault: `under the ${LEAST_MILLIMETRES} mm minimum range`, ...health };
    if (value >= INVALID) return { fault: 'invalid reading', ...health };
    return { quantity: 'distance', value, unit: 'mm', time: null, ...health };
  },
  sample: { port: 2, hex: '0ce4032000009601', value: 800 },
};
