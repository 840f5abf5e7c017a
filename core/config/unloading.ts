import { z } from 'zod';
import { WEEKDAYS } from '../time.ts';
import * as field from './fields.ts';
import { saying } from './messages.ts';

/** Midnight at the end of the day, in minutes. */
const END_OF_DAY = 24 * 60;

/** Minutes past midnight as `HH:MM`. */
export const clockTime = (minutes: number): string =>
  [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');

const days = z.array(z.enum(WEEKDAYS)).min(1);
const closed = z.array(field.day).default([]);
const opensBeforeClosing = ({ from = 0, to = END_OF_DAY }: { from?: number | undefined; to?: number | undefined }) =>
  from < to;
const OPENS_LATE = saying(
  '"from" must be earlier than "to"',
  '«from» debe ser anterior a «to»',
  '«from» ha de ser anterior a «to»',
);

export const unloadingSchema = z
  .strictObject({
    days: days.default([...WEEKDAYS]),
    from: field.timeOfDay.prefault('00:00'),
    to: field.timeOfDay.prefault('24:00'),
    closed,
  })
  .refine(opensBeforeClosing, OPENS_LATE);

/** What a site leaves out is taken from the contract. */
export const siteUnloadingSchema = z
  .strictObject({ days: days.optional(), from: field.timeOfDay.optional(), to: field.timeOfDay.optional(), closed })
  .refine(opensBeforeClosing, OPENS_LATE);

export type Unloading = z.output<typeof unloadingSchema>;
export type SiteUnloading = z.output<typeof siteUnloadingSchema>;

/** The site's days and hours replace the contract's. A date that either of them closes is closed. */
export function unloadingAt(site: SiteUnloading | undefined, contract: Unloading): Unloading {
  if (!site) return contract;
  const from = site.from ?? contract.from;
  const to = site.to ?? contract.to;
  // A site that gives only one end of its hours may give it outside the contract's.
  const hours = from < to ? { from, to } : { from: site.from ?? 0, to: site.to ?? END_OF_DAY };
  return { days: site.days ?? contract.days, ...hours, closed: [...new Set([...contract.closed, ...site.closed])] };
}
