import { checkNoteFields, moistureRejection } from '../../contract/acceptance.ts';
import { termsFor } from '../../contract/terms.ts';
import type { AttachmentKind } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import { conflict, invalid } from '../../core/errors.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import type { Delivery, DeliveryNote, DeliveryState, Order } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { coveringContract, draftFor } from '../orders/create.ts';
import { alreadyDone, noContract } from '../orders/phrases.ts';
import { requireBetween, requireState } from '../orders/record.ts';
import { SAME_DELIVERY } from './match-rises.ts';
import * as say from './phrases.ts';
import { blankDelivery, recordDelivery } from './review.ts';

// What people record about a delivery. Callers hold the transaction.

const MOST_ATTACHMENTS = 12;
const MOST_NOTES = 20;
/** Loose fuel packs differently from load to load. */
const MOST_OVER_CAPACITY = 1.5;
const SIGNATURES: [type: string, pattern: RegExp][] = [
  ['image/jpeg', /^ffd8ff/],
  ['image/png', /^89504e47/],
  ['image/webp', /^52494646.{8}57454250/],
  ['image/heic', /^.{8}66747970(6865|6d6966)/],
  ['application/pdf', /^25504446/],
];
const NEXT_STATES: Record<DeliveryState, DeliveryState[]> = {
  detected: ['void'],
  noted: ['accepted', 'objected', 'rejected', 'void'],
  objected: ['accepted', 'rejected', 'void'],
  accepted: ['objected', 'void'],
  rejected: ['void'],
  void: [],
};

/** Refuses a note that cannot be right, and says why the load must go back if it must. */
function checkNote(
  context: Context,
  delivery: Omit<Delivery, 'id'> & { id?: number },
  note: DeliveryNote,
): Text | null {
  const { config, clock, orders, deliveries } = context;
  const { contract, timezone } = delivery.terms;
  const order = delivery.order === null ? undefined : orders.get(delivery.order);
  const vessel = config.vessels.get(delivery.vessel ?? '');
  checkNoteFields(contract, note);
  requireBetween(
    note.time,
    order ? Math.min(order.createdAt, order.notifiedAt ?? order.createdAt) : clock.now() - 366 * DAY,
    clock.now(),
    timezone,
  );
  if (
    vessel &&
    convertStock(note.quantity, delivery.unit, vessel.unit, vessel) > MOST_OVER_CAPACITY * vessel.capacity
  ) {
    throw invalid(say.tooMuch({ quantity: note.quantity, unit: unitLabel(delivery.unit) }));
  }
  // Suppliers start their numbering again each year.
  const repeated =
    "contract = ? AND time > ? AND time < ? AND state != 'void' AND id != ? AND doc ->> '$.note.number' = ?";
  if (
    deliveries.count(
      repeated,
      contract.id,
      note.time - 180 * DAY,
      note.time + 180 * DAY,
      delivery.id ?? 0,
      note.number,
    ) > 0
  ) {
    throw conflict(say.duplicateNote({ number: note.number }));
  }
  return moistureRejection(contract, note.moisture);
}

/** A note that site staff enter is accepted by that act; a supplier's waits for them. */
export function enterNote(
  context: Context,
  target: Order | Vessel,
  note: DeliveryNote,
  by: { actor: string; atSite: boolean },
): Delivery {
  const { deliveries } = context;
  let blank: Omit<Delivery, 'id'>;
  if ('terms' in target) {
    requireState(target, 'awaiting-notice', 'notified', 'delivered');
    if (deliveries.ofOrder(target.id).length >= MOST_NOTES) throw conflict(say.tooManyEntries({ count: MOST_NOTES }));
    blank = blankDelivery(target, target, note.time);
  } else {
    const contract = coveringContract(context, target);
    if (!contract) throw conflict(noContract());
    blank = blankDelivery(draftFor(target, termsFor(contract, target)), undefined, note.time);
  }
  const rejection = checkNote(context, blank, note);
  const apart = ({ time }: Delivery): number => Math.abs(time - note.time);
  const [seen] = (blank.vessel === null || rejection ? [] : deliveries.ofVessel(blank.vessel))
    .filter(
      (known) =>
        known.state === 'detected' &&
        ((known.order !== null && known.order === blank.order) ||
          (known.order === null && apart(known) <= SAME_DELIVERY)),
    )
    .sort((a, b) => apart(a) - apart(b));
  const state = rejection ? 'rejected' : by.atSite ? 'accepted' : 'noted';
  const delivery: Delivery = {
    ...(seen ?? deliveries.add(blank)),
    order: blank.order,
    orderNumber: blank.orderNumber,
    note,
    state,
    attested: by.atSite,
  };
  const text = say.noted({
    number: note.number,
    quantity: note.quantity,
    time: note.time,
    unit: unitLabel(blank.unit),
    zone: blank.terms.timezone,
  });
  return recordDelivery(context, delivery, by.actor, 'noted', rejection ? joinTexts([text, rejection]) : text);
}

/** The ledger keeps the note as it was; the penalty and the statement follow the new one. */
export function correctNote(
  context: Context,
  delivery: Delivery,
  note: DeliveryNote,
  reason: string,
  actor: string,
): Delivery {
  if (!delivery.note || delivery.state === 'void') throw conflict(say.cannotDecide());
  if (JSON.stringify(note) === JSON.stringify(delivery.note)) throw conflict(alreadyDone());
  const rejection = checkNote(context, delivery, note);
  const wasTooWet = moistureRejection(delivery.terms.contract, delivery.note.moisture) !== null;
  const state = rejection ? 'rejected' : wasTooWet ? 'accepted' : delivery.state;
  const values = {
    number: note.number,
    quantity: note.quantity,
    time: note.time,
    unit: unitLabel(delivery.unit),
    zone: delivery.terms.timezone,
  };
  return recordDelivery(
    context,
    { ...delivery, note, state },
    actor,
    'corrected',
    say.corrected({ ...values, reason }),
  );
}

export function decide(
  context: Context,
  delivery: Delivery,
  state: keyof typeof say.DECIDED,
  remark: string,
  actor: string,
): Delivery {
  if (!NEXT_STATES[delivery.state].includes(state))
    throw conflict(delivery.state === 'detected' ? say.needsNote() : say.cannotDecide());
  if (state !== 'accepted' && remark === '') throw invalid(say.needsRemark());
  return recordDelivery(
    context,
    { ...delivery, state, attested: delivery.attested || state === 'accepted', remark: remark || null },
    actor,
    state,
    say.DECIDED[state]({ remark }),
  );
}

/** The type comes from the content, never from the name, so that nothing uploaded can run as a page. */
export function attach(
  context: Context,
  delivery: Delivery,
  file: { kind: AttachmentKind; name: string; data: Buffer },
  actor: string,
): Delivery {
  const start = file.data.subarray(0, 12).toString('hex');
  const type = SIGNATURES.find(([, pattern]) => pattern.test(start))?.[0];
  if (!type) throw invalid(say.badAttachment());
  if (delivery.state === 'void') throw conflict(say.cannotDecide());
  if (delivery.attachments.length >= MOST_ATTACHMENTS)
    throw conflict(say.tooManyAttachments({ count: MOST_ATTACHMENTS }));
  const id = context.deliveries.attach(delivery.id, type, file.data);
  if (id === null) throw conflict(alreadyDone());
  const attachments = [...delivery.attachments, { id, kind: file.kind, name: file.name }];
  return recordDelivery(
    context,
    { ...delivery, attachments },
    actor,
    'attached',
    say.attached({ kind: NOTE_LABELS[file.kind], name: file.name }),
  );
}
