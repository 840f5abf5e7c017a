import type { Instant } from '../core/clock.ts';
import type { Limits } from '../core/model/limits.ts';
import type { Penalty, PenaltyState, Proposal } from '../core/model/orders.ts';
import { digest, newToken } from '../core/secrets.ts';
import { phrase } from '../core/text.ts';
import type { Database } from './database.ts';
import { Documents, type Page } from './documents.ts';
import type { Ledger } from './ledger.ts';
import { withinLimits } from './limits.ts';

export type { Proposal };

export interface PenaltyFilters {
  state?: PenaltyState | undefined;
  contract?: string | undefined;
  /** Only those that a manager has sent to this supplier. */
  sentTo?: string | undefined;
  limits?: Limits | undefined;
}

const proposed = phrase(
  'Penalty of {amount:money} proposed.',
  'Penalidad de {amount:money} propuesta.',
  'Penalitat de {amount:money} proposada.',
);
const recomputed = phrase(
  'Penalty recomputed from {before:money} to {amount:money}; it awaits a decision.',
  'Penalidad recalculada de {before:money} a {amount:money}; queda pendiente de decisión.',
  'Penalitat recalculada de {before:money} a {amount:money}; queda pendent de decisió.',
);
const withdrawn = phrase(
  'Penalty of {amount:money} withdrawn: the facts no longer support it.',
  'Penalidad de {amount:money} retirada: los hechos ya no la sustentan.',
  'Penalitat de {amount:money} retirada: els fets ja no la sustenten.',
);

/** The service only proposes (LCSP 194.2). A changed amount goes back to a person, and the ledger keeps the old one. */
export class Penalties extends Documents<Penalty> {
  constructor(
    db: Database,
    private readonly ledger: Ledger,
  ) {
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
      "doc ->> '$.sent.supplier' = ?": filters.sentTo,
      ...withinLimits('penalties', filters.limits),
    };
    return this.page(conditions, 'id DESC', page);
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

  propose(proposal: Proposal, actor: string): Penalty {
    const known = this.bySource(proposal.source);
    const undecided = {
      ...proposal,
      state: 'proposed',
      decision: null,
      doubt: null,
      sent: null,
      answers: [] as Penalty['answers'],
    } as const;
    if (!known) return this.note(this.add(undecided), actor, 'proposed', proposed({ amount: proposal.amount }));
    const unchanged = known.amount === proposal.amount && known.state !== 'withdrawn';
    // A running penalty grows by itself, which is neither news nor a reason to undo a waiver.
    if (unchanged || (known.running && (proposal.running || known.state === 'waived'))) {
      const updated = { ...known, ...proposal };
      return JSON.stringify(updated) === JSON.stringify(known) ? known : this.save(updated);
    }
    return this.note(
      this.save({ ...undecided, id: known.id }),
      actor,
      'recomputed',
      recomputed({ before: known.amount, amount: proposal.amount }),
    );
  }

  withdraw(source: string, actor: string): void {
    const known = this.bySource(source);
    if (!known || known.state === 'withdrawn') return;
    this.note(
      this.save({ ...known, state: 'withdrawn', running: false }),
      actor,
      'withdrawn',
      withdrawn({ amount: known.amount }),
    );
  }

  note(penalty: Penalty, actor: string, type: string, text: Penalty['title']): Penalty {
    const { amount, working, state } = penalty;
    this.ledger.record(actor, `penalty:${penalty.id}`, `penalty-${type}`, text, {
      order: penalty.order,
      detail: { amount, working, state },
    });
    return penalty;
  }
}
