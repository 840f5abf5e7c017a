import type { Config, Vessel } from '../../core/config/model.ts';
import { clockTime } from '../../core/config/unloading.ts';
import type { Terms } from '../../core/model/orders.ts';
import { type Study, type StudyInput, YEAR_KINDS } from '../../core/model/study.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts } from '../../core/text.ts';
import * as say from './phrases.ts';
import {
  BASE_PERCENT,
  CLOSED_PERCENT,
  DAILY_VARIATION_PERCENT,
  followsWeather,
  HEATED_BELOW,
  LIGHTER_PERCENT,
  SPELL_CELSIUS,
  WARMER_CELSIUS,
  YEARS_PLAYED,
} from './years.ts';

type Figures = Omit<Study, 'conclusions' | 'assumptions'>;

function holding({ canHold, daysWhenFull, lowestDays, autonomyDays: days, years }: Figures): Text[] {
  const values = {
    days,
    full: daysWhenFull,
    lowest: lowestDays,
    normal: years.normal.daysUnder,
    cold: years.cold.daysUnder,
  };
  const size = canHold ? say.canHold : daysWhenFull >= days ? say.holdsWithSmallLoads : say.cannotHold;
  const dry = Math.max(...YEAR_KINDS.map((kind) => years[kind].dryDays));
  return [
    size(values),
    (lowestDays >= days ? say.neverUnder : say.sometimesUnder)(values),
    dry > 0 ? say.runsDry({ dry }) : say.neverDry(),
  ];
}

export function conclusionsOf(figures: Figures): Text[] {
  const { loadsPerYear: loads, quantityPerYear: quantity, manual, payback, autonomyDays: days } = figures;
  const weekly = {
    days,
    percent: manual.thresholdPercent,
    loads: manual.years.normal.loadsPerYear,
    under: manual.years.normal.daysUnder,
    lowest: Math.min(...YEAR_KINDS.map((kind) => manual.years[kind].lowestDays)),
  };
  const paying =
    payback && (payback.years === null ? say.noPayback(payback) : say.payback({ ...payback, years: payback.years }));
  return [
    say.normalYear({ loads, quantity, unit: unitLabel(figures.unit) }),
    joinTexts(holding(figures)),
    say.weekly(weekly),
    ...(paying ? [paying] : []),
  ];
}

export function assumptionsOf(
  vessel: Vessel,
  terms: Terms,
  { monthlyUse }: StudyInput,
  forecast: Config['forecast'],
): Text[] {
  const { capacity, safeFill, annualUse = 0, density, station, closedDays } = vessel;
  const unit = unitLabel(vessel.unit);
  const listed = (values: readonly number[]): Text =>
    joinTexts(
      values.map((value) => say.figure({ value })),
      '; ',
    );
  const { hours, naturalDays, months = 0 } = terms.contract.deadlines.ordinary;
  const deadline =
    hours !== undefined
      ? say.inHours({ hours })
      : naturalDays !== undefined
        ? say.inDays({ days: naturalDays })
        : say.inMonths({ months });
  const { days, from, to } = terms.contract.unloading;
  const weather = {
    normals: listed(station.normals ?? []),
    warmer: WARMER_CELSIUS,
    spell: SPELL_CELSIUS,
    base: BASE_PERCENT,
    below: HEATED_BELOW,
  };
  return [
    say.vessel({ capacity, safeFill, unit }),
    ...((terms.contract.unit ?? vessel.unit) === vessel.unit ? [] : [say.density({ density })]),
    monthlyUse ? say.useByMonth({ annualUse, unit, months: listed(monthlyUse) }) : say.use({ annualUse, unit }),
    followsWeather(vessel) ? say.weather(weather) : say.noWeather({ percent: LIGHTER_PERCENT }),
    ...(closedDays.size > 0 ? [say.closures({ percent: CLOSED_PERCENT })] : []),
    say.played({ years: YEARS_PLAYED, percent: DAILY_VARIATION_PERCENT }),
    say.deliveries({ deadline, count: days.length, from: clockTime(from), to: clockTime(to) }),
    say.service({ percent: forecast.reservePercent }),
    say.byHand(),
    say.notAPromise(),
  ];
}
