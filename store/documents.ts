import type { Database, Parameter } from './database.ts';

export interface Page {
  limit: number;
  offset: number;
}

/** Conditions by their SQL. One whose value is undefined is left out; one whose value is null takes no parameter. */
export type Filters = Record<string, Parameter | undefined>;

function sqlOf(filters: Filters): [condition: string, ...parameters: Parameter[]] {
  const used = Object.entries(filters).filter(([, value]) => value !== undefined);
  return [
    used.map(([sql]) => sql).join(' AND ') || '1',
    ...used.flatMap(([, value]) => (value === null || value === undefined ? [] : [value])),
  ];
}

/** A table of JSON documents. Each subclass offers named queries, so that SQL stays in store/ and values go in as parameters. */
export class Documents<T extends { id: number }> {
  constructor(
    protected readonly db: Database,
    private readonly table: string,
  ) {}

  add(fields: Omit<T, 'id'>): T {
    const { id } = this.db.run(`INSERT INTO ${this.table} (doc) VALUES (?)`, JSON.stringify(fields));
    return { ...fields, id } as T;
  }

  save(document: T): T {
    const { id, ...fields } = document;
    this.db.run(`UPDATE ${this.table} SET doc = ? WHERE id = ?`, JSON.stringify(fields), id);
    return document;
  }

  get(id: number): T | undefined {
    return this.where('id = ?', id)[0];
  }

  protected where(condition: string, ...parameters: Parameter[]): T[] {
    const rows = this.db.tuples<[id: number, doc: string]>(
      `SELECT id, doc FROM ${this.table} WHERE ${condition}`,
      ...parameters,
    );
    return rows.map(([id, doc]) => Object.assign(JSON.parse(doc), { id }) as T);
  }

  protected count(condition: string, ...parameters: Parameter[]): number {
    return this.db.value<number>(`SELECT count(*) FROM ${this.table} WHERE ${condition}`, ...parameters) ?? 0;
  }

  protected filtered(filters: Filters, orderBy: string, { limit, offset }: Page): T[] {
    const [condition, ...parameters] = sqlOf(filters);
    return this.where(`${condition} ORDER BY ${orderBy} LIMIT ? OFFSET ?`, ...parameters, limit, offset);
  }

  protected page(filters: Filters, orderBy: string, page: Page): { items: T[]; total: number } {
    return { items: this.filtered(filters, orderBy, page), total: this.count(...sqlOf(filters)) };
  }
}
