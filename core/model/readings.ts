import type { Instant } from '../clock.ts';
import type { Quantity } from './units.ts';

export interface SensorHealth {
  /** °C. */
  temperature?: number | undefined;
  batteryVolts?: number | undefined;
  batteryPercent?: number | undefined;
  /** RSSI in dBm, or the network's own link quality. */
  signal?: number | undefined;
}

export interface Measurement extends SensorHealth {
  quantity: Quantity;
  value: number;
  unit: string;
  /** Null when the device gave no usable time; arrival counts then. */
  time: Instant | null;
  /** Why the device itself doubts this value. */
  suspect?: string | undefined;
  /** Logged measurements that came in the same message. */
  earlier?: Measurement[];
}

export interface Fault extends SensorHealth {
  fault: string;
  time?: Instant | null;
}

export interface Ignored {
  ignore: string;
}

/** What one message means. */
export type Meaning = Measurement | Fault | Ignored;

/** `twin` is the sensor on the second of two tanks that make one vessel, and `supplier` is the supplier's own dip. */
export type ReadingSource = 'mqtt' | 'twin' | 'http' | 'modbus' | 'manual' | 'supplier' | 'import';

export const isDip = (source: ReadingSource): boolean => source === 'manual' || source === 'supplier';

/** A reading as received, before geometry and cleaning. A reported fault has no value. */
export interface Reading {
  vessel: string;
  time: Instant;
  received: Instant;
  quantity: Quantity | null;
  value: number | null;
  unit: string | null;
  temperature: number | null;
  batteryVolts: number | null;
  batteryPercent: number | null;
  signal: number | null;
  /** The fault, or the device's doubt about the value. */
  fault: string | null;
  source: ReadingSource;
}

export function readingOf(
  vessel: string,
  meaning: Measurement | Fault,
  time: Instant,
  received: Instant,
  source: ReadingSource,
): Reading {
  const measured = 'fault' in meaning ? null : meaning;
  return {
    vessel,
    time,
    received,
    quantity: measured?.quantity ?? null,
    value: measured?.value ?? null,
    unit: measured?.unit ?? null,
    temperature: meaning.temperature ?? null,
    batteryVolts: meaning.batteryVolts ?? null,
    batteryPercent: meaning.batteryPercent ?? null,
    signal: meaning.signal ?? null,
    fault: 'fault' in meaning ? meaning.fault : (meaning.suspect ?? null),
    source,
  };
}
