import type { Instant } from '../core/clock.ts';
import type { LevelSummary, RejectReason } from '../core/model/levels.ts';
import { HOUR } from '../core/time.ts';
import type { Database } from './database.ts';

export interface TrackerRow {
  tracker: string | null;
  /** Of the settings under which the summaries were made. */
  fingerprint: string | null;
  rebuildFrom: Instant | null;
}

export interface Rejected {
  time: Instant;
  level: number | null;
  reason: RejectReason;
}

/** Each vessel's cleaned level: its present state, its hourly history, and the readings left out of it. */
export class Levels {
  constructor(private readonly db: Database) {}

  summary(vessel: string): LevelSummary | null {
    return JSON.parse(this.db.value<string>('SELECT summary FROM level_states WHERE vessel = ?', vessel) ?? 'null');
  }

  tracker(vessel: string): TrackerRow | undefined {
    return this.db.get<TrackerRow>(
      'SELECT tracker, fingerprint, rebuildFrom FROM level_states WHERE vessel = ?',
      vessel,
    );
  }

  /** Every vessel that ever had a reading, whether or not it is still in the config. */
  known(): { vessel: string; fingerprint: string | null }[] {
    return this.db.all('SELECT vessel, fingerprint FROM level_states');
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

  rebuilt(vessel: string): void {
    this.db.run('UPDATE level_states SET rebuildFrom = NULL WHERE vessel = ?', vessel);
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

  lastHourBefore(vessel: string, time: Instant): Instant | undefined {
    return this.db.value<number>(
      `SELECT max(hour) * ${HOUR} FROM level_hours WHERE vessel = ? AND hour < ?`,
      vessel,
      Math.floor(time / HOUR),
    );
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

  /** Forgets the hours and rejections from `from` up to, and excluding, `to`. */
  clear(vessel: string, from: Instant, to: Instant): void {
    this.db.run('DELETE FROM level_hours WHERE vessel = ? AND hour >= ? AND hour < ?', vessel, from / HOUR, to / HOUR);
    this.db.run('DELETE FROM level_rejects WHERE vessel = ? AND time >= ? AND time < ?', vessel, from, to);
  }
}
