import type { Day } from '../core/time.ts';
import type { Database } from './database.ts';

// A thermometer heard only at noon would make every day look warm.
const FEWEST_HOURS = 12;

/** Daily mean outdoor temperatures per station. */
export class Temperatures {
  constructor(private readonly db: Database) {}

  /** Takes the first measurement of each hour, so that the mean is even over the day and a resend adds nothing. */
  measure(station: string, day: Day, hour: number, celsius: number): void {
    this.db.run(
      `INSERT INTO temperatures VALUES (?, ?, 'measured', ?, ?) ON CONFLICT DO UPDATE
       SET total = total + excluded.total, hours = hours | excluded.hours WHERE hours & excluded.hours = 0`,
      station,
      day,
      celsius,
      2 ** hour,
    );
  }

  setModelled(station: string, day: Day, celsius: number): void {
    this.db.run("INSERT OR REPLACE INTO temperatures VALUES (?, ?, 'modelled', ?, 1)", station, day, celsius);
  }

  /** A day measured on site wins over the weather service's figure. */
  since(station: string, first: Day): Map<Day, number> {
    const rows = this.db.all<{ day: Day; source: string; total: number; hours: number }>(
      'SELECT day, source, total, hours FROM temperatures WHERE station = ? AND day >= ? ORDER BY day, source DESC',
      station,
      first,
    );
    const means = new Map<Day, number>();
    for (const { day, source, total, hours } of rows) {
      const count = hours.toString(2).replaceAll('0', '').length;
      if (source === 'modelled' || count >= FEWEST_HOURS) means.set(day, total / count);
    }
    return means;
  }
}
