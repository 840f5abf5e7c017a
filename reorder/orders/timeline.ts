import type { Order } from '../../core/model/orders.ts';
import { unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import type { OrderEvent } from './machine.ts';
import * as say from './phrases.ts';

export interface Entry {
  /** Programs read these names, so a released one never changes. */
  type: string;
  text: Text;
  detail?: unknown;
}

/** What the order's timeline says of an event. Null for bookkeeping that is no news. */
export function entryFor(event: OrderEvent, before: Order, after: Order): Entry | null {
  const zone = after.terms.timezone;
  const due = after.deadline?.due ?? 0;
  switch (event.type) {
    case 'hold':
      return before.state === after.state ? null : { type: 'held', text: say.held({ why: event.reason }) };
    case 'approve':
      return { type: 'approved', text: say.approved() };
    case 'release':
      return { type: 'released', text: say.released() };
    case 'notify':
      return { type: 'notified', text: say.notified({ how: event.how, due, zone }), detail: { time: event.time } };
    case 'lose-notice': {
      const restart = event.toldAt === null ? say.toBeToldAgain() : say.toldLater({ time: event.toldAt, due, zone });
      return { type: 'notice-lost', text: joinTexts([restart, say.noticeLost({ reason: event.reason })]) };
    }
    case 'escalate':
      return { type: 'escalated', text: say.escalated({ why: event.why }) };
    case 'relax':
      return { type: 'relaxed', text: say.relaxed({ why: event.why }) };
    case 'restart':
      return { type: 'restarted', text: say.restarted({ time: event.time, due, zone }) };
    case 'remove-missing':
      return { type: 'not-delivered-removed', text: say.missingRemoved({ time: before.missingAt ?? 0, zone }) };
    case 'amend':
    case 'restore': {
      const why = event.type === 'amend' ? event.why : say.sizedAgain();
      const quantities = { before: before.quantity, quantity: after.quantity };
      const text = say.amended({ ...quantities, unit: unitLabel(after.unit), why });
      return { type: 'amended', text, detail: quantities };
    }
    case 'acknowledge':
      return { type: 'acknowledged', text: say.acknowledged() };
    case 'promise':
      return { type: 'arrival', text: say.arrivalGiven({ time: event.arrivalAt, zone }) };
    case 'excuse':
      return { type: 'excused', text: say.excused({ ...event.period, zone }) };
    case 'remove-excuse':
      return { type: 'excuse-removed', text: say.excuseRemoved({ reason: event.period.reason }) };
    case 'record-fossil': {
      const { litres, pricePerLitre: price } = event.fossil;
      return { type: 'fossil', text: say.fossilRecorded({ litres, price }) };
    }
    case 'report-missing':
      return { type: 'not-delivered', text: say.reportedMissing({ time: event.time, zone }) };
    case 'deliver':
    case 'send-back': {
      if (before.state === after.state && before.deliveredAt === after.deliveredAt) return null;
      if (event.type === 'deliver' && event.onClaim) return { type: 'delivered', text: say.closedOnClaim() };
      const sentence = event.type === 'deliver' ? say.delivered : say.sentBack;
      return { type: after.state, text: sentence({ time: event.time, zone }) };
    }
    case 'close-short':
      return { type: 'closed-short', text: say.closedShort({ reason: event.cancellation.reason }) };
    case 'cancel':
      return { type: 'cancelled', text: say.cancelled({ reason: event.cancellation.reason }) };
    case 'reopen':
      return { type: 'reopened', text: event.why ? say.reinstated({ why: event.why }) : say.reopened() };
    case 'lapse':
      return { type: 'cancelled', text: say.cancelled({ reason: say.superseded() }) };
    case 'told':
    case 'rest-on':
    case 'follow-up':
    case 'count':
      return null;
  }
}
