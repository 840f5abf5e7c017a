import type { Token } from '../../core/model/people.ts';
import type { Database } from '../database.ts';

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

  /** Returns its name as it was written. Undefined if there was none. */
  remove(name: string): string | undefined {
    const known = this.db.value<string>('SELECT name FROM tokens WHERE name = ?', name);
    this.db.run('DELETE FROM tokens WHERE name = ?', name);
    return known;
  }
}
