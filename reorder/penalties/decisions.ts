import { isDecided, type Penalty, type Proposal } from '../../core/model/penalties.ts';
import type { Context } from '../../store/context.ts';
import { assessDelays } from './delay.ts';
import { tellOfOutcome } from './hearing.ts';
import * as say from './phrases.ts';
import { applyToPenalty, askForReview, reconcile, recordOfPenalty } from './proposals.ts';

// What a manager decides. Callers hold the transaction.

export interface Ruling {
  state: 'confirmed' | 'waived';
  reason: string;
  /** The figure that the manager saw. */
  amount?: string | undefined;
}

/** A decision covers the amount and period as they stand. If the breach goes on, the rest becomes a new proposal. */
export function decidePenalty(context: Context, penalty: Penalty, ruling: Ruling, actor: string): Penalty {
  const { state, reason } = ruling;
  const decided = applyToPenalty(context, penalty, { type: 'decide', ...ruling, by: actor });
  const text = say.DECIDED[state]({ amount: decided.amount, reason });
  recordOfPenalty(context, decided, actor, state, text);
  askForReview(context, decided, 'answer', null);
  tellOfOutcome(context, decided, text);
  return decided;
}

function asProposed(penalty: Penalty): Proposal {
  const { source, kind, contract, order, site, title, severity, time, running, amount, working } = penalty;
  return { source, kind, contract, order, site, title, severity, time, running, amount, working };
}

/** Takes a decision back. Whatever the facts still support is proposed again, and that penalty is returned. */
export function revokeDecision(context: Context, penalty: Penalty, reason: string, actor: string): Penalty {
  const { penalties, orders } = context;
  const revoked = applyToPenalty(context, penalty, { type: 'revoke' });
  const text = say.revoked({ amount: penalty.amount, reason });
  recordOfPenalty(context, revoked, actor, 'revoked', text);
  askForReview(context, revoked, 'doubt', null);
  tellOfOutcome(context, revoked, text);
  const order = penalty.kind === 'delay' && penalty.order !== null ? orders.get(penalty.order) : undefined;
  const assessment = penalties.assessmentOf(penalty.source);
  if (order) assessDelays(context, [order], order.createdAt, actor);
  else reconcile(context, penalty.source, assessment === undefined ? asProposed(penalty) : assessment, actor);
  const undecided = penalties.ofSource(penalty.source).filter((each) => !isDecided(each));
  return undecided.find(({ state }) => state === 'proposed') ?? revoked;
}
