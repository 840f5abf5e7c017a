import type { Database } from '../database.ts';

/** Enough for the copy to InfluxDB in a flood. Keeping all that comes while the level cleaner rests costs more than it saves. */
const KEPT = 25_000;
/** Rows are dropped this many at a time, since each drop moves the rest. */
const SLACK = 5000;

/** The rows last appended to a table, so that those who follow it need not read back what was just written. */
export class Tail<Row extends { id: number }> {
  private rows: Row[] = [];
  private rollbacks = 0;

  constructor(private readonly db: Database) {}

  add(row: Row): void {
    // A gap in the ids is another process writing, such as an import.
    if (this.current().at(-1)?.id !== row.id - 1) this.forget();
    if (this.rows.push(row) > KEPT + SLACK) this.rows.splice(0, SLACK);
  }

  /** Some or all of the rows after `id`; undefined where only the database can tell. */
  after(id: number, limit: number): Row[] | undefined {
    const start = id + 1 - (this.current()[0]?.id ?? Number.POSITIVE_INFINITY);
    return start >= 0 && start < this.rows.length ? this.rows.slice(start, start + limit) : undefined;
  }

  forget(): void {
    this.rows = [];
  }

  private current(): Row[] {
    if (this.rollbacks !== this.db.rollbacks) this.forget();
    this.rollbacks = this.db.rollbacks;
    return this.rows;
  }
}
