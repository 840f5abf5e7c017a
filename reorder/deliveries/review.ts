import { timeThatCounts } from '../../contract/acceptance.ts';
import type { Vessel } from '../../core/config/model.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import { type Delivery, isReceived, type Order } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { total } from '../../core/numbers.ts';
import { joinTexts, type Text, untranslated } from '../../core/text.ts';
import { DAY, dayOf, HOUR, isoTime } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { quantityOf, settle, toleranceOf } from '../orders/fulfilment.ts';
import * as say from './phrases.ts';

/** Drops this close together show as one rise. */
const ONE_RISE = 7 * HOUR;
/** By now even a small rise would have been confirmed. */
export const SEEN_WITHIN = 30 * HOUR;
/** A truck's certified meter may differ from the order by this share. */
const METER_TOLERANCE = 0.005;

export function blankDelivery(
  of: Pick<Order, 'vessel' | 'place' | 'terms' | 'unit'>,
  order: Order | undefined,
  time: number,
): Omit<Delivery, 'id'> {
  const { vessel, place, terms, unit } = of;
  const empty = {
    note: null,
    sensor: null,
    attested: false,
    notedAt: null,
    timeBasis: untranslated(''),
    flags: [],
    remark: null,
    attachments: [],
  };
  return {
    ...empty,
    order: order?.id ?? null,
    orderNumber: order?.number ?? null,
    vessel,
    place,
    contract: terms.contract.id,
    terms,
    unit,
    state: 'detected',
    time,
  };
}

/** What may have been burnt between the readings either side of a rise, which the sensor can only guess at. */
function unseenUse({ days }: Context, { sensor, unit }: Delivery, vessel: Vessel): number {
  if (!sensor) return 0;
  const day = dayOf(sensor.start, vessel.timezone);
  const heaviest = Math.max(0, ...days.series(vessel.id, 'use', day - 14, day).values.filter(Number.isFinite));
  return convertStock((heaviest * (sensor.end - sensor.start)) / DAY, vessel.unit, unit, vessel);
}

function sensorFlag(context: Context, delivery: Delivery, vessel: Vessel): Text | null {
  const { deliveries, levels } = context;
  const { note, sensor } = delivery;
  if (!note) return null;
  const near = deliveries
    .ofVessel(vessel.id, delivery.time - 4 * ONE_RISE)
    .filter((other) => other.id !== delivery.id && isReceived(other));
  const shares = (noted: Delivery, seen: Delivery): boolean =>
    !noted.sensor &&
    seen.sensor !== null &&
    noted.time >= seen.sensor.start - ONE_RISE &&
    noted.time <= seen.sensor.end + ONE_RISE;
  const tolerance = toleranceOf(vessel, delivery.unit) + unseenUse(context, delivery, vessel);
  if (!sensor) {
    const measured = levels.summary(vessel.id);
    const watched =
      measured?.source === 'sensor' &&
      (measured.time ?? 0) > note.time + SEEN_WITHIN &&
      levels.hours(vessel.id, note.time - ONE_RISE, note.time + ONE_RISE).length > 1;
    return watched && note.quantity > tolerance && !near.some((other) => shares(delivery, other)) ? say.unseen() : null;
  }
  const noted = note.quantity + total(near.filter((other) => shares(other, delivery)).map(quantityOf));
  return Math.abs(noted - sensor.quantity) > tolerance
    ? say.differsFromSensor({ noted, measured: sensor.quantity, tolerance, unit: unitLabel(delivery.unit) })
    : null;
}

function orderFlag(
  { deliveries }: Context,
  delivery: Delivery,
  order: Order | undefined,
  vessel: Vessel | undefined,
): Text | null {
  if (!order) return say.unordered();
  const loads = [
    ...deliveries.ofOrder(order.id).filter((other) => other.id !== delivery.id && isReceived(other)),
    delivery,
  ];
  const delivered = Number(total(loads.map(quantityOf)).toPrecision(6));
  const exact = loads.every((load) => load.note) && !vessel?.solid;
  const tolerance = exact || !vessel ? METER_TOLERANCE * order.quantity : toleranceOf(vessel, order.unit);
  return Math.abs(delivered - order.quantity) > tolerance
    ? say.differsFromOrder({ delivered, ordered: order.quantity, unit: unitLabel(order.unit) })
    : null;
}

/** Works out the time that counts and the flags again, and stores the delivery. */
export function review(context: Context, given: Delivery): Delivery {
  const { orders, deliveries, config, alerts } = context;
  const order = given.order === null ? undefined : orders.get(given.order);
  const vessel = config.vessels.get(given.vessel ?? '');
  const { time, basis, disagree } = timeThatCounts(given, order?.notifiedAt ?? order?.createdAt ?? 0);
  const delivery = { ...given, time, timeBasis: basis };
  const stands = isReceived(delivery);
  const doubts = stands
    ? [vessel && sensorFlag(context, delivery, vessel), disagree && basis].filter((flag): flag is Text => Boolean(flag))
    : [];
  const lacking = delivery.terms.contract.delivery.attachments.filter(
    (kind) => delivery.note && !delivery.attachments.some((file) => file.kind === kind),
  );
  const others = stands
    ? [
        orderFlag(context, delivery, order, vessel) ?? [],
        ...lacking.map((kind) => say.lacksAttachment({ kind: NOTE_LABELS[kind] })),
      ].flat()
    : [];
  const flags = [...doubts, ...others];
  // A doubt is news once; after that it stays on the delivery, whoever closes the alert.
  const known = new Set(given.flags.map((flag) => flag.en));
  if (doubts.length === 0 || doubts.some((doubt) => !known.has(doubt.en))) {
    alerts.set(
      'delivery-mismatch',
      { vessel: delivery.vessel, order: delivery.order, topic: String(delivery.id) },
      doubts.length > 0 ? joinTexts(doubts) : null,
    );
  }
  return deliveries.save({ ...delivery, flags });
}

/** Stores a changed delivery with its event, and lets its order, penalty and any stock estimate follow. */
export function recordDelivery(context: Context, changed: Delivery, actor: string, type: string, text: Text): Delivery {
  const { deliveries, orders, ledger, levels, config } = context;
  const delivery = review(context, changed);
  const { note, sensor, state } = delivery;
  const detail = {
    state,
    time: isoTime(delivery.time),
    note: note && { ...note, time: isoTime(note.time) },
    measured: sensor?.quantity,
  };
  ledger.record(actor, `delivery:${delivery.id}`, type, text, { order: delivery.order, detail });
  for (const sibling of delivery.order === null ? [] : deliveries.ofOrder(delivery.order))
    if (sibling.id !== delivery.id) review(context, sibling);
  const order = delivery.order === null ? undefined : orders.get(delivery.order);
  if (order) settle(context, order, actor);
  if (delivery.vessel && config.vessels.get(delivery.vessel)?.heatMeter && type !== 'detected')
    levels.requestRebuild(delivery.vessel, 0);
  return delivery;
}
