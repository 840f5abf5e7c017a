import type { Limits } from '../core/model/limits.ts';
import type { Parameter } from './database.ts';

/** Conditions for `Documents.page`. One whose value is undefined is left out. */
type Filters = Record<string, Parameter | undefined>;

/** Where each table's documents name their site. All three have a `contract` column. */
const SITE_PATHS = { orders: '$.place.site', deliveries: '$.place.site', penalties: '$.site' } as const;

/** `isWithin` as a filter to spread among a page's others. */
export function withinLimits(table: keyof typeof SITE_PATHS, limits: Limits | null | undefined): Filters {
  if (!limits) return {};
  const allowed = [...limits.sites.map((id) => `site:${id}`), ...limits.contracts.map((id) => `contract:${id}`)];
  const belonging = `'site:' || (doc ->> '${SITE_PATHS[table]}'), 'contract:' || contract`;
  return { [`EXISTS (SELECT 1 FROM json_each(?) WHERE value IN (${belonging}))`]: JSON.stringify(allowed) };
}
