import { messageOf } from '../../core/errors.ts';
import { withoutCredentials } from '../../core/log.ts';
import { every } from '../../core/loop.ts';
import { phrase } from '../../core/text.ts';
import { HOUR, MINUTE, SECOND } from '../../core/time.ts';
import type { Context } from '../context.ts';
import type { JournalEntry } from '../readings.ts';
import { httpStatusOf, type Influx } from './client.ts';
import { levelLine, readingLine } from './lines.ts';

const BATCH = 5000;
const MOST_SPLITS = 40;
const LONGEST_PAUSE = 10 * SECOND;
const ALERT_AFTER = 15 * MINUTE;
const BAD_POINT = new Set([400, 413, 422]);

const unreachable = phrase(
  'InfluxDB is not taking readings ({cause}). They are kept here until it does.',
  'InfluxDB no acepta lecturas ({cause}). Se guardan aquí hasta que lo haga.',
  'InfluxDB no accepta lectures ({cause}). Es desen aquí fins que ho faci.',
);

/** Copies the journal to InfluxDB from a durable cursor, so that an outage only makes a backlog. */
export class Forwarder {
  error: string | null = null;
  private failingSince = 0;
  private resumeAt = 0;
  private pause = 0;
  private prepared = false;
  private splitsLeft = 0;
  private answeredUpTo = 0;
  private readonly cursorDue = every(SECOND);

  constructor(
    private readonly context: Context,
    private readonly influx: Influx,
  ) {}

  /** The id up to which InfluxDB has answered for every reading. */
  get cursor(): number {
    return Math.max(this.answeredUpTo, this.context.meta.get(this.cursorKey, 0));
  }

  private get cursorKey(): string {
    return `influx:${this.influx.destination}`;
  }

  get backlog(): number {
    return Math.max(0, this.context.readings.lastId() - this.cursor);
  }

  /** Sends one batch. True if there is more to send at once. */
  async forward(withLevels: boolean): Promise<boolean> {
    if (performance.now() < this.resumeAt) return false;
    try {
      // InfluxDB 2 and 3, and users without admin rights, refuse this; the write says whether it matters.
      if (!this.prepared) await this.influx.createDatabase().catch(() => {});
      this.prepared = true;
      const more = (await this.sendReadings()) || (withLevels && (await this.sendLevels()));
      this.recovered();
      return more;
    } catch (error) {
      this.failed(withoutCredentials(messageOf(error)).trim());
      return false;
    }
  }

  private async sendReadings(): Promise<boolean> {
    const { readings, meta, db } = this.context;
    const entries = readings.after(this.cursor, BATCH);
    const last = entries.at(-1);
    if (!last) return false;
    this.splitsLeft = MOST_SPLITS;
    const refused = await this.sendAround(entries);
    if (refused.length > 0) this.context.log.warn(`InfluxDB refused ${refused.length} readings; they stay in SQLite`);
    const waiting = readings.lastId() - last.id;
    const more = waiting > 0 && Math.max(entries.length, waiting) > BATCH / 10;
    // A point sent twice overwrites itself, so within a burst the cursor need not cost a commit each time.
    if (!more || refused.length > 0 || this.cursorDue()) {
      db.transaction(() => {
        readings.markRefused(refused);
        meta.set(this.cursorKey, last.id);
      });
    }
    this.answeredUpTo = last.id;
    return more;
  }

  /** Halves a refused batch to find the bad points, which must not hold up the rest. Returns their ids. */
  private async sendAround(entries: JournalEntry[]): Promise<number[]> {
    if (await this.accepts(entries.map(readingLine))) return [];
    if (entries.length === 1 || this.splitsLeft-- <= 0) return entries.map((entry) => entry.id);
    const half = Math.ceil(entries.length / 2);
    return [...(await this.sendAround(entries.slice(0, half))), ...(await this.sendAround(entries.slice(half)))];
  }

  private async accepts(points: string[]): Promise<boolean> {
    try {
      await this.influx.write(points);
      return true;
    } catch (error) {
      if (BAD_POINT.has(httpStatusOf(error) ?? 0)) return false;
      throw error;
    }
  }

  /** The cleaned hourly level, for Grafana. It is derived data: a refused point is simply left out. */
  private async sendLevels(): Promise<boolean> {
    const { levels, db, config } = this.context;
    const points: string[] = [];
    const sent: { vessel: string; next: number | null; state: string | null | undefined }[] = [];
    for (const { vessel, unsentFrom } of levels.unsent(1000)) {
      const { capacity, unit } = config.vessels.get(vessel) ?? {};
      const hours = capacity && unit ? levels.hours(vessel, unsentFrom, Number.MAX_SAFE_INTEGER, BATCH) : [];
      for (const [time, level] of hours)
        points.push(levelLine(vessel, unit ?? '', level, (100 * level) / (capacity ?? 1), time));
      const next = hours.length === BATCH ? (hours.at(-1)?.[0] ?? 0) + HOUR : null;
      sent.push({ vessel, next, state: levels.tracker(vessel)?.tracker });
      if (points.length >= BATCH) break;
    }
    if (sent.length === 0) return false;
    if (points.length > 0) await this.accepts(points);
    db.transaction(() => {
      // A vessel whose level moved while the write was under way keeps its mark.
      for (const { vessel, next, state } of sent)
        if (levels.tracker(vessel)?.tracker === state) levels.setUnsent(vessel, next);
    });
    return points.length >= BATCH || sent.length === 1000;
  }

  private recovered(): void {
    if (this.error !== null && this.backlog < BATCH) {
      this.context.log.info('InfluxDB is taking readings again');
      this.error = null;
    }
    this.pause = 0;
    if (this.error === null) this.context.alerts.set('service', { topic: 'influx' }, null);
  }

  private failed(cause: string): void {
    const now = performance.now();
    if (this.error === null) {
      this.context.log.warn(unreachable({ cause }).en);
      this.failingSince = now;
    }
    this.error = cause;
    this.prepared = false;
    this.pause = Math.min(LONGEST_PAUSE, this.pause * 2 || SECOND / 2);
    this.resumeAt = now + this.pause;
    if (now - this.failingSince > ALERT_AFTER)
      this.context.alerts.set('service', { topic: 'influx' }, unreachable({ cause }));
  }
}
