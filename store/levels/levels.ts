import type { Instant } from '../../core/clock.ts';
import type { LevelSummary, RejectReason } from '../../core/model/levels.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Database } from '../database.ts';

export interface TrackerRow {
  tracker: string | null;
  /** Of the settings under which the summaries were made. */
  fingerprint: string | null;
  rebuildFrom: Instant | null;
  /** The last id of the journal that the state has taken in. */
  taken: number;
  /** Steps up to this time were found by an earlier release. */
  sealedUntil: Instant;
}

/** The model's state just before the reading at `time`. */
export interface Checkpoint {
  time: Instant;
  tracker: string;
}

/** Checkpoints are kept for each of the last few weeks, where most corrections fall, and thinly before that. */
const CHECKPOINTS = { recentWeeks: 6, thenEvery: 8 };

export const weekOf = (time: Instant): number => Math.floor(time / (7 * DAY));

export interface Rejected {
  time: Instant;
  level: number | null;
  reason: RejectReason;
}

/** Each vessel's cleaned level: its present state, its hourly history, and the readings left out of it. */
export class Levels {
  /** Saves a statement for nearly every vessel at every pass. */
  private readonly undoubted = new Set<string>();

  constructor(private readonly db: Database) {}

  summary(vessel: string): LevelSummary | null {
    return JSON.parse(this.db.value<string>('SELECT summary FROM level_states WHERE vessel = ?', vessel) ?? 'null');
  }

  tracker(vessel: string): TrackerRow | undefined {
    return this.db.get<TrackerRow>(
      'SELECT tracker, fingerprint, rebuildFrom, taken, sealedUntil FROM level_states WHERE vessel = ?',
      vessel,
    );
  }

  /** Every vessel that ever had a reading, whether or not it is still in the config. */
  known(): { vessel: string; fingerprint: string | null; unit: string | null }[] {
    return this.db.all("SELECT vessel, fingerprint, summary ->> 'unit' AS unit FROM level_states");
  }

  saveState(vessel: string, summary: LevelSummary, tracker: string, fingerprint: string, changedFrom: Instant): void {
    this.db.run(
      `INSERT INTO level_states (vessel, summary, tracker, fingerprint, unsentFrom) VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET summary = excluded.summary, tracker = excluded.tracker, fingerprint = excluded.fingerprint,
         unsentFrom = min(coalesce(unsentFrom, excluded.unsentFrom), excluded.unsentFrom)`,
      vessel,
      JSON.stringify(summary),
      tracker,
      fingerprint,
      changedFrom,
    );
  }

  setTaken(vessel: string, id: number): void {
    this.db.run('UPDATE level_states SET taken = ? WHERE vessel = ?', id, vessel);
  }

  /** Changes the summary alone, while the state behind it waits for a rebuild. */
  setSummary(vessel: string, summary: LevelSummary): void {
    this.db.run('UPDATE level_states SET summary = ? WHERE vessel = ?', JSON.stringify(summary), vessel);
  }

  /** Multiplies the hourly and rejected levels, and drops the states that are in the old unit. */
  rescale(vessel: string, factor: number): void {
    this.db.run('UPDATE level_hours SET level = level * ? WHERE vessel = ?', factor, vessel);
    this.db.run('UPDATE level_rejects SET level = level * ? WHERE vessel = ?', factor, vessel);
    this.db.run('UPDATE level_states SET tracker = NULL, unsentFrom = 0 WHERE vessel = ?', vessel);
    this.dropCheckpoints(vessel, 0);
  }

  saveCheckpoint(vessel: string, { time, tracker }: Checkpoint): void {
    const week = weekOf(time);
    this.db.run('INSERT OR REPLACE INTO level_checkpoints VALUES (?, ?, ?, ?)', vessel, week, time, tracker);
    const sql = 'DELETE FROM level_checkpoints WHERE vessel = ? AND week < ? AND week % ? != 0';
    this.db.run(sql, vessel, week - CHECKPOINTS.recentWeeks, CHECKPOINTS.thenEvery);
  }

  /** The latest checkpoint in that span. */
  checkpoint(vessel: string, from: Instant, to: Instant): Checkpoint | undefined {
    const sql =
      'SELECT time, tracker FROM level_checkpoints WHERE vessel = ? AND time BETWEEN ? AND ? ORDER BY week DESC';
    return this.db.get<Checkpoint>(sql, vessel, from, to);
  }

  dropCheckpoints(vessel: string, after: Instant): void {
    this.db.run('DELETE FROM level_checkpoints WHERE vessel = ? AND time > ?', vessel, after);
  }

  /** Asks for the summaries to be made again from the raw readings. It survives a restart. */
  requestRebuild(vessel: string, from: Instant): void {
    this.db.run(
      `INSERT INTO level_states (vessel, rebuildFrom) VALUES (?, ?)
       ON CONFLICT DO UPDATE SET rebuildFrom = min(coalesce(rebuildFrom, excluded.rebuildFrom), excluded.rebuildFrom)`,
      vessel,
      from,
    );
    this.db.run('INSERT INTO meta VALUES (?, 1) ON CONFLICT DO UPDATE SET value = value + 1', `rebuilds:${vessel}`);
  }

