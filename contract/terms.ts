import type { Contract } from '../core/config/contract.ts';
import type { Vessel } from '../core/config/model.ts';
import { unloadingAt } from '../core/config/unloading.ts';
import type { Terms } from '../core/model/orders.ts';

const known = new WeakMap<Contract, Map<string, Terms>>();

/**
 * The terms for deliveries to a vessel: its contract, with its site's time zone, unloading hours and closures. Vessels with the
 * same terms get the same object, so it can serve as the key under which their deadlines are remembered.
 */
export function termsFor(contract: Contract, { site, timezone, closedToTrucks }: Vessel): Terms {
  const ofContract = known.get(contract) ?? new Map<string, Terms>();
  const hours = site.unloading ? timezone + JSON.stringify(site.unloading) : timezone;
  const key = closedToTrucks.size > 0 ? `${hours} ${site.calendar}` : hours;
  let terms = ofContract.get(key);
  if (!terms) {
    const unloading = site.unloading && unloadingAt(site.unloading, contract.unloading);
    terms = { contract: unloading ? { ...contract, unloading } : contract, timezone };
    if (closedToTrucks.size > 0) terms.closures = [...closedToTrucks];
    known.set(contract, ofContract.set(key, terms));
  }
  return terms;
}
