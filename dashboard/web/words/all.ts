import { administration } from './administration.ts';
import { alertKinds } from './alert-kinds.ts';
import { alerts } from './alerts.ts';
import { bids } from './bids.ts';
import { common } from './common.ts';
import { contracts } from './contracts.ts';
import { imports } from './imports.ts';
import { levels } from './levels.ts';
import { orders } from './orders.ts';
import { places } from './places.ts';
import { plan } from './plan.ts';
import { records } from './records.ts';
import { results } from './results.ts';
import { setup } from './setup.ts';
import { study } from './study.ts';
import { supply } from './supply.ts';
import { vessels } from './vessels.ts';

export const GROUPS = [
  common,
  vessels,
  orders,
  contracts,
  administration,
  alertKinds,
  alerts,
  imports,
  levels,
  plan,
  setup,
  bids,
  supply,
  study,
  records,
  places,
  results,
];

/** Each entry is English, Spanish and Catalan, in that order. */
export const WORDS = {
  ...common,
  ...vessels,
  ...orders,
  ...contracts,
  ...administration,
  ...alertKinds,
  ...alerts,
  ...imports,
  ...levels,
  ...plan,
  ...setup,
  ...bids,
  ...supply,
  ...study,
  ...records,
  ...places,
  ...results,
} satisfies Record<string, readonly [string, string, string]>;
