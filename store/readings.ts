import type { Instant } from '../core/clock.ts';
import type { Reading } from '../core/reading.ts';
import { DAY } from '../core/time.ts';
import type { Database } from './database.ts';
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
const insertInto = (columns: string[]): string =>
  `INSERT INTO readings (origin, ${columns}) VALUES (?${', ?'.repeat(columns.length)}) ON CONFLICT DO NOTHING`;
const INSERT = insertInto(COLUMNS.split(', ').slice(1, 9));
const INSERT_WITH_HEALTH = insertInto(COLUMNS.split(', ').slice(1));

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

/** The journal of raw readings, in order of arrival. */
export class Readings {
  private readonly tail: Tail<JournalEntry>;

  constructor(private readonly db: Database) {
    this.tail = new Tail(db);
  }

  /** False if this very reading is already there. One timed by its arrival is always new. */
  add(reading: Reading, origin: number | null = null, timedByArrival = false): boolean {
    if (this.insert(reading, 0, origin)) return true;
    const sameTime = this.db.all<Pick<Reading, 'value' | 'unit' | 'quantity' | 'fault'>>(
      'SELECT value, unit, quantity, fault FROM readings WHERE vessel = ? AND time = ?',
      reading.vessel,
      reading.time,
    );
    const known = sameTime.some(
      ({ value, unit, quantity, fault }) =>
        value === reading.value && unit === reading.unit && quantity === reading.quantity && fault === reading.fault,
    );
    return (timedByArrival || !known) && this.insert(reading, sameTime.length, origin);
  }

  /** Whether this transmission was stored within the last day. */
  hasOrigin(vessel: string, origin: number, now: Instant): boolean {
    const recent = 'SELECT origin FROM readings WHERE vessel = ? AND time > ? ORDER BY time DESC LIMIT 5000';
    return this.db.get(`SELECT 1 FROM (${recent}) WHERE origin = ?`, vessel, now - DAY, origin) !== undefined;
  }

  lastId(): number {
    return this.db.value<number>('SELECT max(id) FROM readings') ?? 0;
  }

  after(id: number, limit: number): JournalEntry[] {
    return this.tail.after(id, limit) ?? this.select('id > ? ORDER BY id LIMIT ?', id, limit);
  }

  ofVessel(vessel: string, after: Position, before: Instant, limit: number): JournalEntry[] {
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
    return this.select('vessel = ? ORDER BY time DESC, twin DESC LIMIT ?', vessel, limit);
  }

  setVoided(vessel: string, time: Instant, voided: boolean): boolean {
    const sql = voided
      ? 'INSERT OR IGNORE INTO voided VALUES (?, ?)'
      : 'DELETE FROM voided WHERE vessel = ? AND time = ?';
    return this.db.run(sql, vessel, time).changes > 0;
  }

  voidedTimes(vessel: string): Set<Instant> {
    return new Set(
      this.db.all<{ time: Instant }>('SELECT time FROM voided WHERE vessel = ?', vessel).map((row) => row.time),
    );
  }

  /** Deletes up to `limit` old readings with ids below `belowId`, but never one that InfluxDB refused. */
  trim(vessel: string, before: Instant, belowId: number, limit: number): number {
    this.tail.forget();
    const old = 'SELECT id FROM readings WHERE vessel = ? AND time < ? AND id < ? AND id NOT IN influx_refused LIMIT ?';
    return this.db.run(`DELETE FROM readings WHERE id IN (${old})`, vessel, before, belowId, limit).changes;
  }

  markRefused(ids: readonly number[]): void {
    for (const id of ids) this.db.run('INSERT OR IGNORE INTO influx_refused VALUES (?)', id);
  }

  refusedCount(): number {
    return this.db.value<number>('SELECT count(*) FROM influx_refused') ?? 0;
  }

  private insert(reading: Reading, twin: number, origin: number | null): boolean {
    const { vessel, time, received, quantity, value, unit, source } = reading;
    const { temperature, batteryVolts, batteryPercent, signal, fault } = reading;
    const row = [origin, vessel, time, twin, received, quantity, value, unit, source];
    const hasHealth = (temperature ?? batteryVolts ?? batteryPercent ?? signal ?? fault) !== null;
    if (hasHealth) row.push(temperature, batteryVolts, batteryPercent, signal, fault);
    const { changes, id } = this.db.run(hasHealth ? INSERT_WITH_HEALTH : INSERT, ...row);
    row[0] = id;
    if (changes > 0) this.tail.add(unpack(row));
    return changes > 0;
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
