import type { Fault, Meaning } from '../../core/model/readings.ts';

/** A LoRaWAN sensor's byte layout. To add one, write an entry and list it in devices.ts; its sample becomes a test. */
export interface Device {
  decode(bytes: Buffer, port: number): Meaning;
  /** Other names under which it is sold. */
  aliases: string[];
  sample: { port: number; hex: string; value: number };
}

export const CUT_SHORT: Fault = { fault: 'the frame is cut short' };
