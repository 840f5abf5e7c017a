import type { PenaltyDocument } from '../core/model/documents.ts';
import type { Order } from '../core/model/orders.ts';
import type { Penalty } from '../core/model/penalties.ts';
import type { Company } from '../core/model/terms.ts';
import { DAY } from '../core/time.ts';
import { chargedTerms } from '../reorder/penalties/delay.ts';
import { transitOf } from '../reorder/penalties/hearing.ts';
import type { Context } from '../store/context.ts';
import type { LedgerEvent } from '../store/ledger/ledger.ts';
import { letterheadOf } from './letterhead.ts';
import { marksFor } from './penalties.ts';
import { supplierOf } from './statements/lines.ts';
import { historyOf } from './terms/history.ts';

/** The curve begins a little before the order, to show why it was placed, and ends a little after it. */
const CURVE_BEFORE = 2 * DAY;
const CURVE_AFTER = DAY;

/** Whom a penalty is against: the supplier of its order, or the one in force when the breach happened. */
export function supplierOfPenalty(context: Context, penalty: Penalty): Company | undefined {
  const order = context.orders.get(penalty.order ?? 0);
  const contract = context.config.contracts.get(penalty.contract) ?? order?.terms.contract;
  return contract
    ? supplierOf(context, historyOf(context, contract), order, penalty.time)
    : context.terms.of(penalty.contract)?.findLast(({ from }) => from <= penalty.time)?.terms.supplier;
}

/** A supplier learns of a penalty when a manager sends it, or confirms it: what is deducted can always be opened. */
export const isShownTo = (context: Context, penalty: Penalty, supplier: string | null): boolean =>
  (penalty.sent?.supplier ?? (penalty.state === 'confirmed' && supplierOfPenalty(context, penalty)?.id)) === supplier;

function curveOf({ config, levels, clock }: Context, order: Order | undefined): PenaltyDocument['curve'] {
  const vessel = config.vessels.get(order?.vessel ?? '');
  if (!order || !vessel) return null;
  const end = order.deliveredAt ?? order.closedAt ?? clock.now();
  const points = levels.hours(vessel.id, order.createdAt - CURVE_BEFORE, end + CURVE_AFTER);
  return { points, capacity: vessel.capacity, unit: vessel.unit };
}

const eventsOf = ({ ledger }: Context, { id, order }: Penalty): LedgerEvent[] =>
  order === null ? ledger.about(`penalty:${id}`) : ledger.ofOrder(order);

export function evidenceFor(context: Context, penalty: Penalty): PenaltyDocument {
  const { config, orders, outbox, deliveries, clock } = context;
  const order = orders.get(penalty.order ?? 0);
  // The file number and the clauses may have been added to the config after the order was placed.
  const contract = config.contracts.get(penalty.contract) ?? order?.terms.contract;
  const letterhead = contract
    ? letterheadOf(context, contract)
    : { buyer: config.organisation, contractName: penalty.contract, fileNumber: null, issued: clock.now() };
  return {
    ...letterhead,
    timezone: order?.terms.timezone ?? config.timezone,
    penalty,
    order,
    supplier: supplierOfPenalty(context, penalty) ?? { id: '', name: '—' },
    clause: contract?.clauses?.[penalty.kind],
    delayRules: (order ? chargedTerms(context, order).contract : contract)?.delay ?? [],
    marks: marksFor(context, penalty),
    transit: transitOf(context, penalty),
    notices: outbox
      .ofOrder(order?.id ?? 0)
      .flatMap(({ purpose, channel, to, receipt }) =>
        receipt && purpose !== 'alert' ? [{ purpose, channel, to, ...receipt }] : [],
      ),
    deliveries: deliveries.ofOrder(order?.id ?? 0).filter(({ state }) => state !== 'void'),
    curve: curveOf(context, order),
    events: eventsOf(context, penalty),
  };
}

/** Events that tell of the buyer's own budget and second thoughts. */
const INTERNAL_EVENTS = ['held', 'approved', 'released', 'penalty-questioned'];

/** The same proposal as the supplier gets it: without the legal marks, the buyer's doubts, or penalties never sent. */
export function evidenceForSupplier(context: Context, penalty: Penalty): PenaltyDocument {
  const isOtherPenalty = (subject: string): boolean =>
    subject.startsWith('penalty:') && subject !== `penalty:${penalty.id}`;
  const events = eventsOf(context, penalty).filter(
    ({ type, subject }) => !INTERNAL_EVENTS.includes(type) && !isOtherPenalty(subject),
  );
  return { ...evidenceFor(context, { ...penalty, doubt: null }), marks: [], events };
}
