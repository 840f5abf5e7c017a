import { DAY } from '../../../core/time.ts';
import { NIGHT, WEEK_DAYS } from '../parameters.ts';
import type { Tracking } from '../state.ts';

export function suspectedTheft({ state }: Tracking): { since: number; quantity: number } | null {
  const { suspicion, theft } = state;
  if (suspicion?.kind === 'theft')
    return { since: suspicion.before.time, quantity: suspicion.before.level - suspicion.after.level };
  return theft && (state.heardAt ?? 0) - theft.since < WEEK_DAYS * DAY ? theft : null;
}

/** Whether the present theft is another than the one last told of, so that it deserves an alert of its own. */
export function tellsAnotherTheft(tracking: Tracking): boolean {
  const { state } = tracking;
  const since = suspectedTheft(tracking)?.since ?? null;
  const another = since !== null && state.toldTheft !== null && since - state.toldTheft >= NIGHT;
  state.toldTheft = since;
  return another;
}
