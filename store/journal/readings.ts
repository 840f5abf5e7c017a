import type { Instant } from '../../core/clock.ts';
import { groupBy } from '../../core/collections.ts';
import type { Reading } from '../../core/model/readings.ts';
import { DAY } from '../../core/time.ts';
import type { Database } from '../database.ts';
import { Inbox } from './inbox.ts';
import { type Arrival, alike, insertReadings, MOST_AT_ONCE } from './insert-readings.ts';
import { Tail } from './tail.ts';

export interface StoredReading extends Reading {
  /** Tells apart different readings that carry the same time. */
  twin: number;
}

export interface JournalEntry extends StoredReading {
  id: number;
}

/** A place in a vessel's history, which is ordered by time and then twin. */
export type Position = Pick<StoredReading, 'time' | 'twin'>;

const COLUMNS =
  'id, vessel, time, twin, received, quantity, value, unit, source, temperature, batteryVolts, batteryPercent, signal, fault';

/** A commit for so many vessels goes to the inbox first. */
const VESSELS_OF_A_FLOOD = 100;

const isFlood = (arrivals: readonly Arrival[]): boolean =>
  arrivals.length >= VESSELS_OF_A_FLOOD &&
  new Set(arrivals.map(({ reading }) => reading.vessel)).size >= VESSELS_OF_A_FLOOD;

// SQLite hands out a deleted last id again, which would fall behind the cursors. So a last row is blanked instead.
const IS_READING = "vessel != ''";

const unpack = (row: unknown[]): JournalEntry =>
  ({
    id: row[0],
    vessel: row[1],
    time: row[2],
    twin: row[3],
    received: row[4],
    quantity: row[5],
    value: row[6],
    unit: row[7],
    source: row[8],
    temperature: row[9] ?? null,
    batteryVolts: row[10] ?? null,
    batteryPercent: row[11] ?? null,
    signal: row[12] ?? null,
    fault: row[13] ?? null,
  }) as JournalEntry;

// Spelt out, since a spread with more keys takes several times as long.
const entryOf = (id: number, twin: number, reading: Reading): JournalEntry => ({
  id,
  vessel: reading.vessel,
  time: reading.time,
  twin,
  received: reading.received,
  quantity: reading.quantity,
  value: reading.value,
  unit: reading.unit,
  source: reading.source,
  temperature: reading.temperature,
  batteryVolts: reading.batteryVolts,
  batteryPercent: reading.batteryPercent,
  signal: reading.signal,
  fault: reading.fault,
});

/** The journal of raw readings, in order of arrival. */
export class Readings {
  /** How many new readings this process has filed from the inbox. */
  filed = 0;
  readonly inbox: Inbox;
  private readonly tail: Tail<JournalEntry>;

  constructor(private readonly db: Database) {
    this.tail = new Tail(db);
    this.inbox = new Inbox(db);
  }

  /** As `addAll`, for a caller who need not know at once which were new. Returns how many are known to be. */
  accept(arrivals: readonly Arrival[]): number {
    if (arrivals.length === 0) return 0;
    if (this.inbox.size === 0 && !isFlood(arrivals)) return this.addAll(arrivals);
    this.inbox.put(arrivals);
    return 0;
  }

  /** The inbox is on disk already, so this need not wait for it. */
  fileInbox(): void {
    if (!this.inbox.isEmpty) this.filed += this.db.unsyncedTransaction(() => this.addAll(this.inbox.takeAll()));
  }

  /** False if this very reading is already there. One timed by its arrival is always new. */
  add(arrival: Arrival): boolean {
    if (this.insert([arrival], 0)) return true;
    const { reading, timedByArrival = false } = arrival;
    const sameTime = this.db.all<Pick<StoredReading, 'twin' | 'value' | 'unit' | 'quantity' | 'fault'>>(
      'SELECT twin, value, unit, quantity, fault FROM readings WHERE vessel = ? AND time = ?',
      reading.vessel,
      reading.time,
    );
    const known = sameTime.some(
      ({ value, unit, quantity, fault }) =>
        value === reading.value && unit === reading.unit && quantity === reading.quantity && fault === reading.fault,
    );
    const nextTwin = sameTime.reduce((next, { twin }) => Math.max(next, twin + 1), 0);
    return (timedByArrival || !known) && this.insert([arrival], nextTwin);
  }

