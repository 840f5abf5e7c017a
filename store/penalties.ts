import type { Penalty } from '../core/model/orders.ts';
import { phrase } from '../core/text.ts';
import type { Database } from './database.ts';
import { Documents } from './documents.ts';
import type { Ledger } from './ledger.ts';

export type Proposal = Omit<Penalty, 'id' | 'state' | 'decision'>;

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

  bySource(source: string): Penalty | undefined {
    return this.where('source = ?', source)[0];
  }

  ofContract(contract: string): Penalty[] {
    return this.where('contract = ? ORDER BY id', contract);
  }

  propose(proposal: Proposal, actor: string): Penalty {
    const known = this.bySource(proposal.source);
    const undecided = { ...proposal, state: 'proposed', decision: null } as const;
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
