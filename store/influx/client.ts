import { InfluxDB, escape as quote } from 'influx';
import type { Clock, Instant } from '../../core/clock.ts';
import type { InfluxSettings } from '../../core/config/storage.ts';
import { messageOf } from '../../core/errors.ts';
import type { Reading } from '../../core/model/readings.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../core/time.ts';
import { withinTime } from '../../core/timeout.ts';
import type { StoredReading } from '../journal/readings.ts';
import { callInflux } from './http.ts';

const TIMEOUT = 15 * SECOND;
// The forwarder decides when to try again, so the library's own pause is turned off.
const NO_BACKOFF = { getDelay: () => 0, next: () => NO_BACKOFF, reset: () => NO_BACKOFF };

interface RawResults {
  results?: { error?: string; series?: { columns: string[]; values: unknown[][] }[] }[];
}

export interface Retention {
  /** How long a point is kept: Infinity for ever, and null where the server does not tell. */
  span: number | null;
  /** By the server's own clock, which is the one that expires points. */
  now: Instant;
}

// InfluxDB 2 answers "0s" to SHOW RETENTION POLICIES whatever its bucket's retention is. Later ones are not trusted either.
const HIDES_RETENTION = /^(v?[2-9]\.|cloud)/i;
const GO_DURATION = /^(?:(\d+)h)?(?:(\d+)m)?(\d+)s$/;

function spanOf(duration: unknown): number | null {
  const [, hours = 0, minutes = 0, seconds] = GO_DURATION.exec(String(duration)) ?? [];
  if (seconds === undefined) return null;
  return Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND || Number.POSITIVE_INFINITY;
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

  async write(lines: readonly string[]): Promise<void> {
    const url = this.urlOf('write');
    url.search = new URLSearchParams({ db: this.settings.database, precision: 'ms' }).toString();
    await callInflux(url, this.auth, TIMEOUT, lines.join('\n'));
  }

  /** Runs a statement that changes data, which InfluxDB only takes by POST. */
  async change(statement: string): Promise<void> {
    const url = this.urlOf('query');
    url.search = new URLSearchParams({ db: this.settings.database, q: statement }).toString();
    const answer: RawResults = JSON.parse((await callInflux(url, this.auth, TIMEOUT, '')).body);
    if (answer.results?.[0]?.error) throw new Error(answer.results[0].error);
  }

  /** The server's version and the time on its clock; NaN if it sends none. */
  async ping(): Promise<{ version: string; now: Instant }> {
    const { headers } = await callInflux(this.urlOf('ping'), this.auth, TIMEOUT);
    return { version: String(headers['x-influxdb-version'] ?? ''), now: Date.parse(headers.date ?? '') };
  }

  async retention(clock: Clock): Promise<Retention> {
    const server = await this.ping();
    const now = server.now || clock.now();
    const { database, retentionDays } = this.settings;
    const policies = HIDES_RETENTION.test(server.version)
      ? []
      : await this.query(`SHOW RETENTION POLICIES ON ${quote.quoted(database)}`).catch(() => []);
    const stated = retentionDays === undefined ? null : retentionDays * DAY || Number.POSITIVE_INFINITY;
    return { span: spanOf(policies.find((policy) => policy.default)?.duration) ?? stated, now };
  }

  async keepsTestPoint(now: Instant): Promise<boolean> {
    await this.write([`doctor ok=1 ${now}`]);
    return (await this.query('SELECT * FROM "doctor" ORDER BY time DESC LIMIT 1')).length > 0;
  }

  async holds(vessel: string, time: Instant, within = 1): Promise<boolean> {
    try {
      return (await this.readings(vessel, time, time + within, 1)).length > 0;
    } catch (error) {
      if (/database not found/i.test(messageOf(error))) return false;
      throw error;
    }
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

  async timesOf(vessel: string, from: Instant, before: Instant): Promise<Set<Instant>> {
    const range = `time >= ${from}ms AND time < ${before}ms`;
    const rows = await this.query(
      `SELECT "received" FROM "reading" WHERE "vessel" = ${quote.stringLit(vessel)} AND ${range}`,
    );
    return new Set(rows.map(({ time }) => Number(time)));
  }

  private urlOf(endpoint: string): URL {
    const { origin, pathname } = new URL(this.settings.url);
    return new URL(`${origin}${pathname.replace(/\/$/, '')}/${endpoint}`);
  }
}
