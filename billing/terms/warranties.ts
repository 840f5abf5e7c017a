import { monthsAfter } from '../../contract/ending.ts';
import { FOREVER } from '../../contract/periods.ts';
import type { Contract } from '../../core/config/contract.ts';
import { lastDayOf } from '../../core/config/contract-on.ts';
import { contractName } from '../../core/config/model.ts';
import { addMonths, type Day, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';

export interface Warranty {
  /** What it covers: the contract, or the thing that a one-off order bought. */
  subject: string;
  order: string | null;
  from: Day;
  until: Day;
}

/** A supply is under warranty from its end; a one-off order from the day that it was received. */
export function warrantiesOf({ config, deliveries }: Context, contract: Contract): Warranty[] {
  const months = contract.warrantyMonths;
  if (!months) return [];
  if (contract.kind === 'one-off') {
    return deliveries
      .ofContract(contract.id, 0, FOREVER)
      .filter(({ state }) => state === 'accepted')
      .map(({ place, orderNumber, time }) => {
        const from = dayOf(time, config.timezone);
        return { subject: place.name, order: orderNumber, from, until: addMonths(from, months) };
      });
  }
  const lastDay = lastDayOf(contract);
  if (lastDay === undefined) return [];
  return [{ subject: contractName(contract), order: null, from: lastDay + 1, until: monthsAfter(lastDay, months) }];
}
