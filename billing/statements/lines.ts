import { FOREVER, type Span } from '../../contract/periods.ts';
import { splitVat } from '../../contract/price.ts';
import type { Billable } from '../../contract/statement.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOn } from '../../core/config/contract-on.ts';
import { contractName } from '../../core/config/model.ts';
import { type Refuelling, type StatementLine, saleOf } from '../../core/model/billing.ts';
import { type Delivery, isReceived } from '../../core/model/deliveries.ts';
import { whatCame } from '../../core/model/loads.ts';
import { Decimal, toAmount } from '../../core/model/money.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Penalty } from '../../core/model/penalties.ts';
import { type Company, isSameCompany } from '../../core/model/terms.ts';
import { unitLabel } from '../../core/model/units.ts';
import { inSlices } from '../../core/slices.ts';
import { type Text, untranslated } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { otherGoods, unauthorised } from '../fleet/checks.ts';
import { priceOfSale } from '../fleet/pricing.ts';
import { Register } from '../fleet/register.ts';
import * as say from '../phrases.ts';
import { PriceBook, type Quote } from '../prices/price-book.ts';
import { type TermsHistory, withTaxId } from '../terms/history.ts';

/** Something that is not a line yet. `supplier` is whose supply it is, and so who may read why. */
export interface Pending {
  time: Instant;
  supplier: string | null;
  pending: () => Text;
}

/** Something that happened under a contract: a line to bill, or the reason why it is not one yet. */
export type Item = Billable | Pending;

export const isBillable = (item: Item): item is Billable => 'line' in item;

const ALWAYS: Span = { from: 0, to: FOREVER };

/** Who an order went to never changes, though the record may have its name better spelt. */
export function supplierOf(
  { config }: Context,
  history: TermsHistory,
  order: Order | undefined,
  time: Instant,
): Company {
  const recorded = history.supplierAt(order?.createdAt ?? time);
  return !order || isSameCompany(recorded, order.supplier) ? recorded : withTaxId(config, order.supplier);
}

/** An order keeps the price rule that it was placed under, unless a manager has corrected it. VAT is the delivery's. */
function termsOfDelivery(history: TermsHistory, { terms, time }: Delivery, orderedAt: Instant | undefined): Contract {
  const { price, vatPercent } = history.at(time);
  if (orderedAt === undefined) return { ...terms.contract, price, vatPercent };
  const placed = history.periodAt(orderedAt);
  const kept = contractOn(terms.contract, dayOf(orderedAt, terms.timezone)).price;
  return { ...terms.contract, price: placed.priceCorrected ? placed.terms.price : kept, vatPercent };
}

/** Turns what happened under one contract into statement lines, by the terms of each moment. Use it for one job. */
export class Biller {
  readonly book: PriceBook;

  constructor(
    private readonly context: Context,
    readonly history: TermsHistory,
  ) {
    this.book = new PriceBook(context.prices);
  }

  /** Everything under the contract in a span of time, as it is known today. */
  async items({ from, to }: Span = ALWAYS): Promise<Item[]> {
    const { deliveries, refuellings, penalties } = this.context;
    const { contract } = this.history;
    const items: Item[] = [];
    const received = deliveries.ofContract(contract.id, from, to).filter(isReceived);
    await inSlices(received, (delivery) => items.push(this.deliveryItem(delivery)));
    if (contract.kind === 'fleet') {
      const register = new Register(this.context, contract);
      await inSlices(refuellings.current(contract.id, from, to), (sale) => items.push(this.saleItem(sale, register)));
    }
    const charged = penalties.ofContract(contract.id).filter(({ time }) => time >= from && time < to);
    await inSlices(charged, (penalty) => items.push(...this.penaltyItems(penalty)));
    return items;
  }

  /** Null with no note, no price rule or no reference price. */
  priceDelivery(delivery: Delivery): Quote | null {
    const { note, time, terms } = delivery;
    const contract = termsOfDelivery(this.history, delivery, this.context.orders.placedAt(delivery.order ?? 0));
    return contract.price && note ? this.book.quote(contract, contract.price, dayOf(time, terms.timezone), note) : null;
  }

