import { setTimeout as sleep } from 'node:timers/promises';
import { groupBy } from '../../core/collections.ts';
import type { Database } from '../database.ts';
import type { Arrival } from './insert-readings.ts';

/** In milliseconds: the inbox is filed once the flood has paused for so long, or has gone on for so long. */
const RIPE_AFTER = { pause: 50, flood: 700 };

// This order is stored, so it can only be added to.
const pack = ({ reading, origin = null, timedByArrival = false }: Arrival): unknown[] => [
  reading.vessel,
  reading.time,
  reading.received,
  reading.quantity,
  reading.value,
  reading.unit,
  reading.source,
  reading.temperature,
  reading.batteryVolts,
  reading.batteryPercent,
  reading.signal,
  reading.fault,
  origin,
  timedByArrival,
];

function unpack(row: unknown[]): Arrival {
  const [vessel, time, received, quantity, value, unit, source, ...rest] = row;
  const [temperature, batteryVolts, batteryPercent, signal, fault, origin, timedByArrival] = rest;
  const health = { temperature, batteryVolts, batteryPercent, signal, fault };
  const reading = { vessel, time, received, quantity, value, unit, source, ...health };
  return { reading, origin, timedByArrival } as Arrival;
}

/**
 * Where a flood from many vessels is saved for a moment. In the journal, each vessel of a commit rewrites a page of the
 * index; here the whole commit is one row. Filed later and together, a vessel's readings share their page.
 */
export class Inbox {
  /** Whether this process has put anything here. Others only read the journal, and may not be able to write. */
  used = false;
  private readonly rows = new Map<number, readonly Arrival[]>();
  private rollbacks = 0;
  /** On the monotonic clock. */
  private putAt = { first: 0, last: 0 };

  constructor(private readonly db: Database) {}

  get isEmpty(): boolean {
    return this.db.value('SELECT 1 FROM inbox LIMIT 1') === undefined;
  }

  get size(): number {
    let size = 0;
    for (const arrivals of this.remembered.values()) size += arrivals.length;
    return size;
  }

  /** Resolves once it is time to file what is here, and at once if nothing was put lately. */
  async ripe(): Promise<void> {
    const latest = this.putAt.first + RIPE_AFTER.flood;
    const wait = (): number => Math.min(this.putAt.last + RIPE_AFTER.pause, latest) - performance.now();
    while (wait() > 0) await sleep(wait());
  }

  put(arrivals: readonly Arrival[]): void {
    this.used = true;
    this.putAt.last = performance.now();
    if (this.remembered.size === 0) this.putAt.first = this.putAt.last;
    const { id } = this.db.run('INSERT INTO inbox (arrivals) VALUES (?)', JSON.stringify(arrivals.map(pack)));
    this.remembered.set(id, arrivals);
  }

  /** Vessel by vessel, and each one's in order of arrival. Call it in the transaction that files them. */
  takeAll(): Arrival[] {
    const ids = this.db.tuples<[number]>('SELECT id FROM inbox ORDER BY id');
    const arrivals = ids.flatMap(([id]) => this.remembered.get(id) ?? this.read(id));
    this.db.run('DELETE FROM inbox');
    this.remembered.clear();
    return [...groupBy(arrivals, ({ reading }) => reading.vessel).values()].flat();
  }

  /** What was put, by row, so that it is only read back after a crash, or a rollback that may have changed the rows. */
  private get remembered(): Map<number, readonly Arrival[]> {
    if (this.rollbacks !== this.db.rollbacks) this.rows.clear();
    this.rollbacks = this.db.rollbacks;
    return this.rows;
  }

  private read(id: number): Arrival[] {
    const json = this.db.value<string>('SELECT arrivals FROM inbox WHERE id = ?', id) ?? '[]';
    return (JSON.parse(json) as unknown[][]).map(unpack);
  }
}
