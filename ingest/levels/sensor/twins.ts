// Twin tanks with a sensor each are one vessel. Each reading is what the vessel would hold if both stood at its level.

import type { Instant } from '../../../core/clock.ts';
import { OUTAGE } from '../parameters.ts';
import type { Point, Tracking } from '../state.ts';

export function withTwin({ state }: Tracking, point: Point, isTwin: boolean): Point {
  const other = state.twins[isTwin ? 'first' : 'second'];
  state.twins[isTwin ? 'second' : 'first'] = point;
  return other && point.time - other.time <= OUTAGE ? { ...point, level: (point.level + other.level) / 2 } : point;
}

/** Since when one of the two has been silent while the other goes on. */
export function twinSilentSince({ state: { twins } }: Tracking): Instant | null {
  const { first, second } = twins;
  return first && second && Math.abs(first.time - second.time) > OUTAGE ? Math.min(first.time, second.time) : null;
}
