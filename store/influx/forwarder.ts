import type { Instant } from '../../core/clock.ts';
import { messageOf } from '../../core/errors.ts';
import { withoutCredentials } from '../../core/log.ts';
import { every } from '../../core/loop.ts';
import { joinTexts } from '../../core/text.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../core/time.ts';
import type { Context } from '../context.ts';
import { latestMove, markMovedAsLost } from '../journal/history-marks.ts';
import { SYSTEM } from '../ledger/ledger.ts';
import type { Influx, Retention } from './client.ts';
import { hasWholeSpan, type Loss, lossIn, retentionFault } from './custody.ts';
import { levelLine } from './lines.ts';
import * as say from './phrases.ts';
import { purgeFuturePoints, purgeUndoneImports } from './purge.ts';
import { pointsDropped, sendFindingRefused } from './refused.ts';

const BATCH = 5000;
const MOST_VESSELS_A_BATCH = 1000;
const LONGEST_PAUSE = 10 * SECOND;
const ALERT_AFTER = 15 * MINUTE;
const INSPECT_EVERY = 10 * SECOND;
/** A server that takes points and never shows them must not be sent the whole history at every inspection. */
const REWIND_AGAIN_AFTER = HOUR;

/** Copies the journal to InfluxDB from a durable cursor, so that an outage only makes a backlog. */
export class Forwarder {
  error: string | null = null;
  /** As last seen, InfluxDB's retention is shorter than the config wants, or unknown. */
  keepsTooBriefly = false;
  private failingSince = 0;
  private resumeAt = 0;
  private pause = 0;
  private prepared = false;
  private busy = false;
  private rewinds = 0;
  private rewindDue = every(REWIND_AGAIN_AFTER);
  private readonly gapRewindDue = every(DAY);
  private readonly inspectionDue = every(INSPECT_EVERY);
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

  /** The cursor at the last inspection. A backup put back since then lacks that reading, whatever came after. */
  private get checkedKey(): string {
    return `${this.cursorKey}:checked`;
  }

  get backlog(): number {
    const { readings } = this.context;
    return Math.max(0, readings.lastId() - this.cursor) + readings.inbox.size;
  }

  /** Sends one batch. True if there is more to send at once. */
  async forward(withLevels: boolean): Promise<boolean> {
    // Readings that may yet be given other times wait here.
    if (performance.now() < this.resumeAt || this.context.clock.mayRestamp) return false;
    try {
      // A user who may only write cannot be asked what is stored. A server that is down fails the write below.
      if (this.inspectionDue() || !this.prepared || (withLevels && !this.busy)) await this.inspect().catch(() => {});
      // InfluxDB 2 and 3, and users without admin rights, refuse this; the write says whether it matters.
      if (!this.prepared) await this.influx.createDatabase().catch(() => {});
      this.prepared = true;
      const more = (await this.sendReadings()) || (withLevels && (await this.sendLevels()));
      this.busy = more;
      this.recovered();
      return more;
    } catch (error) {
      this.failed(withoutCredentials(messageOf(error)).trim());
      return false;
    }
  }

  /** Whether SQLite may now give up readings that InfluxDB has confirmed. In any doubt it may not. */
  async mayTakeOver(): Promise<boolean> {
    const { config, db, alerts, log } = this.context;
    const retention = await this.inspect().catch(() => null);
    if (!retention) return false;
    const fault = retentionFault(config, retention);
    if (retention.span !== null && Number.isFinite(retention.span)) markMovedAsLost(db, retention.now - retention.span);
    if (fault && !this.keepsTooBriefly) {
      log.warn(fault.en);
      if (retention.span !== null && latestMove(db) > 0)
        alerts.set('history-lost', { topic: 'retention' }, joinTexts([fault, say.movedWillExpire()]));
    }
    this.keepsTooBriefly = fault !== null;
    return fault === null;
  }

  /** Whether it has every reading of a span that it confirmed. If not, the copy starts again. */
  async holdsSpan(vessel: string, from: Instant, before: Instant): Promise<boolean> {
    const { rewinds } = this;
    const holds = await hasWholeSpan(this.context, this.influx, vessel, { from, before }, this.cursor).catch(
      () => null,
    );
    if (holds === false && rewinds === this.rewinds && this.gapRewindDue()) this.startAgain('gap');
    return holds === true && rewinds === this.rewinds;
  }

