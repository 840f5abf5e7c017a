import type { Contract } from '../core/config/contract.ts';
import type { Vessel } from '../core/config/model.ts';
import { END_OF_DAY, type SiteUnloading, type Unloading } from '../core/config/unloading.ts';
import type { Terms } from '../core/model/orders.ts';

/** The site's days and hours replace the contract's. A date that either of them closes is closed. */
function unloadingAt(site: SiteUnloading, contract: Unloading): Unloading {
  const from = site.from ?? contract.from;
  const to = site.to ?? contract.to;
  // A site that gives only one end of its hours may give it outside the contract's.
  const hours = from < to ? { from, to } : { from: site.from ?? 0, to: site.to ?? END_OF_DAY };
  return { days: site.days ?? contract.days, ...hours, closed: [...new Set([...contract.closed, ...site.closed])] };
}

const known = new WeakMap<Contract, Map<string, Terms>>();

/**
 * The terms for deliveries to a vessel: its contract, with its site's time zone and unloading hours. Vessels with the
 * same terms get the same object, so it can serve as the key under which their deadlines are remembered.
 */
export function termsFor(contract: Contract, { site, timezone }: Vessel): Terms {
  const ofContract = known.get(contract) ?? new Map<string, Terms>();
  const key = site.unloading ? timezone + JSON.stringify(site.unloading) : timezone;
  let terms = ofContract.get(key);
  if (!terms) {
    const unloading = site.unloading && unloadingAt(site.unloading, contract.unloading);
    terms = { contract: unloading ? { ...contract, unloading } : contract, timezone };
    known.set(contract, ofContract.set(key, terms));
  }
  return terms;
}
