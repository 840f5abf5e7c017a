import type { Token } from '../core/model/people.ts';
import type { Database } from './database.ts';

type Row = Omit<Token, 'limits' | 'vessels'> & { limits: string | null; vessels: string | null };

const SELECT = 'SELECT name, role, supplier, vessels, limits, createdAt FROM tokens';

const tokenOf = (row: Row): Token => ({
  ...row,
  vessels: JSON.parse(row.vessels ?? 'null'),
  limits: JSON.parse(row.limits ?? 'null'),
});

/** API tokens, kept by the hash of their secret. */
export class Tokens {
  constructor(private readonly db: Database) {}

  all(): Token[] {
    return this.db.all<Row>(`${SELECT} ORDER BY name`).map(tokenOf);
  }

  byHash(hash: string): Token | undefined {
    const row = this.db.get<Row>(`${SELECT} WHERE hash = ?`, hash);
    return row && tokenOf(row);
  }

  add({ name, role, supplier, vessels, limits, createdAt }: Token, hash: string): void {
    const sql =
      'INSERT INTO tokens (name, role, supplier, vessels, limits, hash, createdAt) VALUES (?, ?, ?, ?, ?, ?, ?)';
    this.db.run(sql, name, role, supplier, JSON.stringify(vessels), JSON.stringify(limits), hash, createdAt);
  }

  /** False if there was none of that name. */
  remove(name: string): boolean {
    return this.db.run('DELETE FROM tokens WHERE name = ?', name).changes > 0;
  }
}
