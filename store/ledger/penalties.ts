import type { Instant } from '../../core/clock.ts';
import type { Limits } from '../../core/model/limits.ts';
import type { Penalty, PenaltyState, Proposal } from '../../core/model/penalties.ts';
import { digest, newToken } from '../../core/secrets.ts';
import { withinLimits } from '../accounts/limits.ts';
import type { Database } from '../database.ts';
import { Documents, type Page } from '../documents.ts';

export interface PenaltyFilters {
  state?: PenaltyState | undefined;
  contract?: string | undefined;
  limits?: Limits | undefined;
}

/** Penalties as they stand now; every amount that one has had is in the ledger. */
export class Penalties extends Documents<Penalty> {
  constructor(db: Database) {
    super(db, 'penalties');
  }

  /** The first penalty of a breach. */
  bySource(source: string): Penalty | undefined {
    return this.ofSource(source)[0];
  }

  /** Every penalty of a breach, oldest first. */
  ofSource(source: string): Penalty[] {
    return this.where('source = ? ORDER BY id', source);
  }

  ofOrder(order: number): Penalty[] {
    return this.where('"order" = ? ORDER BY id', order);
  }

  all(): Penalty[] {
    return this.where('1 ORDER BY id');
  }

  /** The contract's proposed and confirmed penalties that came before this one. */
  standingBefore({ contract, id }: Penalty): Penalty[] {
    return this.where("contract = ? AND id < ? AND state IN ('proposed', 'confirmed')", contract, id);
  }

  list(filters: PenaltyFilters, page: Page): { items: Penalty[]; total: number } {
    const conditions = {
      'state = ?': filters.state,
      'contract = ?': filters.contract,
      ...withinLimits('penalties', filters.limits),
    };
    return this.page(conditions, 'id DESC', page);
  }

  /** Those that some supplier may see, and of them the wanted ones, newest first. */
  sentOrConfirmed(
    { state, contract }: PenaltyFilters,
    { limit, offset }: Page,
    isWanted: (penalty: Penalty) => boolean,
  ): { items: Penalty[]; total: number } {
    const all = this.where("doc ->> 'sent' IS NOT NULL OR state = 'confirmed' ORDER BY id DESC").filter(
      (each) => each.state === (state ?? each.state) && each.contract === (contract ?? each.contract) && isWanted(each),
    );
    return { items: all.slice(offset, offset + limit), total: all.length };
  }

  countProposed(limits?: Limits): number {
    return this.list({ state: 'proposed', limits }, { limit: 0, offset: 0 }).total;
  }

  /** What the breach last came to. Null if the facts no longer support it; undefined if it was never assessed. */
  assessmentOf(source: string): Proposal | null | undefined {
    const stored = this.db.value<string>('SELECT assessment FROM breaches WHERE source = ?', source);
    return stored === undefined ? undefined : (JSON.parse(stored) as Proposal | null);
  }

  saveAssessment(source: string, assessment: Proposal | null): void {
    const sql = `INSERT INTO breaches VALUES (?, ?)
      ON CONFLICT DO UPDATE SET assessment = excluded.assessment WHERE assessment != excluded.assessment`;
    this.db.run(sql, source, JSON.stringify(assessment));
  }

  /** Makes the secret of a link to the penalty. Only its hash is kept. */
  newLink(penalty: number, expires: Instant): string {
    const token = newToken();
    this.db.run('INSERT INTO penalty_links VALUES (?, ?, ?)', digest(token), penalty, expires);
    return token;
  }

  byLink(token: string, now: Instant): Penalty | undefined {
    return this.where('id = (SELECT penalty FROM penalty_links WHERE hash = ? AND expires > ?)', digest(token), now)[0];
  }

  ofContract(contract: string): Penalty[] {
    return this.where('contract = ? ORDER BY id', contract);
  }
}
