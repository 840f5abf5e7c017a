import type { Day } from '../../core/time.ts';
import type { Database } from '../database.ts';

const BLOCK_DAYS = 128;
const BYTES_PER_DAY = 8;
const OFFSETS = { use: 0, level: 4 };

/** Consecutive days from `first`; NaN where nothing is known. */
export interface DailySeries {
  first: Day;
  values: Float64Array;
}

export interface DayFigures {
  use: number;
  level: number;
}

const viewOf = (data: Uint8Array): DataView => new DataView(data.buffer, data.byteOffset, data.byteLength);
// All bits set is a NaN.
const emptyBlock = (): Uint8Array => new Uint8Array(BLOCK_DAYS * BYTES_PER_DAY).fill(0xff);

/** Daily use and closing level, packed so that the engine reads a year in three rows. */
export class Days {
  constructor(private readonly db: Database) {}

  set(vessel: string, days: ReadonlyMap<Day, DayFigures>): void {
    const blocks = new Map<number, Uint8Array>();
    for (const [day, { use, level }] of days) {
      const block = Math.floor(day / BLOCK_DAYS);
      const data = blocks.get(block) ?? this.block(vessel, block);
      blocks.set(block, data);
      viewOf(data).setFloat32((day % BLOCK_DAYS) * BYTES_PER_DAY + OFFSETS.use, use, true);
      viewOf(data).setFloat32((day % BLOCK_DAYS) * BYTES_PER_DAY + OFFSETS.level, level, true);
    }
    for (const [block, data] of blocks) this.write(vessel, block, data);
  }

  clearFrom(vessel: string, day: Day): void {
    const block = Math.floor(day / BLOCK_DAYS);
    const kept = this.block(vessel, block).fill(0xff, (day % BLOCK_DAYS) * BYTES_PER_DAY);
    this.db.run('DELETE FROM level_days WHERE vessel = ? AND block >= ?', vessel, block);
    if (kept.some((byte) => byte !== 0xff)) this.write(vessel, block, kept);
  }

  rescale(vessel: string, factor: number): void {
    const rows = this.db.tuples<[block: number, data: Uint8Array]>(
      'SELECT block, data FROM level_days WHERE vessel = ?',
      vessel,
    );
    for (const [block, data] of rows) {
      const view = viewOf(data);
      for (let at = 0; at < data.byteLength; at += Float32Array.BYTES_PER_ELEMENT)
        view.setFloat32(at, factor * view.getFloat32(at, true), true);
      this.write(vessel, block, data);
    }
  }

  /** From the first stored block at or after `from`, up to and excluding `to`. */
  series(vessel: string, figure: keyof DayFigures, from: Day, to: Day): DailySeries {
    const rows = this.db.tuples<[block: number, data: Uint8Array]>(
      'SELECT block, data FROM level_days WHERE vessel = ? AND block BETWEEN ? AND ? ORDER BY block',
      vessel,
      Math.floor(from / BLOCK_DAYS),
      Math.floor(to / BLOCK_DAYS),
    );
    const first = Math.min(to, Math.max(from, rows[0] ? rows[0][0] * BLOCK_DAYS : to));
    const values = new Float64Array(to - first).fill(Number.NaN);
    const offset = OFFSETS[figure];
    for (const [block, data] of rows) {
      const view = viewOf(data);
      const end = Math.min(to, (block + 1) * BLOCK_DAYS);
      for (let day = Math.max(first, block * BLOCK_DAYS); day < end; day++)
        values[day - first] = view.getFloat32((day % BLOCK_DAYS) * BYTES_PER_DAY + offset, true);
    }
    return { first, values };
  }

  private block(vessel: string, block: number): Uint8Array {
    return (
      this.db.value<Uint8Array>('SELECT data FROM level_days WHERE vessel = ? AND block = ?', vessel, block) ??
      emptyBlock()
    );
  }

  private write(vessel: string, block: number, data: Uint8Array): void {
    this.db.run(
      'INSERT INTO level_days VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data',
      vessel,
      block,
      data,
    );
  }
}
