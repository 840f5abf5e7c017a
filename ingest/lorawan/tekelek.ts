import { CUT_SHORT, type Device } from './device.ts';

const [MEASUREMENT, STATUS, ALARM] = [0x10, 0x30, 0x45];

export const tek766: Device = {
  aliases: ['tek766'],
  // The first byte names the frame; ports vary between firmware builds.
  decode(bytes) {
    const type = bytes[0];
    if (type !== MEASUREMENT && type !== STATUS && type !== ALARM) return { ignore: 'not a measurement frame' };
    // Later slots are older and carry no time, so only the newest is used.
    const slot = type === STATUS ? 14 : 4;
    if (bytes.length < slot + 4) return CUT_SHORT;
    const health = type === STATUS ? { batteryPercent: bytes.readUInt8(10), signal: -bytes.readUInt8(8) } : {};
    const value = bytes.readUInt16BE(slot);
    if (value === 0) return { fault: 'no measurement', ...health };
    return { quantity: 'distance', value, unit: 'cm', time: null, temperature: bytes.readInt8(slot + 2), ...health };
  },
  sample: { port: 16, hex: '1000000000400caa', value: 64 },
};
