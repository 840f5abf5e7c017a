import type { ReferencePrice } from '../../core/model/billing.ts';
import type { Day } from '../../core/time.ts';
import type { Database } from '../database.ts';
import type { Page } from '../documents.ts';

/** Published reference prices: a weekly bulletin's by its date, a monthly mean's by the first of its month. */
export class Prices {
  constructor(private readonly db: Database) {}

  /** In one statement, since a history workbook holds thousands. */
  setAll(prices: readonly ReferencePrice[], source: string): void {
    this.db.run(
      `INSERT OR REPLACE INTO prices
       SELECT value ->> 'series', value ->> 'day', value ->> 'value', ? FROM json_each(?)`,
      source,
      JSON.stringify(prices),
    );
  }

  remove(series: string, day: Day): void {
    this.db.run('DELETE FROM prices WHERE series = ? AND day = ?', series, day);
  }

  valuesOf(series: string): Map<Day, string> {
    return new Map(this.db.tuples<[Day, string]>('SELECT day, value FROM prices WHERE series = ?', series));
  }

  onOrBefore(series: string, day: Day): ReferencePrice | undefined {
    return this.db.get(
      'SELECT series, day, value FROM prices WHERE series = ? AND day <= ? ORDER BY day DESC LIMIT 1',
      series,
      day,
    );
  }

  after(series: string, day: Day): ReferencePrice | undefined {
    return this.db.get(
      'SELECT series, day, value FROM prices WHERE series = ? AND day > ? ORDER BY day LIMIT 1',
      series,
      day,
    );
  }

  newest(series: string, { limit, offset }: Page): (ReferencePrice & { source: string })[] {
    return this.db.all(
      'SELECT * FROM prices WHERE series = ? ORDER BY day DESC LIMIT ? OFFSET ?',
      series,
      limit,
      offset,
    );
  }
}