  private async sendReadings(): Promise<boolean> {
    const { readings, meta, db } = this.context;
    const entries = readings.after(this.cursor, BATCH);
    const last = entries.at(-1);
    if (!last) return false;
    const rewinds = this.rewinds;
    const refused = await sendFindingRefused(this.influx, entries);
    if (rewinds !== this.rewinds) return true;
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

  /** Looks for a wiped database, and starts the copy again if it finds one. Null then. */
  private async inspect(): Promise<Retention | null> {
    const retention = await this.influx.retention(this.context.clock);
    const { rewinds, cursor } = this;
    const checked = this.context.meta.get(this.checkedKey, 0);
    const lost = await lossIn(this.context, this.influx, retention, cursor, Math.min(cursor, checked));
    if (rewinds !== this.rewinds) return null;
    if (!lost && cursor !== checked)
      this.context.db.unsyncedTransaction(() => this.context.meta.set(this.checkedKey, cursor));
    if (!lost && cursor > 0) this.rewindDue = every(REWIND_AGAIN_AFTER);
    if (lost && this.rewindDue()) this.startAgain(lost);
    return lost ? null : retention;
  }

  private startAgain(loss: Loss): void {
    const { db, meta, readings, levels, alerts, ledger, log, config } = this.context;
    // With a gap it still has what was moved long ago.
    const before = loss === 'wiped' ? latestMove(db) : 0;
    const text = joinTexts([say.wiped(), ...(before ? [say.onlyThere({ before, zone: config.timezone })] : [])]);
    db.transaction(() => {
      meta.set(this.cursorKey, 0);
      readings.forgetRefused();
      if (before > 0) markMovedAsLost(db, before);
      for (const { vessel } of levels.known()) levels.setUnsent(vessel, 0);
      alerts.set('history-lost', { topic: 'wiped' }, text);
      ledger.record(SYSTEM, 'influx', 'influx-wiped', text);
    });
    log.warn(text.en);
    this.answeredUpTo = 0;
    this.rewinds += 1;
    this.prepared = false;
    this.error = say.wiped().en;
  }

  /** The cleaned hourly level, for Grafana. It is derived data: a refused point is simply left out. */
  private async sendLevels(): Promise<boolean> {
    const { levels, db, config } = this.context;
    await purgeUndoneImports(this.context, this.influx);
    await purgeFuturePoints(this.context, this.influx);
    const points: string[] = [];
    const sent: { vessel: string; next: number | null; state: string | null | undefined }[] = [];
    for (const { vessel, unsentFrom } of levels.unsent(MOST_VESSELS_A_BATCH)) {
      const { capacity, unit } = config.vessels.get(vessel) ?? {};
      const hours = capacity && unit ? levels.hours(vessel, unsentFrom, Number.MAX_SAFE_INTEGER, BATCH) : [];
      for (const [time, level] of hours)
        points.push(levelLine(vessel, unit ?? '', level, (100 * level) / (capacity ?? 1), time));
      const next = hours.length === BATCH ? (hours.at(-1)?.[0] ?? 0) + HOUR : null;
      sent.push({ vessel, next, state: levels.tracker(vessel)?.tracker });
      if (points.length >= BATCH) break;
    }
    if (sent.length === 0) return false;
    if (points.length > 0) await pointsDropped(this.influx, points);
    db.transaction(() => {
      // A vessel whose level moved while the write was under way keeps its mark.
      for (const { vessel, next, state } of sent)
        if (levels.tracker(vessel)?.tracker === state) levels.setUnsent(vessel, next);
    });
    return points.length >= BATCH || sent.length === MOST_VESSELS_A_BATCH;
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
      this.context.log.warn(say.unreachable({ cause }).en);
      this.failingSince = now;
    }
    this.error = cause;
    this.prepared = false;
    this.pause = Math.min(LONGEST_PAUSE, this.pause * 2 || SECOND / 2);
    this.resumeAt = now + this.pause;
    if (now - this.failingSince > ALERT_AFTER)
      this.context.alerts.set('service', { topic: 'influx' }, say.unreachable({ cause }));
  }
}