  /** Changes with every request, so that a rebuild can tell whether it was overtaken. */
  rebuildTicket(vessel: string): string | undefined {
    return this.db.value<string>('SELECT value FROM meta WHERE key = ?', `rebuilds:${vessel}`);
  }

  awaitingRebuild(): { vessel: string; rebuildFrom: Instant }[] {
    return this.db.all('SELECT vessel, rebuildFrom FROM level_states WHERE rebuildFrom IS NOT NULL');
  }

  awaitsRebuild(vessel: string): boolean {
    return this.db.value<number>('SELECT rebuildFrom IS NOT NULL FROM level_states WHERE vessel = ?', vessel) === 1;
  }

  rebuilt(vessel: string): void {
    this.db.run('UPDATE level_states SET rebuildFrom = NULL, corrected = 1 WHERE vessel = ?', vessel);
  }

  /** For a correction that changes no level. */
  markCorrected(vessel: string): void {
    this.db.run('UPDATE level_states SET corrected = 1 WHERE vessel = ?', vessel);
  }

  /** Whether its past has changed since its orders were last held against it. Asking clears the mark. */
  takeCorrected(vessel: string): boolean {
    const sql = 'UPDATE level_states SET corrected = 0 WHERE vessel = ? AND corrected AND rebuildFrom IS NULL';
    return this.db.run(sql, vessel).changes > 0;
  }

  corrected(): string[] {
    return this.db.tuples<[string]>('SELECT vessel FROM level_states WHERE corrected').map(([vessel]) => vessel);
  }

  /** Only the forecast knows that a reading which stands still should have fallen, so the engine notes it here. */
  setRestDoubted(vessel: string, doubted: boolean): void {
    if (!doubted && this.undoubted.has(vessel)) return;
    if (doubted) this.undoubted.delete(vessel);
    else this.undoubted.add(vessel);
    const sql = 'UPDATE level_states SET restDoubted = ?2 WHERE vessel = ?1 AND restDoubted != ?2';
    this.db.run(sql, vessel, Number(doubted));
  }

  isRestDoubted(vessel: string): boolean {
    return this.db.value<number>('SELECT restDoubted FROM level_states WHERE vessel = ?', vessel) === 1;
  }

  unsent(limit: number): { vessel: string; unsentFrom: Instant }[] {
    return this.db.all('SELECT vessel, unsentFrom FROM level_states WHERE unsentFrom IS NOT NULL LIMIT ?', limit);
  }

  setUnsent(vessel: string, from: Instant | null): void {
    this.db.run('UPDATE level_states SET unsentFrom = ? WHERE vessel = ?', from, vessel);
  }

  setHour(vessel: string, time: Instant, level: number): void {
    this.db.run('INSERT OR REPLACE INTO level_hours VALUES (?, ?, ?)', vessel, Math.floor(time / HOUR), level);
  }

  /** The last level of each hour, timed at the hour's start. */
  hours(vessel: string, from: Instant, to: Instant, limit = -1): [time: Instant, level: number][] {
    const json = this.db.value<string>(
      `SELECT json_group_array(json_array(hour * ${HOUR}, level))
       FROM (SELECT hour, level FROM level_hours WHERE vessel = ? AND hour BETWEEN ? AND ? ORDER BY hour LIMIT ?)`,
      vessel,
      Math.floor(from / HOUR),
      Math.floor(to / HOUR),
      limit,
    );
    return JSON.parse(json ?? '[]');
  }

  /** The level of the hour that `time` falls in, or of the last one before it. */
  hourUpTo(vessel: string, time: Instant): { time: Instant; level: number } | undefined {
    const sql = `SELECT hour * ${HOUR} AS time, level FROM level_hours WHERE vessel = ? AND hour <= ? ORDER BY hour DESC`;
    return this.db.get(sql, vessel, Math.floor(time / HOUR));
  }

  /** The days, counted in UTC, that have an hourly level in that span. */
  daysWithHours(vessel: string, from: Instant, to: Instant): number[] {
    const sql = 'SELECT DISTINCT hour / 24 FROM level_hours WHERE vessel = ? AND hour >= ? AND hour + 1 <= ?';
    return this.db.tuples<[number]>(sql, vessel, from / HOUR, to / HOUR).map(([day]) => day);
  }

  reject(vessel: string, { time, level, reason }: Rejected): void {
    this.db.run('INSERT OR REPLACE INTO level_rejects VALUES (?, ?, ?, ?)', vessel, time, level, reason);
  }

  rejected(vessel: string, from: Instant, to: Instant): Rejected[] {
    return this.db.all(
      'SELECT time, level, reason FROM level_rejects WHERE vessel = ? AND time BETWEEN ? AND ? ORDER BY time DESC LIMIT 500',
      vessel,
      from,
      to,
    );
  }

  clearHours(vessel: string, from: Instant): void {
    this.db.run('DELETE FROM level_hours WHERE vessel = ? AND hour >= ?', vessel, from / HOUR);
  }

  /** Forgets the hours and rejections from `from` up to, and excluding, `to`. */
  clear(vessel: string, from: Instant, to: Instant): void {
    this.db.run('DELETE FROM level_hours WHERE vessel = ? AND hour >= ? AND hour < ?', vessel, from / HOUR, to / HOUR);
    this.db.run('DELETE FROM level_rejects WHERE vessel = ? AND time >= ? AND time < ?', vessel, from, to);
  }
}
