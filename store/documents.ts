import type { Database, Parameter } from './database.ts';

export interface Page {
  limit: number;
  offset: number;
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

  /** Filters whose value is undefined are left out; one whose value is null takes no parameter. */
  protected page(
    filters: Record<string, Parameter | undefined>,
    orderBy: string,
    page: Page,
  ): { items: T[]; total: number } {
    const used = Object.entries(filters).filter(([, value]) => value !== undefined);
    const condition = used.map(([sql]) => sql).join(' AND ') || '1';
    const parameters = used.flatMap(([, value]) => (value === null || value === undefined ? [] : [value]));
    return {
      items: this.where(`${condition} ORDER BY ${orderBy} LIMIT ? OFFSET ?`, ...parameters, page.limit, page.offset),
      total: this.count(condition, ...parameters),
    };
  }
}
