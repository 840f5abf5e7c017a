import { delayPenalty, marksOf } from '../contract/penalty.ts';
import { timeOpen } from '../contract/slots.ts';
import type { Instant } from '../core/clock.ts';
import type { Contract, Severity } from '../core/config/contract.ts';
import { conflict, found, invalid } from '../core/errors.ts';
import { Decimal, toAmount } from '../core/model/money.ts';
import type { Order } from '../core/model/orders.ts';
import type { Penalty, Proposal } from '../core/model/penalties.ts';
import { digest } from '../core/secrets.ts';
import { type Text, untranslated } from '../core/text.ts';
import { dayOf } from '../core/time.ts';
import { chargedTerms } from '../reorder/penalties/delay.ts';
import { proposePenalty } from '../reorder/penalties/proposals.ts';
import type { Context } from '../store/context.ts';
import * as say from './phrases.ts';
import { termsAt } from './terms/history.ts';
import { warrantiesOf } from './terms/warranties.ts';

function warrantyMarks(context: Context, contract: Contract, order: Order, { source }: Penalty): Text[] {
  const defect = context.defects.ofOrder(order.id).find(({ id }) => source === `defect:${id}`);
  const warranty = warrantiesOf(context, contract).findLast((each) => (each.order ?? order.number) === order.number);
  if (!defect || !warranty) return [];
  const day = dayOf(defect.since, order.terms.timezone);
  return day > warranty.until ? [say.afterWarranty({ day, until: warranty.until })] : [];
}

/** What a manager should weigh: the legal marks that it reaches with the earlier ones that stand, and the warranty. */
export function marksFor(context: Context, penalty: Penalty): Text[] {
  const { penalties, config, orders } = context;
  const order = orders.get(penalty.order ?? 0);
  const configured = config.contracts.get(penalty.contract);
  const contract = order ? chargedTerms(context, order).contract : configured;
  if (!contract || (penalty.state !== 'proposed' && penalty.state !== 'confirmed')) return [];
  const marks = marksOf(contract, penalty, penalties.standingBefore(penalty));
  if (!order || penalty.kind !== 'defect') return marks;
  return [...warrantyMarks(context, configured ?? contract, order, penalty), ...marks];
}

/** A fixed amount by severity; null if the contract names none. */
export function faultProposal(
  contract: Contract,
  severity: Severity,
  fault: Pick<Proposal, 'source' | 'title' | 'time' | 'site'>,
): Proposal | null {
  const amount = contract.faults[severity];
  if (amount === undefined) return null;
  return {
    ...fault,
    kind: 'fault',
    contract: contract.id,
    order: null,
    severity,
    running: false,
    amount: toAmount(new Decimal(amount)),
    working: [say.SEVERITY[severity]({ amount })],
  };
}

function proposeOnce(context: Context, proposal: Proposal, actor: string): Penalty {
  if (proposal.time > context.clock.now()) throw invalid(say.inTheFuture());
  if (context.penalties.bySource(proposal.source)) throw conflict(say.alreadyRecorded());
  proposePenalty(context, proposal, actor);
  return found(context.penalties.bySource(proposal.source), proposal.source);
}

export function recordFault(
  context: Context,
  contract: Contract,
  fault: { severity: Severity; description: string; time: Instant },
  actor: string,
): Penalty {
  const source = `fault:${contract.id}:${digest(`${fault.time} ${fault.description}`)}`;
  const proposal = faultProposal(termsAt(context, contract, fault.time), fault.severity, {
    source,
    title: untranslated(fault.description),
    time: fault.time,
    site: null,
  });
  if (!proposal) throw conflict(say.noSuchRule());
  return proposeOnce(context, proposal, actor);
}

/** Supply is due at once, but only during the station's hours. */
export function recordPumpDelay(
  context: Context,
  contract: Contract,
  delay: { plate: string; from: Instant; until: Instant },
  actor: string,
): Penalty {
  if (contract.kind !== 'fleet' || contract.delay.length === 0) throw conflict(say.noSuchRule());
  if (delay.until > context.clock.now()) throw invalid(say.inTheFuture());
  const terms = { contract: termsAt(context, contract, delay.from), timezone: context.config.timezone };
  const closed = Math.max(0, delay.until - delay.from) - timeOpen(terms, delay.from, delay.until);
  const { amount, working } = delayPenalty(terms, {
    due: delay.from + closed,
    until: delay.until,
    endedBy: 'delivery',
    fossil: null,
  });
  if (amount === '0.00') throw invalid(say.nothingToCharge());
  const about = {
    source: `pump:${contract.id}:${delay.from}:${delay.plate}`,
    title: say.pumpDelay({ plate: delay.plate }),
    time: delay.until,
  };
  const steps = closed > 0 ? [say.closedHours({ span: closed }), ...working] : working;
  return proposeOnce(
    context,
    {
      ...about,
      kind: 'delay',
      contract: contract.id,
      order: null,
      site: null,
      severity: null,
      running: false,
      amount,
      working: steps,
    },
    actor,
  );
}
