import { checkNoteFields, moistureRejection } from '../../contract/acceptance.ts';
import { termsFor } from '../../contract/terms.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOn } from '../../core/config/contract-on.ts';
import { coveredOn, type Vessel } from '../../core/config/model.ts';
import { conflict, found, invalid, invalidField } from '../../core/errors.ts';
import type { Delivery, DeliveryNote } from '../../core/model/deliveries.ts';
import { type Order, startOf } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { DAY, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { coveringContract, draftFor, namedContract } from '../orders/create.ts';
import { wasWithdrawn } from '../orders/machine.ts';
import { alreadyDone, noContract, tooManyEntries } from '../orders/phrases.ts';
import { requireBetween, requireState, TYPING_SLACK } from '../orders/record.ts';
import { type Decision, type DeliveryEvent, newDelivery, nextDelivery } from './machine.ts';
import { riseFor } from './pairing.ts';
import * as say from './phrases.ts';
import { isOversized } from './quantities.ts';
import { carryThrough, recordDelivery, storeDelivery } from './record.ts';
import { keepRise, rejoin } from './rejoin.ts';
import { repeatedBy } from './review.ts';

// What people record about a delivery. Callers hold the transaction.

/** A link cannot be used to fill the database. */
const MOST_NOTES = 20;
const MOST_CORRECTIONS = 20;
/** Past this share of the vessel no reason explains a quantity: it is a slip of the finger. */
const MOST_OVER_CAPACITY = 1.5;
const OLDEST_NOTE = 366 * DAY;
/** Suppliers start their numbering again each year, so a number is a repeat only within this time. */
const NUMBER_LIFE = 180 * DAY;

export interface Author {
  actor: string;
  /** Whether they speak for the site, rather than for the supplier. */
  atSite: boolean;
}

function requireCredible(
  { config }: Context,
  { vessel: id, unit }: Pick<Delivery, 'vessel' | 'unit'>,
  quantity: number,
): void {
  const vessel = config.vessels.get(id ?? '');
  if (vessel && convertStock(quantity, unit, vessel.unit, vessel) > MOST_OVER_CAPACITY * vessel.capacity)
    throw invalidField('quantity', say.tooMuch({ quantity, unit: unitLabel(unit) }));
}

function requireLevelFits({ config }: Context, id: string | null, { levelAfter }: DeliveryNote): void {
  const vessel = config.vessels.get(id ?? '');
  if (vessel && typeof levelAfter === 'number' && levelAfter > vessel.capacity)
    throw invalid(
      say.levelOverCapacity({ level: levelAfter, capacity: vessel.capacity, unit: unitLabel(vessel.unit) }),
    );
}

/** What the site must explain before this note is accepted, if anything. */
function questionOn(context: Context, delivery: Delivery): Text | null {
  if (isOversized(context, delivery)) return say.oversizedNeedsReason();
  // Of two notes that both wait, the site may accept either. A new one waits behind any that is there.
  const first = repeatedBy(context, delivery, delivery.state !== 'detected');
  return first && say.repeatNeedsReason({ number: first.number });
}

/** Refuses a note that cannot be right, and says why the load must go back if it must. */
function checkNote(
  context: Context,
  delivery: Omit<Delivery, 'id'> & { id?: number },
  note: DeliveryNote,
): Text | null {
  const { clock, orders, deliveries } = context;
  const { contract, timezone } = delivery.terms;
  const order = delivery.order === null ? undefined : orders.get(delivery.order);
  const { number, time, quantity } = note;
  checkNoteFields(contract, note);
  requireBetween(time, order ? startOf(order) : clock.now() - OLDEST_NOTE, clock.now(), timezone);
  requireCredible(context, delivery, quantity);
  requireLevelFits(context, delivery.vessel, note);
  const namesakes = deliveries.withNoteNumber(contract.id, number, time - NUMBER_LIFE, time + NUMBER_LIFE);
  if (namesakes.some(({ id }) => id !== delivery.id)) throw conflict(say.duplicateNote({ number }));
  return moistureRejection(contract, note.moisture);
}

function requireTakesNote({ deliveries, orders }: Context, order: Order, note: DeliveryNote): void {
  if (!wasWithdrawn(order)) requireState(order, 'awaiting-notice', 'notified', 'delivered');
  if (deliveries.ofOrder(order.id).length >= MOST_NOTES) throw conflict(tooManyEntries({ count: MOST_NOTES }));
  const successor = order.cancellation?.cause === 'superseded' ? orders.successorOf(order) : undefined;
  const cameForSuccessor = successor?.notifiedAt != null && note.time > successor.notifiedAt + TYPING_SLACK;
  if (cameForSuccessor && successor.supplier.id === order.supplier.id)
    throw conflict(say.belongsToSuccessor({ number: order.number, successor: successor.number }));
}

/** A load with no order falls under the contract of its own day, which may have ended or been replaced since. */
function contractForLoad(context: Context, vessel: Vessel, time: Instant): Contract | undefined {
  const day = dayOf(time, vessel.timezone);
  const wasUnder = ({ id }: Contract): boolean =>
    context.memberships
      .ofContract(id)
      .some((member) => member.vessel === vessel.id && member.from <= time && time < (member.to ?? time + 1));
  const named = namedContract(context, vessel, time);
  if (named && coveredOn(day, vessel, named)) return named;
  const earlier = [...context.config.contracts.values()].map((contract) => contractOn(contract, day));
  return (
    earlier.find((contract) => coveredOn(day, vessel, contract) && wasUnder(contract)) ??
    coveringContract(context, vessel)
  );
}

function blankFor(context: Context, target: Order | Vessel, note: DeliveryNote): Omit<Delivery, 'id'> {
  if ('terms' in target) {
    requireTakesNote(context, target, note);
    return newDelivery(target, target, note.time);
  }
  const contract = contractForLoad(context, target, note.time);
  if (!contract) throw conflict(noContract());
  return newDelivery(draftFor(target, termsFor(contract, target)), undefined, note.time);
}

const wordsFor = ({ unit, terms }: Pick<Delivery, 'unit' | 'terms'>, { number, quantity, time }: DeliveryNote) => ({
  number,
  quantity,
  time,
  unit: unitLabel(unit),
  zone: terms.timezone,
});

/**
 * Notes are evidence for the stock estimate, which is made again from the earliest time that changed. This comes last,
 * since a sensor gives no evidence to the order while its levels wait to be made again.
 */
function restateLevels({ levels, config }: Context, delivery: Delivery, before?: DeliveryNote): Delivery {
  const { note } = delivery;
  const vessel = config.vessels.get(delivery.vessel ?? '');
  if (vessel && note) levels.requestRebuild(vessel.id, Math.min(note.time, before?.time ?? note.time));
  return delivery;
}

/**
 * A note that site staff enter is accepted by that act; a supplier's waits for them. `reason` explains one for more than
 * the vessel holds, or one that looks like another, which otherwise waits too. A note whose `key` is known is
 * one whose answer was lost, and changes nothing.
 */
export function enterNote(
  context: Context,
  target: Order | Vessel,
  note: DeliveryNote,
  by: Author,
  { reason = '', key }: { reason?: string | undefined; key?: string | undefined } = {},
): Delivery {
  const { deliveries, config, clock } = context;
  const { actor, atSite } = by;
  const entered = key && deliveries.withKey('terms' in target ? target : { vessel: target.id }, key);
  if (entered) return entered;
  const blank = blankFor(context, target, note);
  const rejection = checkNote(context, blank, note);
  const tooWet = rejection !== null;
  const order = 'terms' in target ? target : undefined;
  const vessel = config.vessels.get(blank.vessel ?? '');
  const rise = vessel && riseFor(context, vessel, { note, order, atSite, tooWet });
  // A rise that has closed an order stays with it, wherever its note is entered.
  const adopted = rise && order ? { ...rise, order: order.id, orderNumber: order.number } : rise;
  const unnoted = adopted ?? deliveries.add(blank);
  const questioned = questionOn(context, { ...unnoted, note }) !== null;
  const noted = nextDelivery(
    { ...unnoted, key },
    { type: 'note', note, atSite, tooWet, questioned, reason },
    clock.now(),
  );
  const text = say.noted(wordsFor(noted, note));
  const delivery = recordDelivery(context, noted, actor, 'noted', rejection ? joinTexts([text, rejection]) : text);
  return restateLevels(context, delivery);
}

/** The ledger keeps the note as it was; the penalty and the statement follow the new one. */
export function correctNote(
  context: Context,
  delivery: Delivery,
  note: DeliveryNote,
  reason: string,
  by: Author,
): Delivery {
  const before = delivery.note;
  if (!before || delivery.state === 'void') throw conflict(say.cannotDecide());
  if (JSON.stringify(note) === JSON.stringify(before)) throw conflict(alreadyDone());
  const corrections = context.ledger.about(`delivery:${delivery.id}`).filter(({ type }) => type === 'corrected');
  if (!by.atSite && corrections.length >= MOST_CORRECTIONS) throw conflict(say.onlySiteCorrects());
  const tooWet = checkNote(context, delivery, note) !== null;
  const wasTooWet = moistureRejection(delivery.terms.contract, before.moisture) !== null;
  // What the site has already explained is not asked again.
  const isExplained =
    delivery.state === 'accepted' && note.quantity <= before.quantity && questionOn(context, delivery);
  const questioned = !isExplained && questionOn(context, { ...delivery, note }) !== null;
  const event = { type: 'correct', note, atSite: by.atSite, tooWet, wasTooWet, questioned } as const;
  const corrected = nextDelivery(delivery, event, context.clock.now());
  const text = say.corrected({ ...wordsFor(delivery, note), reason });
  const stored = storeDelivery(context, corrected, by.actor, 'corrected', text);
  carryThrough(context, [delivery, stored, ...rejoin(context, stored)], by.actor);
  return restateLevels(context, found(context.deliveries.get(stored.id), stored.id), before);
}

function recordAnswer(context: Context, delivery: Delivery, event: DeliveryEvent, actor: string, text: Text): Delivery {
  const answered = nextDelivery(delivery, event, context.clock.now());
  const stored = storeDelivery(context, answered, actor, answered.state, text);
  carryThrough(context, [stored, ...(answered.sensor ? [] : keepRise(context, delivery))], actor);
  return restateLevels(context, stored);
}

export interface Answer {
  decision: Decision;
  remark: string;
  /** With an objection, what really came. */
  received?: number | undefined;
}

export function decide(context: Context, delivery: Delivery, answer: Answer, actor: string): Delivery {
  const { decision, remark, received: counted } = answer;
  if (counted !== undefined) requireCredible(context, delivery, counted);
  const event = { type: 'decide', decision, remark, counted, question: questionOn(context, delivery) } as const;
  const sentences = [say.DECIDED[decision]({ remark })];
  if (counted !== undefined) sentences.push(say.reallyCame({ quantity: counted, unit: unitLabel(delivery.unit) }));
  return recordAnswer(context, delivery, event, actor, joinTexts(sentences, ' · '));
}

/** The supplier takes back a note that the site has not vouched for. */
export function withdrawNote(context: Context, delivery: Delivery, remark: string, actor: string): Delivery {
  const text = say.withdrawn({ number: delivery.note?.number ?? '', remark });
  return recordAnswer(context, delivery, { type: 'withdraw', remark }, actor, text);
}

/** Accepts a note as one of many, which only one with nothing against it can be. */
export function acceptPlainNote(context: Context, id: number, actor: string): Delivery {
  const delivery = found(context.deliveries.get(id), id);
  if (delivery.state === 'objected' || delivery.doubts.length > 0) throw conflict(say.needsOwnLook());
  return decide(context, delivery, { decision: 'accepted', remark: '' }, actor);
}
