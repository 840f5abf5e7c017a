import type { Instant } from '../core/clock.ts';
import type { Terms } from '../core/model/orders.ts';
import { atLocalTime, DAY, type Day, dayOf, MINUTE, startOfDay, weekdayOf } from '../core/time.ts';

// Bounds a search through a calendar that closes every day.
const FURTHEST_DAYS = 370;

export function isOpenDay({ contract: { unloading }, closures }: Terms, day: Day): boolean {
  return unloading.days.includes(weekdayOf(day)) && !unloading.closed.includes(day) && !closures?.includes(day);
}

export function nextOpenDay(terms: Terms, from: Day): Day {
  let day = from;
  while (!isOpenDay(terms, day) && day < from + FURTHEST_DAYS) day++;
  return day;
}

/** The unloading hours on that day, whether or not the site opens on it. */
export function slotOn({ contract: { unloading }, timezone }: Terms, day: Day): { from: Instant; to: Instant } {
  const midnight = startOfDay(day, timezone);
  const plainDay = startOfDay(day + 1, timezone) - midnight === DAY;
  const at = (minutes: number): Instant =>
    plainDay ? midnight + minutes * MINUTE : atLocalTime(day, minutes, timezone);
  return { from: at(unloading.from), to: at(unloading.to) };
}

export function unloadsAt(terms: Terms, time: Instant): boolean {
  const day = dayOf(time, terms.timezone);
  const { from, to } = slotOn(terms, day);
  return isOpenDay(terms, day) && from <= time && time <= to;
}

/** The last moment between the two at which a truck may unload; null if there is none. */
export function lastSlotEnd(terms: Terms, from: Instant, to: Instant): Instant | null {
  for (let day = dayOf(to, terms.timezone); day >= dayOf(from, terms.timezone); day--) {
    const slot = slotOn(terms, day);
    if (isOpenDay(terms, day) && slot.from < to && slot.to > from) return Math.min(slot.to, to);
  }
  return null;
}

/** `time` itself if a truck may unload then; otherwise the end of the next slot. */
export function unloadedBy(terms: Terms, time: Instant): Instant {
  const today = dayOf(time - 1, terms.timezone);
  const slot = slotOn(terms, today);
  if (isOpenDay(terms, today) && time <= slot.to) return time >= slot.from ? time : slot.to;
  return slotOn(terms, nextOpenDay(terms, today + 1)).to;
}

/** How much of the time between the two falls within the hours of supply. */
export function timeOpen(terms: Terms, from: Instant, to: Instant): number {
  let open = 0;
  for (let day = dayOf(from, terms.timezone); day <= dayOf(to, terms.timezone); day++) {
    const slot = slotOn(terms, day);
    if (isOpenDay(terms, day)) open += Math.max(0, Math.min(slot.to, to) - Math.max(slot.from, from));
  }
  return open;
}
