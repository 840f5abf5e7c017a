import type { Instant } from '../core/clock.ts';
import type { Reading } from '../core/reading.ts';
import { DAY } from '../core/time.ts';
import type { Database } from './database.ts';

export interface StoredReading extends Reading {
  /** Tells apart different readings that carry the same time. */
  twin: number;
}

export interface JournalEntry extends StoredReading {
  id: number;
}

/** A place in a vessel's history, which is ordered by time and then twin. */
export type Position = Pick<StoredReading, 'time' | 'twin'>;

type Packed = [
  number,
  string,
  number,
  number,
  number,
  Reading['quantity'],
  number | null,
  string | null,
  Reading['source'],
  ...(number | string | null)[],
];

const COLUMNS =
  'id, vessel, time, twin, received, quantity, value, unit, source, temperature, batteryVolts, batteryPercent, signal, fault';
const INSERT = `INSERT INTO readings (vessel, time, twin, received, quantity, value, unit, source, origin, temperature, batteryVolts, batteryPercent, signal, fault)
  VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING`;

function unpack([id, vessel, time, twin, received, quantity, value, unit, source, ...rest]: Packed): JournalEntry {
  const [temperature, batteryVolts, batteryPercent, signal, fault] = rest as [number, number, number, number, string];
  return {
    id,
    vessel,
    time,
    twin,
    received,
    quantity,
    value,
    unit,
    source,
    temperature,
    batteryVolts,
    batteryPercent,
    signal,
    fault,
  };
}

/** The journal of raw readings, in order of arrival. */
export class Readings {
  constructor(private readonly db: Database) {}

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
    return this.select('id > ? ORDER BY id LIMIT ?', id, limit);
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
    const {
      vessel,
      time,
      received,
      quantity,
      value,
      unit,
      source,
      temperature,
      batteryVolts,
      batteryPercent,
      signal,
      fault,
    } = reading;
    return (
      this.db.run(
        INSERT,
        vessel,
        time,
        twin,
        received,
        quantity,
        value,
        unit,
        source,
        origin,
        temperature,
        batteryVolts,
        batteryPercent,
        signal,
        fault,
      ).changes > 0
    );
  }

  // The driver builds row objects several times slower than JSON.parse does, so a page crosses over as one string.
  private select(condition: string, ...parameters: (string | number)[]): JournalEntry[] {
    const exact = COLUMNS.replace('value', "iif(value IS NULL, NULL, json(printf('%!.17g', value)))");
    const json = this.db.value<string>(
      `SELECT json_group_array(json_array(${exact})) FROM (SELECT * FROM readings WHERE ${condition})`,
      ...parameters,
    );
    return (JSON.parse(json ?? '[]') as Packed[]).map(unpack);
  }
}
