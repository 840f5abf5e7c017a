// A load goes into the tank with the filler first, and spreads into its twin over hours. It is measured once it has.

import { HOUR } from '../../../core/time.ts';
import { LEAST_KEPT, LEVELS_WITHIN } from '../parameters.ts';
import { bandOf, resolutionOf } from '../sensor/habits.ts';
import type { Point, Tracking } from '../state.ts';
import { expectedUse } from './expected-use.ts';

/** Whether the held readings end in a peak, and the level fell from it faster than the boiler takes it, and falls on. */
function peakBefore(tracking: Tracking, point: Point): Point | null {
  const { belief, held } = tracking.state;
  const top = held.reduce<Point | null>(
    (highest, each) => (highest && highest.level >= each.level ? highest : each),
    null,
  );
  const between = held.at(-1);
  if (!belief || !top || !between || top === between || top.level - belief.level < resolutionOf(tracking)) return null;
  const fallsFast = (from: Point, to: Point): boolean =>
    from.level - to.level > Math.max(bandOf(tracking), expectedUse(tracking, belief, to.time - from.time).most);
  return fallsFast(top, between) && between.level - point.level > tracking.state.habits.noise ? top : null;
}

/** Takes a reading of a load that is still spreading. Only the level that it comes to is left to be weighed. */
export function takeAsLevelling(tracking: Tracking, point: Point): boolean {
  const { state, vessel } = tracking;
  const { belief, levelling } = state;
  // A generator is often filled while it runs, and its level then falls on by use.
  const mayLevelOut = !vessel.solid && vessel.usage !== 'standby';
  const top = state.held.length === 0 || !mayLevelOut ? null : (levelling?.top ?? peakBefore(tracking, point));
  state.levelling = null;
  if (!belief || !top || point.time - top.time > LEVELS_WITHIN) return false;
  if (point.level - belief.level < LEAST_KEPT * (top.level - belief.level)) return false;
  const usedSince = ({ time }: Point): number => expectedUse(tracking, belief, point.time - time).mean;
  // Readings close together differ by less than their noise, however fast the level falls.
  const isTooSoon = levelling !== null && point.time - levelling.last.time < HOUR;
  const fall = levelling ? levelling.last.level - point.level - usedSince(levelling.last) : Number.POSITIVE_INFINITY;
  if (!isTooSoon && fall <= state.habits.noise) return false;
  state.levelling = isTooSoon ? levelling : { top, last: point };
  // The truck came at the peak, and brought what is left of it. A busy boiler may have taken part of the rest.
  const level = point.level + usedSince(top);
  const mostBrought = Math.min(top.level, point.level + expectedUse(tracking, belief, point.time - top.time).most);
  state.held = [
    ...state.held.filter((held) => held.time < top.time && held.level < point.level),
    { time: top.time, level, doubt: Math.max(0, mostBrought - level) },
    point,
  ];
  return true;
}
