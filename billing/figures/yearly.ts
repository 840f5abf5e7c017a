import { fold, groupBy } from '../../core/collections.ts';
import { type EmissionFactor, emissionFactorsOf } from '../../core/config/catalogues.ts';
import { type Config, contractOf, type Vessel } from '../../core/config/model.ts';
import { fuelIn } from '../../core/config/vessel.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import type {
  Amounts,
  Basis,
  BuildingFigures,
  Spread,
  VesselProjection,
  YearlyFigures,
  YearOf,
} from '../../core/model/figures.ts';
import { convertStock } from '../../core/model/units.ts';
import { rounded, total } from '../../core/numbers.ts';
import { inSlices } from '../../core/slices.ts';
import { firstDayOf, shiftMonth, startOfDay } from '../../core/time.ts';
import { BASES, USUAL_BASE } from '../../reorder/forecast/weather.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';
import { projector } from './projection.ts';
import { type Purchase, purchasesIn } from './purchases.ts';
import { seasonsAt, YEARS_DIFFER } from './seasons.ts';
import { type VesselMonth, vesselMonths } from './vessel-months.ts';

type MonthFigures = Amounts & { quantity: number };

const MONTHS = 12;

/** A sum is as good as its worst part, and a part that is missing makes it incomplete. */
function basisOf(parts: readonly Amounts[]): Basis {
  if (parts.every(({ basis }) => basis === 'none')) return 'none';
  if (parts.some(({ basis }) => basis === 'none' || basis === 'incomplete')) return 'incomplete';
  return parts.some(({ basis }) => basis === 'estimated') ? 'estimated' : 'measured';
}

function sumOf(parts: readonly MonthFigures[]): MonthFigures {
  const all = (key: Exclude<keyof MonthFigures, 'basis'>): number => rounded(total(parts.map((part) => part[key])), 2);
  return {
    quantity: all('quantity'),
    kWh: all('kWh'),
    correctedKWh: all('correctedKWh'),
    co2: all('co2'),
    euros: all('euros'),
    basis: basisOf(parts),
  };
}

/** Each row has last year's twelve months and then this year's. */
function yearsOf(rows: readonly MonthFigures[][]): Pick<BuildingFigures, 'year' | 'lastYear'> {
  const yearFrom = (first: number): YearOf<MonthFigures> => {
    const months = Array.from({ length: MONTHS }, (_, month) => sumOf(rows.flatMap((row) => row[first + month] ?? [])));
    return { months, total: sumOf(months) };
  };
  return { year: yearFrom(MONTHS), lastYear: yearFrom(0) };
}

/** Litres and tonnes do not add up. */
function withoutQuantity({ months, total: whole }: YearOf<MonthFigures>): YearOf<Amounts> {
  const amounts = ({ quantity: _, ...rest }: MonthFigures): Amounts => rest;
  return { months: months.map(amounts), total: amounts(whole) };
}

function factorOf(config: Config, vessel: Vessel): EmissionFactor | undefined {
  const product = ` ${fold(contractOf(config, vessel)?.product ?? '')} `;
  const own = emissionFactorsOf(config).filter(({ fuel }) => fuel === fuelIn(vessel));
  return (
    own.find((each) => each.product && product.includes(` ${fold(each.product)} `)) ?? own.find((each) => !each.product)
  );
}

function monthFigures(
  vessel: Vessel,
  unit: string,
  factor: EmissionFactor | undefined,
  month: VesselMonth,
  loads: readonly Purchase[],
): MonthFigures {
  const inUnit = (amount: number, to: string): number => convertStock(amount, vessel.unit, to, vessel);
  let { basis } = month;
  if (basis === 'measured' && loads.some(({ provisional }) => provisional)) basis = 'estimated';
  if (loads.some(({ euros }) => euros === null) || (basis === 'none' && loads.length > 0)) basis = 'incomplete';
  return {
    quantity: inUnit(month.use, unit),
    kWh: inUnit(month.use, 'kWh'),
    correctedKWh: inUnit(month.corrected ?? month.use, 'kWh'),
    co2: factor ? inUnit(month.use, factor.unit) * factor.kgPerUnit : 0,
    euros: total(loads.map(({ euros }) => euros ?? 0)),
    basis,
  };
}

