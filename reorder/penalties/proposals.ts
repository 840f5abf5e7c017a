import { isDecided, type Penalty, type Proposal } from '../../core/model/penalties.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import { newPenalty, nextPenalty, type PenaltyEvent } from './machine.ts';
import * as say from './phrases.ts';
import { doubtAbout, remainderOf } from './remainder.ts';

// Callers hold the transaction.

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** Stores what the event makes of the penalty, unless that changes nothing. */
export function applyToPenalty({ penalties, clock }: Context, penalty: Penalty, event: PenaltyEvent): Penalty {
  const next = nextPenalty(penalty, event, clock.now());
  return isSame(next, penalty) ? penalty : penalties.save(next);
}

/** The ledger keeps every amount that a penalty has had. */
export function recordOfPenalty({ ledger }: Context, penalty: Penalty, actor: string, type: string, text: Text): void {
  const { id, order, amount, working, state } = penalty;
  ledger.record(actor, `penalty:${id}`, `penalty-${type}`, text, { order, detail: { amount, working, state } });
}

/** Asks a manager to look at the penalty again, or with no text stops asking. */
export function askForReview(context: Context, penalty: Penalty, topic: 'doubt' | 'answer', text: Text | null): void {
  const { id, contract, order, title } = penalty;
  context.alerts.set(
    'penalty-review',
    { contract, order, topic: `${topic}:${id}` },
    text && joinTexts([title, text], '. '),
  );
}

function questionDecisions(context: Context, decided: Penalty[], breach: Proposal | null, actor: string): void {
  for (const [index, penalty] of decided.entries()) {
    const doubt = doubtAbout(penalty, decided.slice(0, index), breach);
    if (isSame(doubt, penalty.doubt)) continue;
    const questioned = applyToPenalty(context, penalty, { type: 'question', doubt });
    if (doubt) recordOfPenalty(context, questioned, actor, 'questioned', doubt);
    askForReview(context, questioned, 'doubt', doubt);
  }
}

function propose(context: Context, open: Penalty | undefined, proposal: Proposal, actor: string): void {
  const { amount } = proposal;
  if (!open) {
    recordOfPenalty(context, context.penalties.add(newPenalty(proposal)), actor, 'proposed', say.proposed({ amount }));
    return;
  }
  const restated = applyToPenalty(context, open, { type: 'restate', proposal });
  // A running penalty grows by itself, which is no news.
  const quiet = open.state === 'proposed' && (open.amount === amount || (open.running && proposal.running));
  if (!quiet) recordOfPenalty(context, restated, actor, 'recomputed', say.recomputed({ before: open.amount, amount }));
}

/** Makes a breach's penalties follow its assessment. Decided ones stay as they are; what is left is one proposal. */
export function reconcile(context: Context, source: string, breach: Proposal | null, actor: string): void {
  const { penalties } = context;
  const known = penalties.ofSource(source);
  if (known.length === 0 && !breach) return;
  penalties.saveAssessment(source, breach);
  const decided = known.filter(isDecided);
  questionDecisions(context, decided, breach, actor);
  const proposed = known.find(({ state }) => state === 'proposed');
  const remainder = remainderOf(breach, decided);
  if (remainder) propose(context, proposed ?? known.find(({ state }) => state === 'withdrawn'), remainder, actor);
  else if (proposed) {
    const withdrawn = applyToPenalty(context, proposed, { type: 'withdraw' });
    recordOfPenalty(context, withdrawn, actor, 'withdrawn', say.withdrawn({ amount: proposed.amount }));
    askForReview(context, withdrawn, 'answer', null);
  }
}

/** States what the whole breach now comes to. It can be called any number of times. */
export function proposePenalty(context: Context, breach: Proposal, actor: string): void {
  reconcile(context, breach.source, breach, actor);
}

/** States that the facts no longer support the breach. A confirmed penalty stays, and a manager is asked. */
export function withdrawPenalty(context: Context, source: string, actor: string): void {
  reconcile(context, source, null, actor);
}
