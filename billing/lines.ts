import { type Priced, ruleForFuel, splitVat } from '../contract/price.ts';
import type { Instant } from '../core/clock.ts';
import type { Contract } from '../core/config/contract.ts';
import type { Refuelling, StatementLine } from '../core/model/billing.ts';
import { Decimal, toAmount } from '../core/model/money.ts';
import { type Delivery, isReceived, type Penalty } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { type Text, untranslated } from '../core/text.ts';
import { dayOf } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { fuelOf, Register } from './fleet/register.ts';
import * as say from './phrases.ts';
import { priceOn } from './price-book.ts';

/** Something that happened under a contract: a line to bill, or the reason why it is not one yet. */
export type Item = { line: StatementLine } | { time: Instant; pending: Text };

const NOTHING = {
  order: null,
  document: null,
  quantity: null,
  unit: null,
  unitPrice: null,
  priceUnit: null,
  discount: null,
  megawattHours: null,
  provisional: false,
};

function figures(
  priced: Priced & { provisional: boolean },
): Pick<
  StatementLine,
  'unitPrice' | 'priceUnit' | 'discount' | 'megawattHours' | 'provisional' | 'net' | 'vat' | 'total'
> {
  const { working: _, ...rest } = priced;
  return rest;
}

/** At the price of the terms that the order was placed under. */
export function priceDelivery(context: Context, { terms, note, time }: Delivery): ReturnType<typeof priceOn> {
  const rule = terms.contract.price;
  return rule && note ? priceOn(context, terms.contract, rule, dayOf(time, terms.timezone), note) : null;
}

function deliveryItem(context: Context, delivery: Delivery): Item {
  const { note, time, place, terms } = delivery;
  const values = { place: place.name, time, zone: terms.timezone, unit: unitLabel(delivery.unit) };
  if (!note) return { time, pending: say.awaitingNote({ ...values, quantity: delivery.sensor?.quantity ?? 0 }) };
  if (delivery.state !== 'accepted')
    return { time, pending: say.awaitingAcceptance({ ...values, number: note.number }) };
  const priced = priceDelivery(context, delivery);
  if (!priced) return { time, pending: say.awaitingPrice(values) };
  const about = {
    key: `delivery:${delivery.id}`,
    kind: 'supply',
    time,
    group: place.site,
    groupName: place.siteName,
    subject: place.name,
  } as const;
  const description = untranslated(terms.contract.product ?? place.name);
  return {
    line: {
      ...about,
      order: delivery.orderNumber,
      document: note.number,
      description,
      quantity: note.quantity,
      unit: delivery.unit,
      ...figures(priced),
    },
  };
}

/** Fuel is billed at the contract's price, whatever the station charged; an additive as charged. */
function refuellingItem(context: Context, contract: Contract, register: Register, refuelling: Refuelling): Item {
  const { time, plate, amount, litres, findings } = refuelling;
  const zone = context.config.timezone;
  const barred = findings.find(({ breach }) => breach === 'unauthorised' || breach === 'other-goods');
  if (barred) return { time, pending: say.notPayable({ plate, time, zone, amount, why: barred.text }) };
  const rule = ruleForFuel(contract, fuelOf(contract, refuelling.product));
  const priced =
    rule && litres !== null
      ? priceOn(context, contract, rule, dayOf(time, zone), { quantity: litres, promotion: refuelling.promotionPrice })
      : undefined;
  if (priced === null) return { time, pending: say.awaitingPrice({ place: plate, time, zone }) };
  const vehicle = register.find(refuelling);
  const department = vehicle?.department ?? refuelling.department ?? '';
  const charged = {
    unitPrice: refuelling.unitPrice,
    priceUnit: 'L',
    ...splitVat(new Decimal(amount), true, contract.vatPercent),
  };
  return {
    line: {
      ...NOTHING,
      ...{
        key: `refuelling:${refuelling.id}`,
        kind: 'supply',
        time,
        group: department,
        groupName: department,
        subject: vehicle?.plate ?? plate,
      },
      ...{ document: refuelling.ticket, description: untranslated(refuelling.product), quantity: litres, unit: 'L' },
      ...{ station: refuelling.station, odometer: refuelling.odometer },
      ...(priced ? figures(priced) : charged),
    },
  };
}

function penaltyItems({ orders, config }: Context, contract: Contract, penalty: Penalty): Item[] {
  const { time, title, amount } = penalty;
  if (penalty.state === 'proposed') return [{ time, pending: say.awaitingDecision({ title, amount }) }];
  if (penalty.state !== 'confirmed') return [];
  const order = penalty.order === null ? undefined : orders.get(penalty.order);
  const group = penalty.site ?? contract.id;
  const groupName =
    order?.place.siteName ??
    config.sites.find(({ id }) => id === group)?.name ??
    penalty.site ??
    contract.name ??
    contract.id;
  const negative = toAmount(new Decimal(amount).neg());
  const about = {
    key: `penalty:${penalty.id}`,
    kind: 'deduction',
    time,
    group,
    groupName,
    subject: order?.place.name ?? '',
  } as const;
  return [
    {
      line: {
        ...NOTHING,
        ...about,
        order: order?.number ?? null,
        description: title,
        net: negative,
        vat: '0.00',
        total: negative,
      },
    },
  ];
}

/** Everything under the contract between two instants, as it is known today. */
export function itemsOf(
  context: Context,
  contract: Contract,
  from: Instant = 0,
  to: Instant = Number.MAX_SAFE_INTEGER,
): Item[] {
  const { deliveries, refuellings, penalties } = context;
  const register = new Register(context, contract);
  return [
    ...deliveries
      .ofContract(contract.id, from, to)
      .filter(isReceived)
      .map((delivery) => deliveryItem(context, delivery)),
    ...refuellings
      .where('contract = ? AND time >= ? AND time < ? ORDER BY time', contract.id, from, to)
      .map((each) => refuellingItem(context, contract, register, each)),
    ...penalties
      .ofContract(contract.id)
      .filter(({ time }) => time >= from && time < to)
      .flatMap((penalty) => penaltyItems(context, contract, penalty)),
  ];
}

export const linesAmong = (items: readonly Item[]): StatementLine[] =>
  items.flatMap((item) => ('line' in item ? [item.line] : []));
