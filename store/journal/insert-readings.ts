import type { Reading } from '../../core/model/readings.ts';
import type { Database, Parameter } from '../database.ts';

/** A reading on its way into the journal. */
export interface Arrival {
  reading: Reading;
  /** The fingerprint of its transmission, by which a redelivery is known. */
  origin?: number | null;
  timedByArrival?: boolean;
}

// Handing a value to the driver costs more than storing it, so what readings share is handed over once.
const SHARED = ['twin', 'quantity', 'unit', 'source'];
const OWN = ['origin', 'vessel', 'time', 'received', 'value'];
const HEALTH = ['temperature', 'batteryVolts', 'batteryPercent', 'signal', 'fault'];

const marks = (columns: string[]): string => columns.map(() => '?').join(', ');

function statement(rows: number, own: string[]): string {
  const values =
    rows === 1
      ? `VALUES (${marks(SHARED)}, ${marks(own)})`
      : `SELECT ${marks(SHARED)}, * FROM (VALUES ${Array(rows).fill(`(${marks(own)})`)}) WHERE true`;
  return `INSERT INTO readings (${SHARED}, ${own}) ${values} ON CONFLICT DO NOTHING`;
}

export const MOST_AT_ONCE = 20;
const statements = (own: string[]): string[] =>
  Array.from({ length: MOST_AT_ONCE }, (_, index) => statement(index + 1, own));
const [PLAIN, WITH_HEALTH] = [statements(OWN), statements([...OWN, ...HEALTH])];

const hasHealth = ({ reading }: Arrival): boolean =>
  (reading.temperature ?? reading.batteryVolts ?? reading.batteryPercent ?? reading.signal ?? reading.fault) !== null;

export const alike = (a: Reading, b: Reading): boolean =>
  a.quantity === b.quantity && a.unit === b.unit && a.source === b.source;

/**
 * Inserts readings that are `alike` under consecutive ids, and returns the first.
 * If the place of any is taken, none is inserted. More than one needs a transaction.
 */
export function insertReadings(db: Database, arrivals: readonly Arrival[], twin: number): number | undefined {
  const withHealth = arrivals.some(hasHealth);
  const [first, sql] = [arrivals[0]?.reading, (withHealth ? WITH_HEALTH : PLAIN)[arrivals.length - 1]];
  if (!first || !sql) throw new Error(`${arrivals.length} readings do not fit one statement`);
  const parameters: Parameter[] = [twin, first.quantity, first.unit, first.source];
  for (const { reading, origin = null } of arrivals) {
    parameters.push(origin, reading.vessel, reading.time, reading.received, reading.value);
    if (withHealth)
      parameters.push(reading.temperature, reading.batteryVolts, reading.batteryPercent, reading.signal, reading.fault);
  }
  const { changes, id } = db.run(sql, ...parameters);
  if (changes === arrivals.length) return id - changes + 1;
  if (changes > 0) db.run('DELETE FROM readings WHERE id > ?', id - changes);
  return undefined;
}
