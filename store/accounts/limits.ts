import type { Limits } from '../../core/model/limits.ts';
import type { Filters } from '../documents.ts';

/** Limits, together with the vessels that the config puts within them today. */
export interface Reach extends Limits {
  vessels: string[];
  /** Only alerts of these kinds; all, if left out. */
  alertKinds?: readonly string[];
}

/** Where each table's documents name their site. All three have a `contract` column. */
const SITE_PATHS = { orders: '$.place.site', deliveries: '$.place.site', penalties: '$.site' } as const;
type Table = keyof typeof SITE_PATHS;

/** Everything within reach as one parameter, a list such as `["site:school", "contract:oil", "vessel:tank"]`. */
export function labelsOf({ sites, contracts, vessels = [] }: Limits & Partial<Reach>): string {
  return JSON.stringify([
    ...sites.map((id) => `site:${id}`),
    ...contracts.map((id) => `contract:${id}`),
    ...vessels.map((id) => `vessel:${id}`),
  ]);
}

/** SQL for the labels of a row of the table, to be looked for in `labelsOf`. */
export const labelsOfRow = (table: Table): string =>
  `'site:' || (${table}.doc ->> '${SITE_PATHS[table]}'), 'contract:' || ${table}.contract`;

/** `isWithin` as SQL. It takes one parameter, `labelsOf(limits)`. */
export const isWithinSql = (table: Table): string =>
  `EXISTS (SELECT 1 FROM json_each(?) WHERE value IN (${labelsOfRow(table)}))`;

/** `isWithin` as a filter to spread among a page's others. */
export function withinLimits(table: Table, limits: Limits | null | undefined): Filters {
  return limits ? { [isWithinSql(table)]: labelsOf(limits) } : {};
}

/**
 * A filter for a table whose rows may be about an order. Such a row goes with its order, which stays with the site
 * and contract that it was placed for. Any other row goes by `label`, which is SQL for the row's own.
 */
export function withinReach(table: 'alerts' | 'events', label: string, reach: Reach | undefined): Filters {
  if (!reach) return {};
  const byOrder = `EXISTS (SELECT 1 FROM orders WHERE orders.id = ${table}."order" AND value IN (${labelsOfRow('orders')}))`;
  const sql = `EXISTS (SELECT 1 FROM json_each(?) WHERE iif(${table}."order" IS NULL, value = ${label}, ${byOrder}))`;
  return { [sql]: labelsOf(reach) };
}
