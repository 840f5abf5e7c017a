import { evidenceForSupplier } from '../billing/evidence.ts';
import { conflict, found } from '../core/errors.ts';
import type { Penalty } from '../core/model/penalties.ts';
import { penaltyPdf } from '../exports/penalty-pdf.ts';
import { type Sending, sendPenalty } from '../reorder/penalties/hearing.ts';
import { amountChanged } from '../reorder/penalties/phrases.ts';
import type { Context } from '../store/context.ts';

/** Draws the penalty's PDF in the supplier's language, and sends the two together. */
export async function sendWithEvidence(
  context: Context,
  penalty: Penalty,
  pagesUrl: string,
  actor: string,
): Promise<Sending> {
  const { config, penalties, db } = context;
  const evidence = evidenceForSupplier(context, penalty);
  const supplier = evidence.supplier.id;
  const content = await penaltyPdf(evidence, config.suppliers.get(supplier)?.language ?? config.language);
  const file = { filename: `penalty-${penalty.id}.pdf`, contentType: 'application/pdf', content };
  return db.transaction(() => {
    const current = found(penalties.get(penalty.id), penalty.id);
    // The mail and its PDF must state one amount, and it may have grown while the PDF was drawn.
    if (current.amount !== penalty.amount) throw conflict(amountChanged({ amount: current.amount }));
    return sendPenalty(context, current, { supplier, pagesUrl, file }, actor);
  });
}
