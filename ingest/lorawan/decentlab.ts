import { CUT_SHORT, type Device } from './device.ts';

const PROTOCOL = 2;
const HEADER_BYTES = 5;

export const decentlabMbx: Device = {
  aliases: ['dl-mbx'],
  decode(bytes, port) {
    if (port !== 1) return { ignore: `port ${port} carries no measurement` };
    if (bytes.length < HEADER_BYTES) return CUT_SHORT;
    if (bytes[0] !== PROTOCOL) return { fault: `unknown protocol version ${bytes[0]}` };
    const blocks = bytes.readUInt16BE(3);
    const batteryAt = HEADER_BYTES + (blocks & 1 ? 4 : 0);
    if (bytes.length < batteryAt + (blocks & 2 ? 2 : 0)) return CUT_SHORT;
    if (!(blocks & 1)) return { ignore: 'battery only, no distance block' };
    const batteryVolts = blocks & 2 ? bytes.readUInt16BE(batteryAt) / 1000 : undefined;
    const value = bytes.readUInt16BE(HEADER_BYTES);
    if (bytes.readUInt16BE(HEADER_BYTES + 2) === 0 || value === 0) return { fault: 'no valid samples', batteryVolts };
    return { quantity: 'distance', value, unit: 'mm', time: null, batteryVolts };
  },
  sample: { port: 1, hex: '020010000307d0000f0c1c', value: 2000 },
};