  /** Within a transaction, the same as adding each in turn, in half the time. Returns how many were new. */
  addAll(arrivals: readonly Arrival[]): number {
    this.catchUp();
    let added = 0;
    let run: Arrival[] = [];
    for (const [index, arrival] of arrivals.entries()) {
      const next = arrivals[index + 1];
      if (run.push(arrival) < MOST_AT_ONCE && next && alike(arrival.reading, next.reading)) continue;
      added += run.length > 1 && this.insert(run, 0) ? run.length : run.filter((each) => this.add(each)).length;
      run = [];
    }
    return added;
  }

  /** Whether this transmission was stored within the last day. */
  hasOrigin(vessel: string, origin: number, now: Instant): boolean {
    this.catchUp();
    const recent = 'SELECT origin FROM readings WHERE vessel = ? AND time > ? ORDER BY time DESC LIMIT 5000';
    return this.db.get(`SELECT 1 FROM (${recent}) WHERE origin = ?`, vessel, now - DAY, origin) !== undefined;
  }

  lastId(): number {
    return this.db.value<number>(`SELECT id FROM readings WHERE ${IS_READING} ORDER BY id DESC LIMIT 1`) ?? 0;
  }

  after(id: number, limit: number): JournalEntry[] {
    return this.tail.after(id, limit) ?? this.select(`id > ? AND ${IS_READING} ORDER BY id LIMIT ?`, id, limit);
  }

  ofVessel(vessel: string, after: Position, before: Instant, limit: number): JournalEntry[] {
    this.catchUp();
    return this.select(
      'vessel = ? AND (time, twin) > (?, ?) AND time < ? ORDER BY time, twin LIMIT ?',
      vessel,
      after.time,
      after.twin,
      before,
      limit,
    );
  }

  newest(vessel: string, limit: number): JournalEntry[] {
    this.catchUp();
    return this.select('vessel = ? ORDER BY time DESC, twin DESC LIMIT ?', vessel, limit);
  }

  /** The vessel's readings that carry this time, of those still in SQLite. */
  at(vessel: string, time: Instant): JournalEntry[] {
    this.catchUp();
    return this.select('vessel = ? AND time = ? ORDER BY twin', vessel, time);
  }

  /** False if it was so already. */
  setVoided(vessel: string, { time, twin }: Position, voided: boolean): boolean {
    const sql = voided
      ? 'INSERT OR IGNORE INTO voided VALUES (?, ?, ?)'
      : 'DELETE FROM voided WHERE vessel = ? AND time = ? AND twin = ?';
    return this.db.run(sql, vessel, time, twin).changes > 0;
  }

  /** Returns a test of whether one of the vessel's readings is voided. */
  voidedOf(vessel: string): (reading: Position) => boolean {
    const rows = this.db.all<Position>('SELECT time, twin FROM voided WHERE vessel = ?', vessel);
    const byTime = groupBy(rows, ({ time }) => time);
    return ({ time, twin }) => byTime.get(time)?.some((row) => row.twin === twin) ?? false;
  }

  /** Deletes up to `limit` old readings with ids below `belowId`, but never one that InfluxDB refused. */
  trim(vessel: string, before: Instant, belowId: number, limit: number): number {
    this.tail.forget();
    const old = 'SELECT id FROM readings WHERE vessel = ? AND time < ? AND id < ? AND id NOT IN influx_refused LIMIT ?';
    return this.db.run(`DELETE FROM readings WHERE id IN (${old})`, vessel, before, belowId, limit).changes;
  }

  /** The new reading gets a new id, so that whoever follows the journal takes it in. */
  replace({ id }: JournalEntry, reading: Reading): void {
    this.add({ reading, timedByArrival: true });
    this.tail.forget();
    this.db.run('DELETE FROM readings WHERE id = ?', id);
  }

