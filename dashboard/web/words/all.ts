import { administration } from './administration.ts';
import { common } from './common.ts';
import { contracts } from './contracts.ts';
import { orders } from './orders.ts';
import { vessels } from './vessels.ts';

export const GROUPS = [common, vessels, orders, contracts, administration];

/** Each entry is English, Spanish and Catalan, in that order. */
export const WORDS = { ...common, ...vessels, ...orders, ...contracts, ...administration } satisfies Record<
  string,
  readonly [string, string, string]
>;
