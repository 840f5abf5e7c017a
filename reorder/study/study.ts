import { termsFor } from '../../contract/terms.ts';
import type { Contract } from '../../core/config/contract.ts';
import { type Config, contractOf, type Vessel } from '../../core/config/model.ts';
import { invalid } from '../../core/errors.ts';
import {
  type Outcome,
  type Payback,
  type Study,
  type StudyInput,
  YEAR_KINDS,
  type YearKind,
} from '../../core/model/study.ts';
import { rounded, total } from '../../core/numbers.ts';
import { offThread } from '../../core/off-thread.ts';
import { arrivalUnder, smallestLoad } from '../stock/policy.ts';
import * as say from './phrases.ts';
import { daysCovered, outcomeOf, type Play } from './play.ts';
import { serviceRule, weeklyRule } from './rules.ts';
import { assumptionsOf, conclusionsOf } from './wording.ts';
import { DAYS_PLAYED, repeatedYearly, yearsOf } from './years.ts';

/** The weekly rule is tried at each of these percentages of the capacity. */
const THRESHOLDS = Array.from({ length: 17 }, (_, index) => 10 + 5 * index);
const LOOKS_A_YEAR = 52;

export interface StudyCase {
  vessel: Vessel;
  contract: Contract;
  forecast: Config['forecast'];
  input: StudyInput;
}

export function studyCase(config: Config, vessel: Vessel, input: StudyInput): StudyCase {
  const contract = contractOf(config, vessel);
  if (!contract) throw invalid(say.needsContract({ name: vessel.name }));
  return { vessel, contract, forecast: config.forecast, input };
}

function byKind<T>(make: (kind: YearKind) => T): Record<YearKind, T> {
  return { mild: make('mild'), normal: make('normal'), cold: make('cold') };
}

/** The vessel with the user's figures in place of the config's, and its calendar moved to the years that are played. */
function studied({ vessel, input }: StudyCase): Vessel {
  const scale = (input.capacity ?? vessel.capacity) / vessel.capacity;
  const annualUse = input.monthlyUse ? total(input.monthlyUse) : (input.annualUse ?? vessel.annualUse);
  const station = { ...vessel.station, normals: input.normals ?? vessel.station.normals };
  if (!annualUse) throw invalid(say.needsUse());
  if (vessel.usage === 'heating' && !station.normals && !input.monthlyUse) throw invalid(say.needsClimate());
  return {
    ...vessel,
    annualUse,
    station,
    capacity: vessel.capacity * scale,
    safeFill: vessel.safeFill * scale,
    unusable: vessel.unusable * scale,
    minimumLevel: vessel.minimumLevel * scale,
    closedDays: repeatedYearly(vessel.closedDays),
    closedToTrucks: repeatedYearly(vessel.closedToTrucks),
  };
}

type Outcomes = Record<YearKind, Outcome>;

const sum = (years: Outcomes, figure: 'dryDays' | 'daysUnder' | 'loadsPerYear'): number =>
  total(YEAR_KINDS.map((kind) => years[kind][figure]));

/** With hindsight: the threshold with the fewest loads that serves as well as monitoring, or else the nearest to that. */
function bestWeeklyRule(plays: Record<YearKind, Play>, monitored: Outcomes): Study['manual'] {
  const tried = THRESHOLDS.map((thresholdPercent) => ({
    thresholdPercent,
    years: byKind((kind) => outcomeOf(plays[kind], weeklyRule(plays[kind], thresholdPercent))),
  }));
  const worse = (years: Outcomes, figure: 'dryDays' | 'daysUnder'): number =>
    Math.max(0, sum(years, figure) - sum(monitored, figure));
  const compare = (a: Outcomes, b: Outcomes): number =>
    worse(a, 'dryDays') - worse(b, 'dryDays') ||
    worse(a, 'daysUnder') - worse(b, 'daysUnder') ||
    sum(a, 'loadsPerYear') - sum(b, 'loadsPerYear');
  return tried.reduce((best, next) => (compare(next.years, best.years) < 0 ? next : best));
}

function paybackOf({ tripCost, lookCost, equipmentCost }: StudyInput, tripsSaved: number): Payback | null {
  if (tripCost === undefined && lookCost === undefined) return null;
  const costs = { tripCost: tripCost ?? 0, lookCost: lookCost ?? 0, equipmentCost: equipmentCost ?? 0 };
  const savingPerYear = rounded(tripsSaved * costs.tripCost + LOOKS_A_YEAR * costs.lookCost, 2);
  return { ...costs, savingPerYear, years: savingPerYear > 0 ? rounded(costs.equipmentCost / savingPerYear, 1) : null };
}

/** Plays the service's rules, and a weekly look, through mild, normal and cold years. */
export function studyOf(given: StudyCase): Study {
  const { contract, forecast, input } = given;
  const vessel = studied(given);
  // A copy, since terms are remembered by contract and this vessel's calendar is not the real one.
  const terms = termsFor({ ...contract }, vessel);
  const arrival = arrivalUnder(terms, 0);
  const plays = byKind((kind): Play => ({ vessel, terms, arrival, years: yearsOf(vessel, kind, input.monthlyUse) }));
  const years = byKind((kind) => outcomeOf(plays[kind], serviceRule(plays[kind], forecast)));
  const manual = bestWeeklyRule(plays, years);
  const lasting = (stock: number): number =>
    Math.min(
      ...Array.from({ length: DAYS_PLAYED }, (_, index) =>
        daysCovered(plays.cold.years, stock - vessel.unusable, index),
      ),
    );
  const figures = {
    vessel: { id: vessel.id, name: vessel.name, site: vessel.site.name, capacity: vessel.capacity, unit: vessel.unit },
    contract: contract.id,
    unit: contract.unit ?? vessel.unit,
    autonomyDays: contract.autonomyDays,
    loadsPerYear: years.normal.loadsPerYear,
    quantityPerYear: years.normal.quantityPerYear,
    lowestDays: Math.min(...YEAR_KINDS.map((kind) => years[kind].lowestDays)),
    daysWhenFull: Math.floor(lasting(vessel.safeFill)),
    canHold: lasting(vessel.safeFill - smallestLoad(vessel, terms)) >= contract.autonomyDays,
    years,
    manual,
    payback: paybackOf(input, manual.years.normal.loadsPerYear - years.normal.loadsPerYear),
  };
  return {
    ...figures,
    conclusions: conclusionsOf(figures),
    assumptions: assumptionsOf(vessel, terms, input, forecast),
  };
}

/** It takes seconds, so the service does it on another thread. */
export const studyAside = (given: StudyCase): Promise<Study> => offThread(import.meta.url, studyOf, given);
