import type { Instant } from '../core/clock.ts';
import type { AlertSettings } from '../core/config/alerts.ts';
import { clamp } from '../core/numbers.ts';
import { DAY, HOUR, MINUTE } from '../core/time.ts';
import type { Told } from '../store/notices/alerts.ts';

/** What is known of an open alert at this moment. */
export interface Situation {
  told: Told;
  threatensHeat: boolean;
  blocksOrdering: boolean;
  acknowledged: boolean;
  /** The turns of those who can be woken for it. */
  turns: number[];
}

export interface Due {
  told: Told;
  /** Everybody up to this turn is woken now. */
  wakeUpTo: number | null;
  /** The `maintenance` addresses and the chats are told again now. */
  remindLists: boolean;
}

/** Reminders thin out as an alert ages, since one that goes off all week gets muted. They never stop. */
const PAUSE_AS_SHARE_OF_AGE = 1 / 4;
const LONGEST_PAUSE = 4 * HOUR;
/** Nobody at a listed address has agreed to be on call, so their pause starts at an hour and doubles up to a day. */
const SHORTEST_LIST_PAUSE = HOUR;

/** A time in the future dates from before the clock was put back, and must not put off a reminder. */
const hasPassed = (pause: number, since: Instant, now: Instant): boolean => now - since >= pause || now < since;

/** Who must hear of an alert now. It works from stored instants alone, so a restart neither repeats nor skips. */
export function dueFor(situation: Situation, settings: AlertSettings, now: Instant): Due {
  const { told, threatensHeat, blocksOrdering, acknowledged } = situation;
  const daily = blocksOrdering && hasPassed(DAY, told.listsAt, now);
  if (!threatensHeat || acknowledged)
    return { told: daily ? { ...told, listsAt: now } : told, wakeUpTo: null, remindLists: daily };

  const pressingSince = Math.min(told.pressingSince ?? now, now);
  const turns = [...new Set(situation.turns)].sort((a, b) => a - b);
  const turnsPassed = Math.floor((now - pressingSince) / (settings.nextPersonMinutes * MINUTE));
  const turn = turns[Math.min(turnsPassed, turns.length - 1)];
  const { woken } = told;
  const ageWhenWoken = (woken?.at ?? now) - pressingSince;
  const pause = clamp(ageWhenWoken * PAUSE_AS_SHARE_OF_AGE, settings.repeatMinutes * MINUTE, LONGEST_PAUSE);
  const wake = turn !== undefined && (!woken || turn > woken.turn || hasPassed(pause, woken.at, now));

  const listPause = clamp(told.listsAt - pressingSince, SHORTEST_LIST_PAUSE, DAY);
  const nobodyIsLeft = turnsPassed >= turns.length;
  const remindLists = daily || (nobodyIsLeft && hasPassed(listPause, told.listsAt, now));
  return {
    told: { listsAt: remindLists ? now : told.listsAt, pressingSince, woken: wake ? { at: now, turn } : woken },
    wakeUpTo: wake ? turn : null,
    remindLists,
  };
}
