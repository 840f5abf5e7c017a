import { contractOf, type Vessel } from '../../core/config/model.ts';
import { fuelIn } from '../../core/config/vessel.ts';
import type { Spread, VesselProjection } from '../../core/model/figures.ts';
import { convertStock } from '../../core/model/units.ts';
import { rounded, total } from '../../core/numbers.ts';
import { DAY } from '../../core/time.ts';
import { DAYS_IN_A_YEAR } from '../../reorder/forecast/series.ts';
import type { Context } from '../../store/context.ts';
import { estimate } from '../budget.ts';
import { Biller } from '../statements/lines.ts';
import { historyOf } from '../terms/history.ts';
import type { Purchases } from './purchases.ts';
import { type Seasons, YEARS_DIFFER } from './seasons.ts';
import type { VesselMonth } from './vessel-months.ts';

/** Measured use must cover this share of a year's demand. Heating with no weather to go by needs all its seasons. */
const ENOUGH_OF_A_YEAR = { usually: 0.25, withoutWeather: 0.9 };
/** A price is asked for a load of this size, so that rounding to cents does not show. */
const TRIAL_QUANTITY = 1000;

const scaled = ({ low, expected, high }: Spread, factor: number): Spread => ({
  low: low * factor,
  expected: expected * factor,
  high: high * factor,
});

/** A year's use in the vessel's unit: the use for each degree day so far, times a year's degree days. */
function yearlyUse(
  vessel: Vessel,
  months: readonly VesselMonth[],
  seasons: Seasons | null,
): Pick<VesselProjection, 'basis' | 'quantity'> {
  const share = YEARS_DIFFER.percent / 100;
  const yearly = seasons?.yearly ?? scaled({ low: 1 - share, expected: 1, high: 1 + share }, DAYS_IN_A_YEAR);
  const hasSeasons = !seasons && (vessel.usage === 'heating' || vessel.monthsOfUse !== undefined);
  // Without weather, only whole years weigh every season alike.
  const counted = hasSeasons ? months.filter(({ knownDays }) => knownDays > 0).slice(-12) : months;
  const wanted = total(counted.map((month) => month.wanted));
  if (wanted >= ENOUGH_OF_A_YEAR[hasSeasons ? 'withoutWeather' : 'usually'] * yearly.expected)
    return { basis: 'measured', quantity: scaled(yearly, total(counted.map(({ use }) => use)) / wanted) };
  if (!vessel.annualUse) return { basis: 'none', quantity: null };
  return { basis: 'configured', quantity: scaled(yearly, vessel.annualUse / yearly.expected) };
}

/** For each of the contract's units: today's price, and the lowest and highest of the last year. */
function unitPrice(context: Context, vessel: Vessel, unit: string, { prices }: Purchases): Spread | null {
  const now = context.clock.now();
  const contract = contractOf(context.config, vessel);
  const paid = (prices.get(contract?.id ?? '') ?? [])
    .filter((price) => price.unit === unit && now - price.time <= DAYS_IN_A_YEAR * DAY)
    .map(({ perUnit }) => perUnit);
  const today = contract && estimate(context, new Biller(context, historyOf(context, contract)), TRIAL_QUANTITY, now);
  const expected = today ? Number(today.total) / TRIAL_QUANTITY : paid.at(-1);
  return expected === undefined
    ? null
    : { low: Math.min(expected, ...paid), expected, high: Math.max(expected, ...paid) };
}

/** Makes the function that projects a vessel. It works out each contract's price once. */
export function projector(
  context: Context,
  purchases: Purchases,
): (vessel: Vessel, months: VesselMonth[], seasons: Seasons | null) => VesselProjection {
  const prices = new Map<string, Spread | null>();
  return (vessel, months, seasons) => {
    const unit = contractOf(context.config, vessel)?.unit ?? vessel.unit;
    const key = `${vessel.contract} ${unit}`;
    if (!prices.has(key)) prices.set(key, unitPrice(context, vessel, unit, purchases));
    const price = prices.get(key);
    const { basis, quantity: own } = yearlyUse(vessel, months, seasons);
    const quantity = own && scaled(own, convertStock(1, vessel.unit, unit, vessel));
    const spread = (of: (end: keyof Spread) => number, decimals: number): Spread => ({
      low: rounded(of('low'), decimals),
      expected: rounded(of('expected'), decimals),
      high: rounded(of('high'), decimals),
    });
    return {
      vessel: vessel.id,
      name: vessel.name,
      site: vessel.site.name,
      address: vessel.site.address ?? null,
      fuel: fuelIn(vessel),
      capacity: vessel.capacity,
      capacityUnit: vessel.unit,
      unit,
      basis,
      quantity: quantity && spread((end) => quantity[end], 1),
      euros: quantity && price ? spread((end) => quantity[end] * price[end], 0) : null,
    };
  };
}