  /** Deletes up to `limit` readings of one import, from a time on. Returns the time to go on from, or null when done. */
  removeImported(vessel: string, received: Instant, from: Instant, to: Instant, limit: number): Instant | null {
    this.tail.forget();
    const sql = 'SELECT time FROM readings WHERE vessel = ? AND time > ? AND time <= ? ORDER BY time LIMIT 1 OFFSET ?';
    const next = this.db.value<Instant>(sql, vessel, from, to, limit);
    const own = "vessel = ? AND time >= ? AND time < ? AND source = 'import' AND received = ?";
    const parameters = [vessel, from, next ?? to + 1, received];
    const last = 'id = (SELECT max(id) FROM readings)';
    this.db.run(`DELETE FROM influx_refused WHERE reading IN (SELECT id FROM readings WHERE ${own})`, ...parameters);
    this.db.run(`UPDATE readings SET vessel = '', time = id, value = NULL WHERE ${last} AND ${own}`, ...parameters);
    this.db.run(`DELETE FROM readings WHERE ${own}`, ...parameters);
    return next ?? null;
  }

  /** A few readings from `since` on that InfluxDB has confirmed: the oldest, by arrival and by time. */
  witnesses(confirmedUpTo: number, since: Instant): JournalEntry[] {
    const confirmed = `id <= ? AND ${IS_READING} AND id NOT IN influx_refused`;
    const ends = ['ASC', 'DESC'].flatMap((way) =>
      this.select(`id <= ? AND ${IS_READING} ORDER BY id ${way} LIMIT 1`, confirmedUpTo),
    );
    const oldest = [...new Set(ends.map(({ vessel }) => vessel))].flatMap((vessel) =>
      this.select(`vessel = ? AND time >= ? AND ${confirmed} ORDER BY time LIMIT 1`, vessel, since, confirmedUpTo),
    );
    return [
      ...new Map([...this.confirmed(ends[0]?.id ?? 0, since), ...oldest].map((entry) => [entry.id, entry])).values(),
    ];
  }

  /** The reading with this id, unless it is older than `since` or InfluxDB refused it. */
  confirmed(id: number, since: Instant): JournalEntry[] {
    return this.select(`id = ? AND time >= ? AND ${IS_READING} AND id NOT IN influx_refused`, id, since);
  }

  /** The times of the vessel's readings in a span that InfluxDB has confirmed, in order of time. */
  confirmedTimes(vessel: string, from: Instant, before: Instant, confirmedUpTo: number, limit: number): Instant[] {
    const sql = `SELECT DISTINCT time FROM readings WHERE vessel = ? AND time >= ? AND time < ? AND id <= ?
      AND id NOT IN influx_refused ORDER BY time LIMIT ?`;
    return this.db.tuples<[Instant]>(sql, vessel, from, before, confirmedUpTo, limit).map(([time]) => time);
  }

  forgetRefused(): void {
    this.db.run('DELETE FROM influx_refused');
  }

  markRefused(ids: readonly number[]): void {
    for (const id of ids) this.db.run('INSERT OR IGNORE INTO influx_refused VALUES (?)', id);
  }

  refusedCount(): number {
    return this.db.value<number>('SELECT count(*) FROM influx_refused') ?? 0;
  }

  /** Whoever asks about a vessel, or adds to it, finds all that has been acknowledged. Followers wait for the filing. */
  private catchUp(): void {
    if (this.inbox.used) this.fileInbox();
  }

  private insert(arrivals: readonly Arrival[], twin: number): boolean {
    let id = insertReadings(this.db, arrivals, twin);
    if (id === undefined) return false;
    for (const { reading } of arrivals) this.tail.add(entryOf(id++, twin, reading));
    return true;
  }

  // The driver builds row objects several times slower than JSON.parse does, so a page crosses over as one string.
  private select(condition: string, ...parameters: (string | number)[]): JournalEntry[] {
    const exact = COLUMNS.replace('value', "iif(value IS NULL, NULL, json(printf('%!.17g', value)))");
    const json = this.db.value<string>(
      `SELECT json_group_array(json_array(${exact})) FROM (SELECT * FROM readings WHERE ${condition})`,
      ...parameters,
    );
    return (JSON.parse(json ?? '[]') as unknown[][]).map(unpack);
  }
}
