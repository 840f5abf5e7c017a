import { escape as quote } from 'influx';
import type { Instant } from '../../core/clock.ts';
import { alike } from '../journal/insert-readings.ts';
import type { StoredReading } from '../journal/readings.ts';

// InfluxDB's line protocol. The library's general writer took a tenth of the time of a burst.

const tag = (name: string, value: string | null): string => (value ? `,${name}=${quote.tag(value)}` : '');
const field = (name: string, value: number | null): string => (value === null ? '' : `,${name}=${value}`);

// A point with the same tags and time would overwrite its twin.
const seriesOf = ({ quantity, source, twin, unit, vessel }: StoredReading): string =>
  `reading${tag('quantity', quantity)},source=${source}${field('twin', twin || null)}${tag('unit', unit)}${tag('vessel', vessel)}`;

const isSameSeries = (a: StoredReading, b: StoredReading): boolean =>
  a.vessel === b.vessel && a.twin === b.twin && alike(a, b);

function fieldsOf(reading: StoredReading): string {
  const { fault } = reading;
  const health =
    field('temperature', reading.temperature) +
    field('battery_volts', reading.batteryVolts) +
    field('battery_percent', reading.batteryPercent) +
    field('signal', reading.signal) +
    // The protocol has no way to write a line break.
    (fault === null ? '' : `,fault=${quote.quoted(fault.replace(/[\\\p{Cc}]/gu, ' '))}`);
  return `received=${reading.received}${field('value', reading.value)}${health}`;
}

/** In a burst a vessel's readings follow one another, so their tags are escaped once. */
export function readingLines(readings: readonly StoredReading[]): string[] {
  let series = '';
  return readings.map((reading, index) => {
    const previous = readings[index - 1];
    if (!previous || !isSameSeries(previous, reading)) series = seriesOf(reading);
    return `${series} ${fieldsOf(reading)} ${reading.time}`;
  });
}

export const levelLine = (vessel: string, unit: string, level: number, percent: number, time: Instant): string =>
  `level${tag('unit', unit)}${tag('vessel', vessel)} level=${level},percent=${percent} ${time}`;