/** A calendar year of these vessels beside the year before, and the year to come. `sees` says which loads may count. */
export async function yearlyFigures(
  context: Context,
  vessels: readonly Vessel[],
  year: number,
  sees: (load: Delivery) => boolean,
): Promise<YearlyFigures> {
  const { config } = context;
  const names = Array.from({ length: 2 * MONTHS + 1 }, (_, index) => shiftMonth(`${year - 1}-01`, index));
  const starts = names.map(firstDayOf);
  const [first = 0, end = 0] = [starts[0], starts.at(-1)];
  const span = { from: startOfDay(first, config.timezone), to: startOfDay(end, config.timezone) };
  const purchases = await purchasesIn(context, span, sees);
  const project = projector(context, purchases);
  const stations = new Set(vessels.map(({ station }) => station));
  const seasons = new Map([...stations].map((station) => [station, seasonsAt(context, station, first, end)]));

  const rows: {
    vessel: Vessel;
    months: MonthFigures[];
    next: VesselProjection;
    factor: EmissionFactor | undefined;
    corrected: boolean;
  }[] = [];
  await inSlices(vessels, (vessel) => {
    const own = (vessel.usage === 'heating' && seasons.get(vessel.station)) || null;
    const used = vesselMonths(context, vessel, starts, own);
    const next = project(vessel, used, own);
    const factor = factorOf(config, vessel);
    const loads = groupBy(purchases.byVessel.get(vessel.id) ?? [], ({ month }) => month);
    const months = used.map((month, index) =>
      monthFigures(vessel, next.unit, factor, month, loads.get(names[index] ?? '') ?? []),
    );
    rows.push({ vessel, months, next, factor, corrected: used.some((month) => month.corrected !== null) });
  });

  const buildings = [
    ...groupBy(rows, ({ vessel, next }) => `${vessel.site.id} ${next.fuel} ${next.unit}`).values(),
  ].map((own): BuildingFigures => {
    const { vessel, next } = own[0] as (typeof rows)[number];
    return {
      site: vessel.site.id,
      name: vessel.site.name,
      fuel: next.fuel,
      unit: next.unit,
      ...yearsOf(own.map(({ months }) => months)),
    };
  });
  const all = yearsOf(rows.map(({ months }) => months));
  const projected = rows.map(({ next }) => next);
  const cost = (end: keyof Spread): number => total(projected.map(({ euros }) => euros?.[end] ?? 0));
  const corrected = rows.some((row) => row.corrected);
  const unfactored = rows.filter(({ factor }) => !factor).map(({ vessel }) => vessel.name);
  return {
    year,
    buildings: buildings.sort((a, b) => a.name.localeCompare(b.name)),
    all: { year: withoutQuantity(all.year), lastYear: withoutQuantity(all.lastYear) },
    corrected,
    nextYear: {
      vessels: projected,
      euros: { low: cost('low'), expected: cost('expected'), high: cost('high') },
      withoutCost: projected.filter(({ euros }) => !euros).length,
    },
    factors: [...new Set(rows.flatMap(({ factor }) => factor ?? []))],
    notes: [
      say.useAndCost(),
      say.marks(),
      corrected ? say.corrected({ base: BASES[USUAL_BASE] ?? 0 }) : say.notCorrected(),
      say.projection(YEARS_DIFFER),
      ...([...stations].some(({ openMeteo }) => openMeteo) ? [say.openMeteo()] : []),
      ...(unfactored.length > 0 ? [say.noFactor({ names: unfactored.join(', ') })] : []),
    ],
  };
}
