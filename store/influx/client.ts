import { InfluxDB, type IPoint, escape as quote } from 'influx';
import type { Instant } from '../../core/clock.ts';
import type { InfluxSettings } from '../../core/config/network.ts';
import type { Reading } from '../../core/reading.ts';
import { SECOND } from '../../core/time.ts';
import { withinTime } from '../../core/timeout.ts';
import type { StoredReading } from '../readings.ts';

const TIMEOUT = 15 * SECOND;
// The forwarder decides when to try again, so the library's own pause is turned off.
const NO_BACKOFF = { getDelay: () => 0, next: () => NO_BACKOFF, reset: () => NO_BACKOFF };

interface RawResults {
  results?: { error?: string; series?: { columns: string[]; values: unknown[][] }[] }[];
}

export const httpStatusOf = (error: unknown): number | undefined =>
  (error as { res?: { statusCode?: number } }).res?.statusCode;

export function readingPoint(reading: StoredReading): IPoint {
  const tags: Record<string, string> = { vessel: reading.vessel };
  const fields: Record<string, number | string> = { received: reading.received };
  // A point with the same tags and time would overwrite its twin.
  if (reading.twin > 0) tags.twin = String(reading.twin);
  if (reading.value !== null) fields.value = reading.value;
  if (reading.unit !== null) tags.unit = reading.unit;
  if (reading.quantity !== null) tags.quantity = reading.quantity;
  tags.source = reading.source;
  if (reading.temperature !== null) fields.temperature = reading.temperature;
  if (reading.batteryVolts !== null) fields.battery_volts = reading.batteryVolts;
  if (reading.batteryPercent !== null) fields.battery_percent = reading.batteryPercent;
  if (reading.signal !== null) fields.signal = reading.signal;
  // The library does not escape backslashes, and the line protocol has no way to write a line break.
  if (reading.fault !== null) fields.fault = reading.fault.replace(/[\\\p{Cc}]/gu, ' ');
  return { measurement: 'reading', tags, fields, timestamp: reading.time };
}

function readingFrom(vessel: string, row: Record<string, unknown>): StoredReading {
  const number = (key: string): number | null => (typeof row[key] === 'number' ? row[key] : null);
  const text = (key: string): string | null => (row[key] ? String(row[key]) : null);
  return {
    vessel,
    time: Number(row.time),
    twin: Number(row.twin ?? 0),
    received: Number(row.received ?? row.time),
    quantity: text('quantity') as Reading['quantity'],
    value: number('value'),
    unit: text('unit'),
    source: (text('source') ?? 'import') as Reading['source'],
    temperature: number('temperature'),
    batteryVolts: number('battery_volts'),
    batteryPercent: number('battery_percent'),
    signal: number('signal'),
    fault: text('fault'),
  };
}

/** Speaks the 1.x API, which InfluxDB 2 and 3 also offer with the token as the password. */
export class Influx {
  private readonly client: InfluxDB;

  constructor(readonly settings: InfluxSettings) {
    const url = new URL(settings.url);
    const protocol = url.protocol === 'https:' ? 'https' : 'http';
    const port = Number(url.port || (protocol === 'https' ? 443 : 80));
    this.client = new InfluxDB({
      hosts: [{ host: url.hostname, port, protocol, path: url.pathname.replace(/\/$/, '') }],
      database: settings.database,
      username: settings.username ?? (decodeURIComponent(url.username) || 'silowatch'),
      password: settings.token ?? settings.password ?? decodeURIComponent(url.password),
      pool: { maxRetries: 0, requestTimeout: TIMEOUT, backoff: NO_BACKOFF },
    });
  }

  /** Names the destination, so that a change of server or database starts the copy again. */
  get destination(): string {
    return `${new URL(this.settings.url).host}/${this.settings.database}`;
  }

  async createDatabase(): Promise<void> {
    await withinTime(this.client.createDatabase(this.settings.database), TIMEOUT, 'InfluxDB');
  }

  write(points: IPoint[]): Promise<void> {
    return withinTime(this.client.writePoints(points, { precision: 'ms' }), TIMEOUT, 'InfluxDB');
  }

  async query(text: string): Promise<Record<string, unknown>[]> {
    const answer: RawResults = await withinTime(this.client.queryRaw(text, { precision: 'ms' }), TIMEOUT, 'InfluxDB');
    const [result] = answer.results ?? [];
    if (result?.error) throw new Error(result.error);
    const { columns = [], values = [] } = result?.series?.[0] ?? {};
    return values.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));
  }

  async readings(vessel: string, from: Instant, before: Instant, limit: number): Promise<StoredReading[]> {
    const range = `time >= ${Math.floor(from)}ms AND time < ${Math.ceil(before)}ms`;
    const rows = await this.query(
      `SELECT * FROM "reading" WHERE "vessel" = ${quote.stringLit(vessel)} AND ${range} LIMIT ${limit}`,
    );
    return rows.map((row) => readingFrom(vessel, row));
  }
}
