import { BREACHES, type Breach, type Contract } from '../../core/config/contract.ts';
import type { Finding, Refuelling, Vehicle } from '../../core/model/billing.ts';
import { Decimal } from '../../core/model/money.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { type Day, dayOf, isoDay, monthOfDay, weekdayIndex } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { PriceBook } from '../prices/price-book.ts';
import type { TermsHistory } from '../terms/history.ts';
import * as say from './phrases.ts';
import { priceOfSale } from './pricing.ts';
import { fuelOf, plateKey, Register } from './register.ts';

/** Lists often mask all but this many of a card's last digits. */
const CARD_DIGITS_SHOWN = 4;

function periodOf(day: Day, per: NonNullable<Vehicle['limit']>['per']): string {
  if (per === 'day') return String(day);
  if (per === 'week') return String(day - weekdayIndex(day));
  return per === 'month' ? monthOfDay(day) : isoDay(day).slice(0, 4);
}

export function unauthorised({ plate, card }: Refuelling, vehicle: Vehicle | undefined, day: Day): Text | null {
  if (!vehicle) return say.unknownPlate({ plate });
  if (day < (vehicle.from ?? day) || day > Math.min(vehicle.until ?? day, vehicle.removedOn ?? day))
    return say.notValidThen({ plate, day });
  if (!card || !vehicle.card) return null;
  const former = (vehicle.formerCards ?? []).filter(({ until }) => day <= until).map((each) => each.card);
  const digits = plateKey(card).slice(-CARD_DIGITS_SHOWN);
  return [vehicle.card, ...former].some((own) => plateKey(own).endsWith(digits))
    ? null
    : say.otherCard({ card, plate });
}

export const otherGoods = (contract: Contract, { product }: Refuelling): Text | null =>
  fuelOf(contract, product) === undefined ? say.otherGoods({ product }) : null;

export const isOutsideDates = ({ start, end }: Contract, day: Day): boolean =>
  day < (start ?? day) || day > (end ?? day);

function missingFields({ ticketFields }: Contract, refuelling: Refuelling): Text | null {
  const present = { ...refuelling, time: refuelling.hasTime, signed: refuelling.signed !== false };
  const missing = ticketFields.filter((field) => present[field] === null || present[field] === false);
  const labels = missing.map((field) => say.TICKET_LABELS[field]);
  return missing.length > 0 ? say.missingFields({ fields: joinTexts(labels, ', ') }) : null;
}

/** Checks one lot's sales against the register, the prices and the terms of their day. Give them oldest first. */
export class SaleChecker {
  readonly register: Register;
  private readonly book: PriceBook;
  private readonly zone: string;
  /** The litres so far of each vehicle in each period of its limit. */
  private readonly taken = new Map<string, Decimal>();

  constructor(
    context: Context,
    private readonly history: TermsHistory,
  ) {
    this.register = new Register(context, history.contract);
    this.book = new PriceBook(context.prices);
    this.zone = context.config.timezone;
  }

  findingsOf(sale: Refuelling): Finding[] {
    const { plate, product, amount, litres } = sale;
    const contract = this.history.at(sale.time);
    const day = dayOf(sale.time, this.zone);
    const vehicle = this.register.find(sale);
    // An additive has no price, suits any vehicle and counts towards no limit.
    const price = priceOfSale(this.book, contract, sale, day);
    const isWrongFuel = vehicle && price && vehicle.fuel !== fuelOf(contract, product);
    const barred = unauthorised(sale, vehicle, day);
    const due = price?.overcharged && price.due;
    const texts: Record<Breach, Text | null> = {
      unauthorised: barred,
      'wrong-fuel': isWrongFuel ? say.wrongFuel({ plate, fuel: vehicle.fuel, product }) : null,
      'other-goods': otherGoods(contract, sale),
      'over-limit': vehicle && price ? this.overLimit(sale, vehicle, day) : null,
      'missing-field': missingFields(contract, sale),
      overcharge: due ? say.overcharge({ amount, litres: litres ?? 0, price: due.unitPrice, due: due.total }) : null,
      // An unauthorised sale is not paid whatever its date.
      'outside-dates': !barred && isOutsideDates(contract, day) ? say.outsideDates({ day }) : null,
    };
    return BREACHES.flatMap((breach) => (texts[breach] ? [{ breach, text: texts[breach] }] : []));
  }

  private overLimit({ plate, litres }: Refuelling, { id, limit }: Vehicle, day: Day): Text | null {
    if (!limit) return null;
    const period = `${id} ${periodOf(day, limit.per)}`;
    const taken = new Decimal(litres ?? 0).plus(this.taken.get(period) ?? 0);
    this.taken.set(period, taken);
    return taken.gt(limit.litres) ? say.overLimit({ plate, litres: taken, limit: limit.litres }) : null;
  }
}