  private deliveryItem(delivery: Delivery): Item {
    const { note, time, place, terms } = delivery;
    const values = { place: place.name, time, zone: terms.timezone, unit: unitLabel(delivery.unit) };
    const order = this.context.orders.get(delivery.order ?? 0);
    const supplier = supplierOf(this.context, this.history, order, time);
    const waits = { time, supplier: supplier.id };
    if (!note)
      return { ...waits, pending: () => say.awaitingNote({ ...values, quantity: delivery.sensor?.quantity ?? 0 }) };
    const noted = { ...values, number: note.number, quantity: note.quantity };
    if (delivery.state === 'objected')
      return { ...waits, pending: () => say.objected({ ...noted, remark: delivery.remark ?? '' }) };
    if (delivery.state !== 'accepted') return { ...waits, pending: () => say.awaitingAcceptance(noted) };
    const quote = this.priceDelivery(delivery);
    if (!quote) return { ...waits, pending: () => say.loadAwaitingPrice(noted) };
    const line: StatementLine = {
      key: `delivery:${delivery.id}`,
      kind: 'supply',
      time,
      supplier,
      group: place.site,
      groupName: place.siteName,
      subject: place.name,
      order: delivery.orderNumber,
      document: note.number,
      description: untranslated(terms.contract.product ?? place.name),
      quantity: whatCame(delivery).certain,
      unit: delivery.unit,
      vatPercent: this.history.at(time).vatPercent,
      ...quote,
    };
    return { line };
  }

  /** Fuel is billed at the contract's price, whatever the station charged; an additive as charged. */
  private saleItem(sale: Refuelling, register: Register): Item {
    const { time, plate, amount } = sale;
    const zone = this.context.config.timezone;
    const day = dayOf(time, zone);
    const contract = this.history.at(time);
    const vehicle = register.find(sale);
    const why = unauthorised(sale, vehicle, day) ?? otherGoods(contract, sale);
    const supplier = this.history.supplierAt(time);
    const waits = { time, supplier: supplier.id };
    if (why) return { ...waits, pending: () => say.notPayable({ plate, time, zone, amount, why }) };
    const price = priceOfSale(this.book, contract, sale, day);
    if (price && !price.due) return { ...waits, pending: () => say.awaitingPrice({ place: plate, time, zone }) };
    const quote: Quote = price?.due ?? {
      unitPrice: sale.unitPrice ?? '',
      priceUnit: 'L',
      ...splitVat(new Decimal(amount), true, contract.vatPercent),
      discount: null,
      megawattHours: null,
      provisional: false,
    };
    const department = vehicle?.department ?? sale.department ?? '';
    const line: StatementLine = {
      key: `refuelling:${saleOf(sale)}`,
      kind: 'supply',
      time,
      supplier,
      group: department,
      groupName: department,
      subject: vehicle?.plate ?? plate,
      order: null,
      document: sale.ticket,
      description: untranslated(sale.product),
      quantity: sale.litres,
      unit: 'L',
      vatPercent: contract.vatPercent,
      station: sale.station,
      odometer: sale.odometer,
      ...quote,
      unitPrice: quote.unitPrice || null,
    };
    return price?.settlesYearly && price.onEarlierMean
      ? { line, interim: { ...line, ...price.onEarlierMean } }
      : { line };
  }

  private penaltyItems(penalty: Penalty): Item[] {
    const { orders, config } = this.context;
    const { contract } = this.history;
    const { time, title, amount } = penalty;
    if (penalty.state === 'proposed')
      return [{ time, supplier: null, pending: () => say.awaitingDecision({ title, amount }) }];
    if (penalty.state !== 'confirmed') return [];
    const order = orders.get(penalty.order ?? 0);
    const siteName = order?.place.siteName ?? config.sites.find(({ id }) => id === penalty.site)?.name;
    const negative = toAmount(new Decimal(amount).neg());
    const line: StatementLine = {
      key: `penalty:${penalty.id}`,
      kind: 'deduction',
      time,
      supplier: supplierOf(this.context, this.history, order, time),
      group: penalty.site ?? contract.id,
      groupName: siteName ?? penalty.site ?? contractName(contract),
      subject: order?.place.name ?? '',
      order: order?.number ?? null,
      document: null,
      description: title,
      quantity: null,
      unit: null,
      unitPrice: null,
      priceUnit: null,
      discount: null,
      megawattHours: null,
      provisional: false,
      net: negative,
      vat: '0.00',
      total: negative,
    };
    return [{ line }];
  }
}
