import type { Instant } from '../core/clock.ts';
import type { Random } from '../core/random.ts';
import { DAY } from '../core/time.ts';

export interface Span {
  from: Instant;
  to: Instant;
}

/** Spells that last between those numbers of days, on average `apart` days from one another. */
export function spells(random: Random, { from, to }: Span, apart: number, shortest: number, longest: number): Span[] {
  const found: Span[] = [];
  for (
    let time = from + random.between(0.2, 1.5) * apart * DAY;
    time < to;
    time += random.between(0.3, 1.7) * apart * DAY
  ) {
    const end = time + random.between(shortest, longest) * DAY;
    found.push({ from: time, to: end });
    time = end;
  }
  return found;
}

export const during = (spans: readonly Span[], from: Instant, to = from): Span | undefined =>
  spans.find((span) => span.from <= to && span.to >= from);
