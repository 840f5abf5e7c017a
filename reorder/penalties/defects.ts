import { defectPenalty } from '../../contract/penalty.ts';
import { found } from '../../core/errors.ts';
import type { Defect } from '../../core/model/billing.ts';
import type { Proposal } from '../../core/model/penalties.ts';
import { HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';
import { reconcile } from './proposals.ts';

/** Keeps the defect's penalty in step with the days it has gone uncorrected. */
export function assessDefect(context: Context, defect: Defect, actor: string): void {
  const { since, correctedAt, description } = defect;
  const order = found(context.orders.get(defect.order), defect.order);
  const until = correctedAt ?? Math.max(since, context.clock.sureUntil);
  const { amount, working, terminable } = defectPenalty(order.terms, since, until);
  const proposal: Proposal = {
    source: `defect:${defect.id}`,
    kind: 'defect',
    contract: order.contract,
    order: order.id,
    site: order.place.site,
    title: say.defectTitle({ number: order.number, text: description }),
    severity: null,
    time: correctedAt ?? since,
    running: correctedAt === null && !terminable,
    amount,
    working,
    // Whole hours, or a running penalty would be stored again at every look.
    period: { from: since, until: correctedAt ?? until - ((until - since) % HOUR) },
  };
  reconcile(context, proposal.source, amount === '0.00' ? null : proposal, actor);
}
