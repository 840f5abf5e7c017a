import type { ExpectedUse } from '../billing/budget.ts';
import { convertStock } from '../core/model/units.ts';
import { total } from '../core/numbers.ts';
import { dayOf } from '../core/time.ts';
import type { Outlooks } from '../reorder/stock/outlooks.ts';
import type { Context } from '../store/context.ts';

/** A larger contract is projected from an even sample of its vessels, scaled by capacity. */
const MOST_FORECAST = 100;

/** Lets the budget, which knows nothing of forecasts, project the rest of the year. */
export function expectedUseFrom(context: Context, { forecasts }: Outlooks): ExpectedUse {
  return (contract, until) => {
    const today = dayOf(context.clock.now(), context.config.timezone);
    const vessels = [...context.config.vessels.values()].filter((vessel) => vessel.contract === contract.id);
    const stride = Math.ceil(vessels.length / MOST_FORECAST);
    const sample = vessels.flatMap((vessel, index) => {
      const forecast =
        index % stride === 0 ? forecasts.make(vessel, today, today, Math.max(1, until - today + 1)) : null;
      return forecast ? [{ vessel, use: total([...forecast.expected]) }] : [];
    });
    const inContractUnit = (amount: number, vessel: (typeof vessels)[number]): number =>
      convertStock(amount, vessel.unit, contract.unit ?? vessel.unit, vessel);
    const capacityOf = (some: typeof vessels): number =>
      total(some.map((vessel) => inContractUnit(vessel.capacity, vessel)));
    if (sample.length === 0) return null;
    return (
      (total(sample.map(({ vessel, use }) => inContractUnit(use, vessel))) * capacityOf(vessels)) /
      capacityOf(sample.map(({ vessel }) => vessel))
    );
  };
}
