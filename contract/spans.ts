import type { Period } from '../core/model/orders.ts';
import { total } from '../core/numbers.ts';

// Arithmetic on stretches of time.

export const overlaps = (one: Period, other: Period): boolean => one.from < other.until && other.from < one.until;

/** In order, with those that overlap or touch made one. */
export function merged(periods: readonly Period[]): Period[] {
  const result: Period[] = [];
  for (const { from, until } of periods.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.until) last.until = Math.max(last.until, until);
    else result.push({ from, until });
  }
  return result;
}

/** The parts of these periods that fall within another, merged. */
export function within(periods: readonly Period[], { from, until }: Period): Period[] {
  const clipped = periods.map((each) => ({ from: Math.max(each.from, from), until: Math.min(each.until, until) }));
  return merged(clipped.filter((each) => each.from < each.until));
}

/** What is left of a period once the gaps are cut out. */
export function without(period: Period, gaps: readonly Period[]): Period[] {
  const inside = within(gaps, period);
  const starts = [period.from, ...inside.map(({ until }) => until)];
  return starts.map((from, index) => ({ from, until: inside[index]?.from ?? period.until }));
}

export const lengthOf = (periods: readonly Period[]): number => total(periods.map(({ from, until }) => until - from));
