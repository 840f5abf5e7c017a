import { escape as quote } from 'influx';
import type { Instant } from '../../core/clock.ts';
import type { StoredReading } from '../readings.ts';

// InfluxDB's line protocol. The library's general writer took a tenth of the time of a burst.

const tag = (name: string, value: string | null): string => (value ? `,${name}=${quote.tag(value)}` : '');
const field = (name: string, value: number | null): string => (value === null ? '' : `,${name}=${value}`);

export function readingLine(reading: StoredReading): string {
  const { quantity, source, twin, unit, vessel, fault } = reading;
  // A point with the same tags and time would overwrite its twin.
  const tags = `${tag('quantity', quantity)},source=${source}${field('twin', twin || null)}${tag('unit', unit)}${tag('vessel', vessel)}`;
  const health =
    field('temperature', reading.temperature) +
    field('battery_volts', reading.batteryVolts) +
    field('battery_percent', reading.batteryPercent) +
    field('signal', reading.signal) +
    // The protocol has no way to write a line break.
    (fault === null ? '' : `,fault=${quote.quoted(fault.replace(/[\\\p{Cc}]/gu, ' '))}`);
  return `reading${tags} received=${reading.received}${field('value', reading.value)}${health} ${reading.time}`;
}

export const levelLine = (vessel: string, unit: string, level: number, percent: number, time: Instant): string =>
  `level${tag('unit', unit)}${tag('vessel', vessel)} level=${level},percent=${percent} ${time}`;
