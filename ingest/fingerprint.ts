import type { Message } from '../core/topics.ts';

/** A 53-bit hash, in the manner of FNV, of a transmission and its payload. A redelivery is known by it. */
export function fingerprint({ transmission = '', payload }: Message): number {
  let low = 0x811c9dc5;
  let high = 0x1000193;
  const mix = (byte: number): void => {
    low = Math.imul(low ^ byte, 0x01000193);
    high = Math.imul(high ^ byte, 0x85ebca6b) ^ (high >>> 13);
  };
  for (let index = 0; index < transmission.length; index++) mix(transmission.charCodeAt(index));
  for (const byte of payload) mix(byte);
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
