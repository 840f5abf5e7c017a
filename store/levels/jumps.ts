import type { Instant } from '../../core/clock.ts';
import type { Jump } from '../../core/model/levels.ts';
import type { Database } from '../database.ts';

export interface StoredJump extends Jump {
  id: number;
  vessel: string;
  /** The density with which `quantity` was worked out. */
  density: number;
  /** 1 once later readings or a correction showed that it never happened. */
  gone: number;
  margin: number;
}

/** A quantity worked out again in another unit differs by this share at most, and is no news. */
const ROUNDING = 1e-9;

/** Rises and losses found in the level. Each change waits as unhandled until the orders have taken it in. */
export class Jumps {
  constructor(private readonly db: Database) {}

  /** A jump that overlaps a known one is that jump seen again, and keeps its id. */
  save(vessel: string, jump: Jump, density: number, historic: boolean): number {
    const known = this.overlapping(vessel, jump);
    if (!known) {
      const sql =
        'INSERT INTO level_steps (vessel, kind, start, "end", quantity, margin, density, handled) VALUES (?, ?, ?, ?, ?, ?, ?, ?)';
      return this.db.run(
        sql,
        vessel,
        jump.kind,
        jump.start,
        jump.end,
        jump.quantity,
        jump.margin ?? 0,
        density,
        Number(historic),
      ).id;
    }
    if (
      known.gone ||
      known.start !== jump.start ||
      known.end !== jump.end ||
      Math.abs(known.quantity - jump.quantity) > ROUNDING * jump.quantity
    ) {
      const sql =
        'UPDATE level_steps SET start = ?, "end" = ?, quantity = ?, margin = ?, density = ?, gone = 0, handled = ? WHERE id = ?';
      this.db.run(sql, jump.start, jump.end, jump.quantity, jump.margin ?? 0, density, Number(historic), known.id);
    }
    return known.id;
  }

  overlapping(vessel: string, jump: Jump): StoredJump | undefined {
    const sql = 'SELECT * FROM level_steps WHERE vessel = ? AND kind = ? AND start < ? AND "end" > ? ORDER BY gone, id';
    return this.db.get<StoredJump>(
      sql,
      vessel,
      jump.kind,
      Math.max(jump.end, jump.start + 1),
      jump.start - Number(jump.end === jump.start),
    );
  }

  rescale(vessel: string, factor: number): void {
    this.db.run(
      'UPDATE level_steps SET quantity = quantity * ?1, margin = margin * ?1 WHERE vessel = ?2',
      factor,
      vessel,
    );
  }

  retract(id: number): void {
    this.db.run('UPDATE level_steps SET gone = 1, handled = 0 WHERE id = ? AND gone = 0', id);
  }

  get(id: number): StoredJump | undefined {
    return this.db.get<StoredJump>('SELECT * FROM level_steps WHERE id = ?', id);
  }

  between(vessel: string, from: Instant, to: Instant): StoredJump[] {
    return this.db.all(
      'SELECT * FROM level_steps WHERE vessel = ? AND gone = 0 AND "end" >= ? AND start <= ? ORDER BY start',
      vessel,
      from,
      to,
    );
  }

  unhandled(): StoredJump[] {
    return this.db.all('SELECT * FROM level_steps WHERE handled = 0 ORDER BY gone DESC, start');
  }

  markHandled(id: number): void {
    this.db.run('UPDATE level_steps SET handled = 1 WHERE id = ?', id);
  }
}
