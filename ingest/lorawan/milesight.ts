import type { Fault, Meaning, Measurement, SensorHealth } from '../../core/model/readings.ts';
import { SECOND } from '../../core/time.ts';
import { EARLIEST_TIME } from '../formats/payload.ts';
import { CUT_SHORT, type Device } from './device.ts';

type Role = 'level' | 'exception' | 'history' | 'battery' | 'temperature' | 'tilt' | 'skip';
/** By channel and type byte: the record's length and what it holds. */
type Records = Record<number, [length: number, role: Role]>;

interface Model {
  records: Records;
  quantity: 'distance' | 'fill_height';
  unit: string;
  signed?: boolean;
}

const PORT = 85;
const SENTINELS: Record<number, string> = {
  65533: 'no target or out of range',
  65534: 'disabled',
  65535: 'sensor exception',
};
const EXCEPTIONS = [undefined, 'in the blind zone', 'no target', 'sensor exception'];
const COMMON: Records = {
  373: [1, 'battery'],
  65281: [1, 'skip'],
  65289: [2, 'skip'],
  65290: [2, 'skip'],
  65291: [1, 'skip'],
  65295: [1, 'skip'],
  65302: [8, 'skip'],
  65534: [1, 'skip'],
  65535: [2, 'skip'],
};
const EM400: Records = {
  871: [2, 'temperature'],
  33639: [3, 'temperature'],
  1154: [2, 'level'],
  33922: [3, 'level'],
  1280: [1, 'tilt'],
};

function levelAt(bytes: Buffer, offset: number, { quantity, unit, signed }: Model): Measurement | Fault {
  const raw = bytes.readUInt16LE(offset);
  const value = signed ? bytes.readInt16LE(offset) : raw;
  const fault = SENTINELS[raw] ?? (quantity === 'distance' && value <= 0 ? `no echo (distance ${value})` : undefined);
  return fault ? { fault } : { quantity, value, unit, time: null };
}

function decode(bytes: Buffer, port: number, model: Model): Meaning {
  if (port !== PORT) return { ignore: `port ${port} carries no measurement` };
  const health: SensorHealth = {};
  const logged: (Measurement | Fault)[] = [];
  let current: Measurement | Fault | undefined;
  let suspect: string | undefined;
  // Records have no length byte, so an unknown one ends the reading.
  for (let offset = 2; offset <= bytes.length; ) {
    const key = bytes.readUInt16BE(offset - 2);
    const record = model.records[key] ?? COMMON[key];
    if (!record) break;
    const [usualLength, role] = record;
    // The EM410's history record is 11 bytes in some firmware and 6 in others.
    const length =
      role === 'history' &&
      (bytes.length - offset + 2) % (usualLength + 2) !== 0 &&
      (bytes.length - offset + 2) % 8 === 0
        ? 6
        : usualLength;
    if (offset + length > bytes.length) {
      current ??= role === 'skip' || logged.length > 0 ? undefined : CUT_SHORT;
      break;
    }
    if (role === 'battery') health.batteryPercent = bytes.readUInt8(offset);
    if (role === 'temperature') health.temperature = bytes.readInt16LE(offset) / 10;
    if (role === 'tilt' && bytes[offset] === 1) suspect = 'the sensor is tilted';
    if (role === 'level') current = levelAt(bytes, offset, model);
    if (role === 'exception') {
      const fault = EXCEPTIONS[bytes.readUInt8(offset + 2)];
      current = fault ? { fault } : levelAt(bytes, offset, model);
    }
    if (role === 'history') {
      const time = bytes.readUInt32LE(offset) * SECOND;
      if (time >= EARLIEST_TIME) logged.push({ ...levelAt(bytes, offset + 4, model), time });
    }
    offset += length + 2;
  }
  const earlier = logged.filter((entry) => 'value' in entry).sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
  const latest = current ?? earlier.pop() ?? logged[0];
  if (!latest) return { ignore: 'device information, with no measurement' };
  return 'fault' in latest
    ? { ...latest, ...health }
    : { ...latest, ...health, suspect, ...(earlier.length > 0 ? { earlier } : {}) };
}

const device = (aliases: string[], hex: string, value: number, model: Model): Device => ({
  aliases,
  decode: (bytes, port) => decode(bytes, port, model),
  sample: { port: PORT, hex, value },
});

export const em400 = device(['em400-udl', 'em400-tld', 'milesight-em400-tld'], '0175500482e803050000', 1000, {
  records: EM400,
  quantity: 'distance',
  unit: 'mm',
});

export const em410 = device(['em410-rdl'], '0175500482b80b', 3000, {
  records: {
    ...EM400,
    441: [2, 'skip'],
    1735: [2, 'skip'],
    38018: [5, 'level'],
    46210: [3, 'exception'],
    8398: [11, 'history'],
  },
  quantity: 'distance',
  unit: 'mm',
  signed: true,
});

export const em500Udl = device(['em500-udl'], '0175500382e803', 1000, {
  records: { 898: [2, 'level'], 33769: [5, 'level'], 8398: [6, 'history'] },
  quantity: 'distance',
  unit: 'mm',
});

export const em500Swl = device(['em500-swl'], '01755003777800', 120, {
  records: { 887: [2, 'level'], 8398: [6, 'history'] },
  quantity: 'fill_height',
  unit: 'cm',
});
