import { InfluxDB, escape as quote } from 'influx';
import type { Instant } from '../../core/clock.ts';
import type { InfluxSettings } from '../../core/config/storage.ts';
import type { Reading } from '../../core/model/readings.ts';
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
  private readonly auth: string;

  constructor(readonly settings: InfluxSettings) {
    const url = new URL(settings.url);
    const protocol = url.protocol === 'https:' ? 'https' : 'http';
    const port = Number(url.port || (protocol === 'https' ? 443 : 80));
    const username = settings.username ?? (decodeURIComponent(url.username) || 'silowatch');
    const password = settings.token ?? settings.password ?? decodeURIComponent(url.password);
    this.auth = `${username}:${password}`;
    this.client = new InfluxDB({
      hosts: [{ host: url.hostname, port, protocol, path: url.pathname.replace(/\/$/, '') }],
      database: settings.database,
      username,
      password,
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

  /** The library has no public way to send ready lines, so this goes to its pool as its own writer does. */
  write(lines: readonly string[]): Promise<void> {
    const { _pool: pool } = this.client as unknown as { _pool: { discard(request: object): Promise<void> } };
    const query = { db: this.settings.database, precision: 'ms' };
    const request = { method: 'POST', path: '/write', query, auth: this.auth, body: lines.join('\n') };
    return withinTime(pool.discard(request), TIMEOUT, 'InfluxDB');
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
