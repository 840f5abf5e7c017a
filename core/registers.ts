import type { ByteOrder, RegisterType } from './config/modbus.ts';

export const registerCount = (type: RegisterType): number => (type.endsWith('16') ? 1 : 2);

/** Turns wire order into big-endian, or back: each of these shuffles is its own inverse. A is the highest byte. */
function shuffled(bytes: Buffer, order: ByteOrder): Buffer {
  const copy = Buffer.from(bytes);
  if (order === 'DCBA') return copy.reverse();
  if (order === 'BADC') return copy.swap16();
  return order === 'CDAB' ? copy.reverse().swap16() : copy;
}

export function decodeRegisters(wire: Buffer, type: RegisterType, order: ByteOrder): number {
  const bytes = shuffled(wire, order);
  // A float32 holds about seven digits; more would only show its binary rounding.
  if (type === 'float32') return Number(bytes.readFloatBE().toPrecision(7));
  return type.startsWith('u') ? bytes.readUIntBE(0, bytes.length) : bytes.readIntBE(0, bytes.length);
}

export function encodeRegisters(value: number, type: RegisterType, order: ByteOrder): number[] {
  const bytes = Buffer.alloc(2 * registerCount(type));
  if (type === 'float32') bytes.writeFloatBE(value);
  else if (type.startsWith('u')) bytes.writeUIntBE(Math.round(value), 0, bytes.length);
  else bytes.writeIntBE(Math.round(value), 0, bytes.length);
  const wire = shuffled(bytes, order);
  return Array.from({ length: registerCount(type) }, (_, index) => wire.readUInt16BE(2 * index));
}
