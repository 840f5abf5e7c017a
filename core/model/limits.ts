/** The part of an installation that a person or token is kept to: these sites, and everything under these contracts. */
export interface Limits {
  sites: string[];
  contracts: string[];
}

/** Where something belongs. A one-off order has no site, and a vessel may have no contract. */
export interface Belonging {
  site: string | null | undefined;
  contract: string | null | undefined;
}

/** With no limits everything is within reach; with limits, what belongs nowhere is not. */
export function isWithin(limits: Limits | null | undefined, { site, contract }: Belonging): boolean {
  if (!limits) return true;
  return limits.sites.some((id) => id === site) || limits.contracts.some((id) => id === contract);
}
