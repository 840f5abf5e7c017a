import { timeThatCounts, verificationFault } from '../../contract/acceptance.ts';
import type { Vessel } from '../../core/config/model.ts';
import { type Delivery, type DeliveryNote, type Doubt, isReceived } from '../../core/model/deliveries.ts';
import { standingNote, whatCame } from '../../core/model/loads.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import type { Order } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { rounded, total } from '../../core/numbers.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { noLoadUntil } from '../lateness/facts.ts';
import { distanceFromRise, ONE_RISE, SAME_DELIVERY } from './pairing.ts';
import * as say from './phrases.ts';
import { isOversized, toleranceOf, weighedRise } from './quantities.ts';
import { firstNoteLike } from './repeats.ts';

/** By now even a small rise would have been confirmed. */
export const SEEN_WITHIN = 30 * HOUR;
/** A truck's certified meter may differ from the order by this share. */
const METER_TOLERANCE = 0.005;
/** Far enough back to take in a rise that a daily sensor spread over the day before. */
const NEIGHBOURHOOD = 48 * HOUR;

type Finding = [Doubt, Text];

/** Whether a note with no rise of its own falls within another delivery's rise, as two drops on one morning do. */
const sharesRise = (noted: Delivery, seen: Delivery): boolean =>
  noted.sensor === null && seen.sensor !== null && distanceFromRise(noted.time, seen.sensor) <= ONE_RISE;

function sensorFinding(context: Context, delivery: Delivery, vessel: Vessel): Finding | null {
  const { note, sensor, unit } = delivery;
  if (!note) return null;
  const near = context.deliveries
    .ofVessel(vessel.id, delivery.time - NEIGHBOURHOOD)
    .filter((other) => other.id !== delivery.id && other.state !== 'void');
  const tolerance = toleranceOf(context, delivery, vessel);
  if (!sensor) {
    if (note.quantity <= tolerance || near.some((other) => sharesRise(delivery, other))) return null;
    // The estimate has taken the note in, so a dip that bears the note out shows no rise.
    const isTakenIn = vessel.heatMeter !== undefined || note.levelAfter !== undefined;
    if (isTakenIn && context.levels.summary(vessel.id)?.source !== 'sensor') return null;
    const size = convertStock(note.quantity, unit, vessel.unit, vessel);
    const watchedUntil = noLoadUntil(context, vessel, { since: note.time - ONE_RISE, size }) ?? 0;
    return watchedUntil > note.time + SEEN_WITHIN ? ['unseen', say.unseen()] : null;
  }
  const sharing = near.filter((other) => sharesRise(other, delivery));
  const noted = note.quantity + total(sharing.map((other) => standingNote(other)?.quantity ?? 0));
  if (Math.abs(noted - sensor.quantity) <= tolerance) return null;
  return ['quantity', say.differsFromSensor({ noted, measured: sensor.quantity, tolerance, unit: unitLabel(unit) })];
}

/** The note that this one seems to repeat: an accepted one, or unless `ofAccepted`, one that was entered before it. */
export function repeatedBy(
  { deliveries, orders, config }: Context,
  delivery: Delivery,
  ofAccepted = false,
): DeliveryNote | null {
  const vessel = config.vessels.get(delivery.vessel ?? '');
  if (!vessel || !delivery.note) return null;
  const notedAt = delivery.notedAt ?? Number.POSITIVE_INFINITY;
  const isEarlier = (other: Delivery): boolean => ((other.notedAt ?? 0) - notedAt || other.id - delivery.id) < 0;
  const others = deliveries
    .ofVessel(vessel.id, delivery.note.time - SAME_DELIVERY)
    .filter((other) => other.state === 'accepted' || (!ofAccepted && isEarlier(other)));
  const expectedOf = ({ order, unit }: Delivery): number =>
    orders.get(order ?? 0)?.quantity ?? convertStock(vessel.capacity, vessel.unit, unit, vessel);
  return firstNoteLike(delivery, others, expectedOf);
}

