import type { Day } from '../../core/time.ts';
import type { Database } from '../database.ts';

/** Each is a set of a day's hours, with one bit for each hour since midnight. */
export interface ServiceHours {
  above: number;
  below: number;
  live: number;
}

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
    // One JSON text is read several times faster than a row for each vessel.
    const sql = `SELECT json_group_array(json_array(vessel, above & ~below, below, live)) FROM service_days WHERE day = ?`;
    const rows: [string, number, number, number][] = JSON.parse(this.db.value<string>(sql, day) ?? '[]');
    return new Map(rows.map(([vessel, above, below, live]) => [vessel, { above, below, live }]));
  }
}
