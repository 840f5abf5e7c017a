import { ruleForFuel } from '../../contract/price.ts';
import { BREACHES, type Contract } from '../../core/config/contract.ts';
import type { Refuelling, Vehicle } from '../../core/model/billing.ts';
import { Decimal } from '../../core/model/money.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { type Day, dayOf, firstDayOf, isoDay, monthOfDay, weekdayIndex } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { faultProposal } from '../penalties.ts';
import { priceOn } from '../price-book.ts';
import * as say from './phrases.ts';
import { fuelOf, plateKey, Register } from './register.ts';

/** Pumps round each sale to a cent in their own way. */
const ROUNDING = '0.01';

function periodOf(day: Day, per: NonNullable<Vehicle['limit']>['per']): string {
  return {
    day: isoDay(day),
    week: isoDay(day - weekdayIndex(day)),
    month: monthOfDay(day),
    year: isoDay(day).slice(0, 4),
  }[per];
}

function unauthorised({ plate, card }: Refuelling, vehicle: Vehicle | undefined, day: Day): Text | null {
  if (!vehicle) return say.unknownPlate({ plate });
  if (day < (vehicle.from ?? day) || day > (vehicle.until ?? day)) return say.notValidThen({ plate, day });
  // Lists often mask all but a card's last digits.
  const ownCard = !card || !vehicle.card || plateKey(vehicle.card).endsWith(plateKey(card).slice(-4));
  return ownCard ? null : say.otherCard({ card, plate });
}

function missingFields({ ticketFields }: Contract, refuelling: Refuelling): Text | null {
  const present = { ...refuelling, time: refuelling.hasTime, signed: refuelling.signed !== false };
  const missing = ticketFields.filter((field) => present[field] === null || present[field] === false);
  return missing.length > 0
    ? say.missingFields({
        fields: joinTexts(
          missing.map((field) => say.TICKET_LABELS[field]),
          ', ',
        ),
      })
    : null;
}

function overcharge(context: Context, contract: Contract, fuel: string, refuelling: Refuelling, day: Day): Text | null {
  const { litres, amount, promotionPrice: promotion } = refuelling;
  const rule = ruleForFuel(contract, fuel);
  if (!rule || litres === null || litres <= 0) return null;
  const priced = priceOn(context, contract, rule, day, { quantity: litres, promotion });
  // A bulletin that we lack is no evidence against the station.
  if (
    !priced ||
    (priced.provisional && rule.kind === 'bulletin') ||
    new Decimal(amount).minus(priced.total).lte(ROUNDING)
  )
    return null;
  if (rule.kind === 'reference') {
    // Until a month's mean is published the station rightly bills on the one before.
    const earlier = priceOn(context, contract, rule, firstDayOf(monthOfDay(day)) - 1, { quantity: litres });
    if (earlier && new Decimal(amount).minus(earlier.total).abs().lte(ROUNDING)) return null;
  }
  return say.overcharge({ amount, litres, price: priced.unitPrice, due: priced.total });
}

function recheck(context: Context, contract: Contract, actor: string): void {
  const { refuellings, penalties, config } = context;
  const register = new Register(context, contract);
  const taken = new Map<string, Decimal>();
  for (const refuelling of refuellings.where('contract = ? ORDER BY time, id', contract.id)) {
    const { plate, product, time } = refuelling;
    const day = dayOf(time, config.timezone);
    const vehicle = register.find(refuelling);
    const fuel = fuelOf(contract, product);
    // An additive has no price rule, and suits any vehicle.
    const isFuel = fuel !== undefined && ruleForFuel(contract, fuel) !== undefined;
    let overLimit: Text | null = null;
    if (vehicle?.limit && isFuel) {
      const period = `${vehicle.id} ${periodOf(day, vehicle.limit.per)}`;
      const litres = new Decimal(refuelling.litres ?? 0).plus(taken.get(period) ?? 0);
      taken.set(period, litres);
      if (litres.gt(vehicle.limit.litres)) overLimit = say.overLimit({ plate, litres, limit: vehicle.limit.litres });
    }
    const texts = {
      unauthorised: unauthorised(refuelling, vehicle, day),
      'wrong-fuel':
        vehicle && isFuel && vehicle.fuel !== fuel ? say.wrongFuel({ plate, fuel: vehicle.fuel, product }) : null,
      'other-goods': fuel === undefined ? say.otherGoods({ product }) : null,
      'over-limit': overLimit,
      'missing-field': missingFields(contract, refuelling),
      overcharge: fuel === undefined ? null : overcharge(context, contract, fuel, refuelling, day),
    };
    const findings = BREACHES.flatMap((breach) => (texts[breach] ? [{ breach, text: texts[breach] }] : []));
    if (JSON.stringify(findings) === JSON.stringify(refuelling.findings)) continue;
    refuellings.save({ ...refuelling, findings });
    for (const breach of BREACHES) {
      const [source, severity, what] = [
        `refuelling:${refuelling.id}:${breach}`,
        contract.breaches[breach],
        texts[breach],
      ];
      const proposal =
        what &&
        severity &&
        faultProposal(contract, severity, {
          source,
          time,
          site: vehicle?.department ?? null,
          title: say.faultTitle({ plate, time, what, zone: config.timezone }),
        });
      if (proposal) penalties.propose(proposal, actor);
      else penalties.withdraw(source, actor);
    }
  }
}

/** Checks every refuelling against the register and the prices as they now stand, and proposes or withdraws faults. */
export function recheckFleets(context: Context, actor: string): void {
  for (const contract of context.config.contracts.values())
    if (contract.kind === 'fleet') recheck(context, contract, actor);
}
