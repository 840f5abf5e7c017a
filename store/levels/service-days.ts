import type { Day } from '../../core/time.ts';
import type { Database } from '../database.ts';

/** Each is a set of a day's hours, with one bit for each hour since midnight. */
export interface ServiceHours {
  above: number;
  below: number;
  live: number;
}

const CELLS_A_ROW = 4;

/** The hour-by-hour record behind the service report. */
export class ServiceDays {
  constructor(private readonly db: Database) {}

  /** `enough` is null while the autonomy is unknown. An hour that was ever short counts as short. */
  mark(vessel: string, day: Day, hour: number, enough: boolean | null, live: boolean): void {
    const bit = 2 ** hour;
    this.db.run(
      `INSERT INTO service_days VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
       SET above = above | excluded.above, below = below | excluded.below, live = live | excluded.live
       WHERE (above | excluded.above, below | excluded.below, live | excluded.live) != (above, below, live)`,
      day,
      vessel,
      enough === true ? bit : 0,
      enough === false ? bit : 0,
      live ? bit : 0,
    );
  }

  lastDay(vessel: string): Day | undefined {
    return this.db.value<Day>('SELECT day FROM service_days WHERE vessel = ? ORDER BY day DESC LIMIT 1', vessel);
  }

  firstDay(): Day | undefined {
    return this.db.value<Day>('SELECT min(day) FROM service_days');
  }

  on(day: Day): Map<string, ServiceHours> {
    // One text is read several times faster than a row for each vessel.
    const sql = `SELECT group_concat(json_quote(vessel) || ',' || (above & ~below) || ',' || below || ',' || live)
      FROM service_days WHERE day = ?`;
    const cells = JSON.parse(`[${this.db.value<string>(sql, day) ?? ''}]`);
    const hours = new Map<string, ServiceHours>();
    for (let at = 0; at < cells.length; at += CELLS_A_ROW)
      hours.set(cells[at], { above: cells[at + 1], below: cells[at + 2], live: cells[at + 3] });
    return hours;
  }
}
