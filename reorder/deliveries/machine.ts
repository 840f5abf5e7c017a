import type { Instant } from '../../core/clock.ts';
import { conflict, invalid } from '../../core/errors.ts';
import type { Delivery, DeliveryNote, DeliveryState, SensorEvidence } from '../../core/model/deliveries.ts';
import type { Order } from '../../core/model/orders.ts';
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
}

export type DeliveryEvent =
  | { type: 'detect'; sensor: SensorEvidence }
  | { type: 'retract' }
  /** `oversized` is for more than the vessel holds, which only a stated reason gets accepted. */
  | ({ type: 'note'; oversized: boolean; reason: string } & Noted)
  | ({ type: 'correct'; wasTooWet: boolean } & Noted)
  | { type: 'decide'; decision: Decision; remark: string; oversized: boolean }
  | { type: 'attach'; file: Delivery['attachments'][number] };

const DECISIONS_IN: Record<DeliveryState, readonly Decision[]> = {
  detected: ['void'],
  noted: ['accepted', 'objected', 'rejected', 'void'],
  objected: ['accepted', 'rejected', 'void'],
  accepted: ['objected', 'void'],
  rejected: ['void'],
  void: [],
};

/** The site may also confirm a refusal that so far only the supplier's note states. */
export const decisionsOn = ({ state, attested }: Delivery): readonly Decision[] =>
  state === 'rejected' && !attested ? ['rejected', ...DECISIONS_IN.rejected] : DECISIONS_IN[state];

/** A driver can correct a note until the site has vouched for it. */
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
  const { note, atSite, tooWet, oversized, reason } = event;
  const noted = { ...delivery, note, attested: atSite, notedAt: now };
  if (tooWet) return { ...noted, state: 'rejected' };
  if (!atSite || (oversized && reason === '')) return { ...noted, state: 'noted' };
  return { ...noted, state: 'accepted', remark: reason || null };
}

function afterCorrection(delivery: Delivery, event: DeliveryEvent & { type: 'correct' }, now: Instant): Delivery {
  const { note, atSite, tooWet, wasTooWet } = event;
  if (!delivery.note || delivery.state === 'void') throw conflict(say.cannotDecide());
  if (!atSite) {
    if (!isOpenToSupplier(delivery)) throw conflict(say.onlySiteCorrects());
    // A claim that is made again, or for more, dates from now: it cannot reach back over the time since.
    const isNewClaim = delivery.state !== 'noted' || note.quantity > delivery.note.quantity;
    return { ...delivery, note, state: tooWet ? 'rejected' : 'noted', notedAt: isNewClaim ? now : delivery.notedAt };
  }
  if (tooWet || wasTooWet) return { ...delivery, note, state: tooWet ? 'rejected' : 'accepted', attested: true };
  return { ...delivery, note };
}

function afterDecision(delivery: Delivery, event: DeliveryEvent & { type: 'decide' }): Delivery {
  const { decision, remark, oversized } = event;
  if (!decisionsOn(delivery).includes(decision))
    throw conflict(delivery.state === 'detected' ? say.needsNote() : say.cannotDecide());
  if (remark === '' && decision !== 'accepted') throw invalid(say.needsRemark());
  if (remark === '' && oversized) throw invalid(say.oversizedNeedsReason());
  const attested = delivery.attested || decision === 'accepted' || decision === 'rejected';
  // Voiding a note says nothing against the rise, which the caller keeps as a delivery of its own.
  const sensor = decision === 'void' && delivery.note ? null : delivery.sensor;
  return { ...delivery, state: decision, attested, sensor, remark: remark || null };
}

/** The only place where a delivery's state changes. docs/orders.md has the diagram. */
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
    case 'attach':
      if (delivery.state === 'void') throw conflict(say.cannotDecide());
      if (delivery.attachments.length >= MOST_ATTACHMENTS)
        throw conflict(say.tooManyAttachments({ count: MOST_ATTACHMENTS }));
      return { ...delivery, attachments: [...delivery.attachments, event.file] };
  }
}
