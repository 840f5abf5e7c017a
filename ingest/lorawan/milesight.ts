import type { Fault, Meaning, Measurement, SensorHealth } from '../../core/model/readings.ts';
import { SECOND } from '../../core/time.ts';
import { EARLIEST_TIME } from '../formats/payload.ts';
import { CUT_SHORT, type Device } from './device.ts';

type Role = 'level' | 'exception' | 'history' | 'battery' | 'temperature' | 'tilt' | 'skip';
/** By channel and type byte, in hex: the record's length and what it holds. */
type Records = Record<string, [length: number, role: Role]>;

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
const BLIND_ZONE = 'in the blind zone';
const TILTED = 'the sensor is tilted';
const EXCEPTIONS = [undefined, BLIND_ZONE, 'no target', 'sensor exception'];
const COMMON: Records = {
  '0175': [1, 'battery'],
  ff01: [1, 'skip'],
  ff09: [2, 'skip'],
  ff0a: [2, 'skip'],
  ff0b: [1, 'skip'],
  ff0f: [1, 'skip'],
  ff16: [8, 'skip'],
  fffe: [1, 'skip'],
  ffff: [2, 'skip'],
};
const EM400: Records = {
  '0367': [2, 'temperature'],
  '8367': [3, 'temperature'],
  '0482': [2, 'level'],
  '8482': [3, 'level'],
  '0500': [1, 'tilt'],
};
/** A history record starts with a time and a level. The EM410's long one ends with a byte of events. */
const HISTORY = { shortBytes: 6, levelAt: 4, eventsAt: 10 };
const EVENT_BITS = { blindZone: 1 << 2, tilt: 1 << 5 };

function levelAt(bytes: Buffer, offset: number, { quantity, unit, signed }: Model): Measurement | Fault {
  const raw = bytes.readUInt16LE(offset);
  const value = signed ? bytes.readInt16LE(offset) : raw;
  const fault = SENTINELS[raw] ?? (quantity === 'distance' && value <= 0 ? `no echo (distance ${value})` : undefined);
  return fault ? { fault } : { quantity, value, unit, time: null };
}

function historyRecord(record: Buffer, model: Model): Measurement | Fault {
  const time = record.readUInt32LE(0) * SECOND;
  const level = levelAt(record, HISTORY.levelAt, model);
  const events = record[HISTORY.eventsAt] ?? 0;
  if ('fault' in level) return { ...level, time };
  if (events & EVENT_BITS.blindZone) return { fault: BLIND_ZONE, time };
  return events & EVENT_BITS.tilt ? { ...level, time, suspect: TILTED } : { ...level, time };
}

/** The EM410's history record is 11 bytes in some firmware and 6 in others, which only the frame's length tells. */
function historyLength(usualLength: number, bytesLeft: number): number {
  const fills = (length: number): boolean => bytesLeft % (length + 2) === 0;
  return !fills(usualLength) && fills(HISTORY.shortBytes) ? HISTORY.shortBytes : usualLength;
}

function decode(bytes: Buffer, port: number, model: Model): Meaning {
  if (port !== PORT) return { ignore: `port ${port} carries no measurement` };
  const health: SensorHealth = {};
  const logged: (Measurement | Fault)[] = [];
  let current: Measurement | Fault | undefined;
  let suspect: string | undefined;
  // Records have no length byte, so an unknown one ends the reading.
  for (let offset = 2; offset <= bytes.length; ) {
    const key = bytes.toString('hex', offset - 2, offset);
    const record = model.records[key] ?? COMMON[key];
    if (!record) break;
    const [usualLength, role] = record;
    const length = role === 'history' ? historyLength(usualLength, bytes.length - offset + 2) : usualLength;
    if (offset + length > bytes.length) {
      current ??= role === 'skip' || logged.length > 0 ? undefined : CUT_SHORT;
      break;
    }
    if (role === 'battery') health.batteryPercent = bytes.readUInt8(offset);
    if (role === 'temperature') health.temperature = bytes.readInt16LE(offset) / 10;
    if (role === 'tilt' && bytes[offset] === 1) suspect = TILTED;
    if (role === 'level') current = levelAt(bytes, offset, model);
    if (role === 'exception') {
      const fault = EXCEPTIONS[bytes.readUInt8(offset + 2)];
      current = fault ? { fault } : levelAt(bytes, offset, model);
    }
    if (role === 'history') {
      const entry = historyRecord(bytes.subarray(offset, offset + length), model);
      if ((entry.time ?? 0) >= EARLIEST_TIME) logged.push(entry);
    }
    offset += length + 2;
  }
  const earlier = logged.filter((entry) => 'value' in entry).sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
  const latest = current ?? earlier.pop() ?? logged[0];
  if (!latest) return { ignore: 'device information, with no measurement' };
  return 'fault' in latest
    ? { ...latest, ...health }
    : { ...latest, ...health, suspect: latest.suspect ?? suspect, ...(earlier.length > 0 ? { earlier } : {}) };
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
    '01b9': [2, 'skip'],
    '06c7': [2, 'skip'],
    '9482': [5, 'level'],
    b482: [3, 'exception'],
    '20ce': [11, 'history'],
  },
  quantity: 'distance',
  unit: 'mm',
  signed: true,
});

export const em500Udl = device(['em500-udl'], '0175500382e803', 1000, {
  // The maker's decoder divides the alarm record's distance by ten, and no document gives its unit.
  records: { '0382': [2, 'level'], '83e9': [5, 'skip'], '20ce': [6, 'history'] },
  quantity: 'distance',
  unit: 'mm',
});

export const em500Swl = device(['em500-swl'], '01755003777800', 120, {
  records: { '0377': [2, 'level'], ff1b: [5, 'skip'], '20ce': [6, 'history'] },
  quantity: 'fill_height',
  unit: 'cm',
});
