import { supplierOfPenalty } from '../../billing/evidence.ts';
import { marksFor } from '../../billing/penalties.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import { contractName } from '../../core/config/model.ts';
import type { Penalty } from '../../core/model/penalties.ts';
import type { Text } from '../../core/text.ts';
import { transitOf } from '../../reorder/penalties/hearing.ts';
import type { Context } from '../../store/context.ts';
import { dated } from '../wire.ts';

/** All that a supplier sees of a penalty that was sent to them. */
export function supplierPenaltyView(context: Context, penalty: Penalty) {
  const { id, kind, contract, title, severity, running, amount, working, state, decision, period, sent } = penalty;
  const transit = transitOf(context, penalty);
  const terms = context.config.contracts.get(contract);
  return {
    id,
    kind,
    contract,
    contractName: terms ? contractName(terms) : contract,
    supplierName: supplierOfPenalty(context, penalty)?.name ?? null,
    title,
    severity,
    running,
    amount,
    working,
    state,
    order: context.orders.get(penalty.order ?? 0)?.number ?? null,
    time: dated(penalty.time),
    period: period ? { from: dated(period.from), until: dated(period.until) } : null,
    decision: decision && { ...decision, at: dated(decision.at) },
    sent: sent && transit?.state !== 'refused' ? { at: dated(sent.at), by: sent.by, amount: sent.amount } : null,
    transit: transit && { ...transit, at: dated(transit.at) },
    answers: penalty.answers.map((answer) => ({ ...answer, at: dated(answer.at) })),
    // Whether the council may end the contract, or should think again, is its own business until it says so.
    marks: [] as Text[],
    doubt: null as Text | null,
  };
}

export function penaltyView(context: Context, penalty: Penalty): PenaltyView {
  return { ...supplierPenaltyView(context, penalty), marks: marksFor(context, penalty), doubt: penalty.doubt };
}

/** For the page behind a penalty's link, which has no session to take these from. */
export function linkedPenaltyView(context: Context, penalty: Penalty) {
  const { config } = context;
  return {
    ...supplierPenaltyView(context, penalty),
    language: config.suppliers.get(penalty.sent?.supplier ?? '')?.language ?? config.language,
    buyer: buyerOf(config, config.contracts.get(penalty.contract))?.name ?? null,
    timezone: config.timezone,
  };
}

export type PenaltyView = ReturnType<typeof supplierPenaltyView>;
export type LinkedPenaltyView = ReturnType<typeof linkedPenaltyView>;
