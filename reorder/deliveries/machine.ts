import type { Instant } from '../../core/clock.ts';
import { conflict, invalid, invalidField } from '../../core/errors.ts';
import type { Delivery, DeliveryNote, DeliveryState, SensorEvidence } from '../../core/model/deliveries.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/template.ts';
import { untranslated } from '../../core/text.ts';
import * as say from './phrases.ts';

/** A link cannot be used to fill the disk. */
const MOST_ATTACHMENTS = 12;

export type Decision = 'accepted' | 'objected' | 'rejected' | 'void';

interface Noted {
  note: DeliveryNote;
  /** Whether the site's staff wrote it, rather than the supplier. */
  atSite: boolean;
  tooWet: boolean;
  /** It is for more than the vessel holds, or looks like another note. Only a stated reason gets it accepted. */
  questioned: boolean;
}

export type DeliveryEvent =
  | { type: 'detect'; sensor: SensorEvidence }
  | { type: 'retract' }
  | ({ type: 'note'; reason: string } & Noted)
  | ({ type: 'correct'; wasTooWet: boolean } & Noted)
  /** `counted` is what really came, for an objection. `question` is what an acceptance must answer in its remark. */
  | { type: 'decide'; decision: Decision; remark: string; counted?: number | undefined; question: Text | null }
  | { type: 'withdraw'; remark: string }
  | { type: 'attach'; file: Delivery['attachments'][number] };

const DECISIONS_IN: Record<DeliveryState, readonly Decision[]> = {
  detected: ['void'],
  noted: ['accepted', 'objected', 'rejected', 'void'],
  objected: ['accepted', 'objected', 'rejected', 'void'],
  accepted: ['objected', 'void'],
  rejected: ['void'],
  void: [],
};

/** The site may also confirm a refusal that so far only the supplier's note states. */
export const decisionsOn = ({ state, attested }: Delivery): readonly Decision[] =>
  state === 'rejected' && !attested ? ['rejected', ...DECISIONS_IN.rejected] : DECISIONS_IN[state];

/** A driver can correct or withdraw a note until the site has vouched for it. */
export const isOpenToSupplier = ({ note, state, attested }: Delivery): boolean =>
  note !== null && state !== 'void' && !attested;

/** A delivery before anything is known of it but its place and time. */
export function newDelivery(
  { vessel, place, terms, unit }: Pick<Order, 'vessel' | 'place' | 'terms' | 'unit'>,
  order: Order | undefined,
  time: Instant,
): Omit<Delivery, 'id'> {
  return {
    order: order?.id ?? null,
    orderNumber: order?.number ?? null,
    vessel,
    place,
    contract: terms.contract.id,
    terms,
    unit,
    state: 'detected',
    note: null,
    sensor: null,
    attested: false,
    counted: null,
    disputes: 0,
    notedAt: null,
    time,
    timeBasis: untranslated(''),
    flags: [],
    doubts: [],
    remark: null,
    attachments: [],
  };
}

function afterNote(delivery: Delivery, event: DeliveryEvent & { type: 'note' }, now: Instant): Delivery {
  if (delivery.state !== 'detected') throw conflict(say.cannotDecide());
  const { note, atSite, tooWet, questioned, reason } = event;
  const noted = { ...delivery, note, attested: atSite, notedAt: now };
  if (tooWet) return { ...noted, state: 'rejected' };
  if (!atSite || (questioned && reason === '')) return { ...noted, state: 'noted' };
  return { ...noted, state: 'accepted', remark: reason || null };
}

function afterCorrection(delivery: Delivery, event: DeliveryEvent & { type: 'correct' }, now: Instant): Delivery {
  const { note, atSite, tooWet, wasTooWet, questioned } = event;
  if (!delivery.note || delivery.state === 'void') throw conflict(say.cannotDecide());
  if (!atSite) {
    if (!isOpenToSupplier(delivery)) throw conflict(say.onlySiteCorrects());
    // A claim that is made again, or for more, dates from now: it cannot reach back over the time since.
    const isNewClaim = delivery.state !== 'noted' || note.quantity > delivery.note.quantity;
    return { ...delivery, note, state: tooWet ? 'rejected' : 'noted', notedAt: isNewClaim ? now : delivery.notedAt };
  }
  if (tooWet) return { ...delivery, note, state: 'rejected', attested: true };
  const isSitesWord = wasTooWet || (delivery.attested && delivery.state !== 'rejected');
  return isSitesWord
    ? { ...delivery, note, state: questioned ? 'noted' : 'accepted', attested: true }
    : { ...delivery, note };
}

/** The supplier hears of an objection, of its end, and of the voiding of a note that was theirs. */
function isNewsToSupplier({ state, attested, note }: Delivery, decision: Decision): boolean {
  if (decision === 'void') return note !== null && !attested;
  return decision === 'objected' || (decision === 'accepted' && state === 'objected');
}

function afterDecision(delivery: Delivery, event: DeliveryEvent & { type: 'decide' }): Delivery {
  const { decision, remark, question, counted = null } = event;
  if (!decisionsOn(delivery).includes(decision))
    throw conflict(delivery.state === 'detected' ? say.needsNote() : say.cannotDecide());
  if (remark === '' && decision !== 'accepted') throw invalidField('remark', say.needsRemark());
  if (remark === '' && question) throw invalid(question);
  if (counted !== null && decision !== 'objected') throw invalid(say.countIsForObjection());
  if (
    decision === delivery.state &&
    decision === 'objected' &&
    counted === delivery.counted &&
    remark === delivery.remark
  )
    throw conflict(say.cannotDecide());
  return {
    ...delivery,
    state: decision,
    attested: decision === 'void' ? delivery.attested : decision !== 'objected',
    counted,
    disputes: delivery.disputes + Number(isNewsToSupplier(delivery, decision)),
    // Voiding a note says nothing against the rise, which the caller keeps.
    sensor: decision === 'void' && delivery.note ? null : delivery.sensor,
    remark: remark || null,
  };
}

/** The only place where a delivery's state changes. docs/contributor/life-cycles.md has the diagram. */
export function nextDelivery(delivery: Delivery, event: DeliveryEvent, now: Instant): Delivery {
  switch (event.type) {
    case 'detect':
      return { ...delivery, sensor: event.sensor };
    case 'retract':
      return { ...delivery, sensor: null, state: delivery.note ? delivery.state : 'void' };
    case 'note':
      return afterNote(delivery, event, now);
    case 'correct':
      return afterCorrection(delivery, event, now);
    case 'decide':
      return afterDecision(delivery, event);
    case 'withdraw':
      // What the site says came is not the driver's to take away.
      if (!isOpenToSupplier(delivery) || delivery.counted) throw conflict(say.onlySiteCorrects());
      return { ...delivery, state: 'void', sensor: null, remark: event.remark };
    case 'attach':
      if (delivery.state === 'void') throw conflict(say.cannotDecide());
      if (delivery.attachments.length >= MOST_ATTACHMENTS)
        throw conflict(say.tooManyAttachments({ count: MOST_ATTACHMENTS }));
      return {
        ...delivery,
        attachments: [...delivery.attachments, event.file],
        signedFor: event.file.kind === 'signature' ? delivery.note?.quantity : delivery.signedFor,
      };
  }
}
