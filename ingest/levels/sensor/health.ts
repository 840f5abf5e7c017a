// Whether a source of readings can be believed. A level sensor and a meter each have one such state.
import type { Instant } from '../../../core/clock.ts';
import type { HealthState } from '../../../core/model/levels.ts';

export interface Health {
  state: HealthState;
  /** The last moment at which it was seen to follow the fuel, or a dip found it right. */
  provenAt: Instant;
}

/** What a reading, or a dip beside it, shows of a source. */
export type Sign =
  | 'moves'
  /** It stands still, as it may for a while. */
  | 'rests'
  /** It stands still, and may be hiding use. */
  | 'overdue'
  /** It has more likely stopped than the fuel has, or a dip has found the level elsewhere. */
  | 'stuck'
  /** A dip found it right. That vouches for the moment, and not for the source. */
  | 'checked';

const WORKING = { moves: 'live', rests: 'resting', overdue: 'doubted', stuck: 'failed', checked: 'doubted' } as const;

const NEXT: Record<HealthState, Record<Sign, HealthState>> = {
  live: WORKING,
  resting: WORKING,
  doubted: WORKING,
  failed: { ...WORKING, rests: 'failed', overdue: 'failed' },
};

export const LIVE: Health = { state: 'live', provenAt: 0 };

export function nextHealth(health: Health, sign: Sign, time: Instant): Health {
  const proves = sign === 'moves' || sign === 'checked';
  return { state: NEXT[health.state][sign], provenAt: proves ? time : health.provenAt };
}

export const hasFailed = ({ state }: Health): boolean => state === 'failed';
export const isBelieved = ({ state }: Health): boolean => state === 'live' || state === 'resting';

/** Until when the readings up to `time` are known to have followed the fuel. */
export const believedUntil = (health: Health, time: Instant): Instant =>
  isBelieved(health) ? time : Math.min(time, health.provenAt);
