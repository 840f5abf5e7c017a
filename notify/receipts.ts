import { randomUUID } from 'node:crypto';
import type { OrderSheet } from '../core/model/order-sheet.ts';
import type { Order } from '../core/model/orders.ts';
import type { Text } from '../core/text.ts';
import type { Context } from '../store/context.ts';
import { SYSTEM } from '../store/ledger/ledger.ts';
import { type Notice, withoutSecrets } from '../store/notices/outbox.ts';
import { subjectOf } from './letter.ts';
import type { MailResult } from './mail.ts';
import { type Item, isOrderPurpose } from './parcels.ts';
import * as say from './phrases.ts';
import { retryRefused } from './retries.ts';

export interface ReceiptLinks {
  sheetFor(order: Order, linkToken: string | null): OrderSheet;
  /** Runs in the transaction that marks the notice as sent, to all its addresses or to some. */
  sent(notice: Notice, asSent: Order, counts: boolean): void;
}

/** What the other side answered to one try. */
export interface Outcome extends MailResult {
  /** Enough addresses now have it for an order's deadline to start. */
  counts: boolean;
  /** Of the whole message. */
  sha256: string;
  /** What the message said about this notice. */
  textFor(notice: Notice): string;
}

/** Records the answer to a try: the proof for those who took it, and another try for the rest. Call in a transaction. */
export function recordAnswer(context: Context, links: ReceiptLinks, item: Item, outcome: Outcome): void {
  const { outbox, alerts } = context;
  const { notice, order } = item;
  const { accepted, refused } = outcome;
  const served = [...(notice.served ?? []), ...accepted];
  const counted = notice.counted === true || outcome.counts;
  const stillWanted = outbox.get(notice.id)?.state === 'queued';
  const sent = accepted.length > 0 ? keepProof(context, links, item, outcome) : null;
  if (sent && notice.channel === 'email') alerts.set('service', { topic: 'mail' }, null);
  if (order && (counted || refused.length === 0))
    alerts.set('notice-failed', { order: order.id, topic: notice.channel }, null);
  if (refused.length > 0 && stillWanted) {
    const rest = { ...notice, to: refused.map(({ address }) => address), served, counted };
    retryRefused(context, { notice: rest, order }, refused);
  }

  if (!order || !isOrderPurpose(notice.purpose) || notice.counted) return;
  if (counted || sent) links.sent({ ...(sent ?? notice), to: served }, order, counted);
}

/** A mail that only some addresses took is kept as two notices: one sent, and one still queued for the rest. */
function keepProof(context: Context, links: ReceiptLinks, { notice, order }: Item, outcome: Outcome): Notice {
  const { outbox, ledger, alerts, clock } = context;
  const { accepted: to, refused, answer, sha256 } = outcome;
  const said = outcome.textFor(notice);
  // The evidence is shown to people who must not be able to act as the supplier.
  const receipt = { at: clock.now(), answer, text: notice.link ? said.replaceAll(notice.link, '…') : said, sha256 };
  const { id, ...proof }: Notice = { ...withoutSecrets(notice), to, state: 'sent', error: null, receipt };
  const sent = refused.length === 0 ? outbox.save({ ...proof, id }) : outbox.add({ ...proof, uid: randomUUID() });
  for (const topic of notice.target ? [notice.target] : to) alerts.set('recipient-refused', { topic }, null);

  const about = notice.content?.about ?? (order && `order:${order.id}`);
  const subject = notice.content?.subject ?? orderSubject(links, notice, order);
  if (about && subject) {
    const text = say.sent({ subject, to: to.join(', '), channel: notice.channel });
    ledger.record(SYSTEM, about, 'notice-sent', text, {
      order: notice.order,
      detail: { notice: sent.uid, ...receipt },
    });
  }
  return sent;
}

function orderSubject(links: ReceiptLinks, { purpose }: Notice, order: Order | undefined): Text | null {
  if (!order || !isOrderPurpose(purpose)) return null;
  const sheet = links.sheetFor(order, null);
  return {
    en: subjectOf(sheet, purpose, 'en'),
    es: subjectOf(sheet, purpose, 'es'),
    ca: subjectOf(sheet, purpose, 'ca'),
  };
}
