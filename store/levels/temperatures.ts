import type { Day } from '../../core/time.ts';
import type { Database } from '../database.ts';

const HALF_THE_DAY = 12;
/** Night, morning, afternoon and evening, each as six bits of a day's hours. */
const QUARTERS = [0, 6, 12, 18].map((first) => 0b111111 << first);

/** A thermometer heard only at noon would make every day look warm. One heard every six hours is enough. */
const coversTheDay = (hours: number, count: number): boolean =>
  count >= HALF_THE_DAY || QUARTERS.every((quarter) => (hours & quarter) !== 0);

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
      if (source === 'modelled' || coversTheDay(hours, count)) means.set(day, total / count);
    }
    return means;
  }
}