function findingsOn(context: Context, delivery: Delivery, vessel: Vessel | undefined, timesDiffer: boolean): Finding[] {
  const { state, sensor, note, unit, timeBasis } = delivery;
  if (state === 'rejected' && sensor) return [['tipped', say.tipped()]];
  if (!isReceived(delivery)) return [];
  const first = state === 'noted' ? repeatedBy(context, delivery) : null;
  if (first) return [['repeat', say.repeats({ ...first, unit: unitLabel(unit), zone: delivery.terms.timezone })]];
  const findings: (Finding | null)[] = [vessel ? sensorFinding(context, delivery, vessel) : null];
  if (timesDiffer) findings.push(['time', timeBasis]);
  if (state !== 'accepted' && isOversized(context, delivery))
    findings.push(['oversized', say.oversized({ quantity: note?.quantity ?? 0, unit: unitLabel(unit) })]);
  const meterFault = note && verificationFault(delivery.terms, note);
  if (meterFault) findings.push(['meter', meterFault]);
  const { signedFor: signed = note?.quantity } = delivery;
  if (signed !== undefined && signed !== note?.quantity && state !== 'accepted')
    findings.push(['changed', say.changedSinceSigned({ signed, unit: unitLabel(unit) })]);
  return findings.filter((finding) => finding !== null);
}

function orderFlag(context: Context, delivery: Delivery, order: Order, vessel: Vessel | undefined): Text | null {
  const others = context.deliveries.ofOrder(order.id).filter((other) => other.id !== delivery.id);
  const loads = [...others, delivery].filter((load) => whatCame(load).atMost > 0 || standingNote(load));
  if (!loads.includes(delivery)) return null;
  const delivered = rounded(total(loads.map((load) => standingNote(load)?.quantity ?? whatCame(load).certain)));
  const isMetered = loads.every((load) => load.note) && !vessel?.solid;
  const tolerance = isMetered || !vessel ? METER_TOLERANCE * order.quantity : toleranceOf(context, delivery, vessel);
  if (Math.abs(delivered - order.quantity) <= tolerance) return null;
  return say.differsFromOrder({ delivered, ordered: order.quantity, unit: unitLabel(order.unit) });
}

function remarksOn(context: Context, delivery: Delivery, order: Order | undefined, vessel: Vessel | undefined): Text[] {
  if (!isReceived(delivery)) return [];
  const { note, attachments } = delivery;
  const { attachments: kinds, optionalFields = [] } = delivery.terms.contract.delivery;
  const lacking = [
    ...optionalFields
      .filter((field) => note && !note.fields[field])
      .map((field) => say.lacksField({ field: NOTE_LABELS[field] })),
    ...kinds
      .filter((kind) => note && !attachments.some((file) => file.kind === kind))
      .map((kind) => say.lacksAttachment({ kind: NOTE_LABELS[kind] })),
  ];
  const againstOrder = order ? orderFlag(context, delivery, order, vessel) : say.unordered();
  return againstOrder ? [againstOrder, ...lacking] : lacking;
}

/** Works out the time that counts and the flags again, and stores the delivery. */
export function review(context: Context, given: Delivery): Delivery {
  const { orders, deliveries, config, alerts } = context;
  const order = given.order === null ? undefined : orders.get(given.order);
  const vessel = config.vessels.get(given.vessel ?? '');
  const { time, basis, disagree } = timeThatCounts(given, order?.notifiedAt ?? order?.createdAt ?? 0);
  const delivery = { ...given, time, timeBasis: basis, sensor: weighedRise(context, given, vessel) };
  const findings = findingsOn(context, delivery, vessel, disagree);
  const doubts = findings.map(([doubt]) => doubt);
  const texts = findings.map(([, text]) => text);
  // A doubt is news once; after that it stays on the delivery, whoever closes the alert.
  if (doubts.length === 0 || doubts.some((doubt) => !given.doubts.includes(doubt))) {
    const subject = { vessel: delivery.vessel, order: delivery.order, topic: String(delivery.id) };
    alerts.set('delivery-mismatch', subject, doubts.length > 0 ? joinTexts(texts) : null);
  }
  const doubted = { ...delivery, doubts };
  return deliveries.save({ ...doubted, flags: [...texts, ...remarksOn(context, doubted, order, vessel)] });
}
