import type { Instant } from '../../../core/clock.ts';
import { DAY } from '../../../core/time.ts';
import {
  ALERT_STANDS,
  CLOSEST_LOOKS,
  ECHO_REPEATS,
  ENOUGH_READINGS,
  FALSE_ALARMS_A_YEAR,
  FIRST_READINGS,
  LARGE_CHANGE,
  LEAST_ECHO_RATE,
  LEVELS_REMEMBERED,
  LONG_SPELL,
  NEW_AND_NOISY,
  RARE_ECHOES,
  REMEMBERED_FOR,
  SAME_LEVEL,
} from '../parameters.ts';
import type { FalseLevel, Habits, Tracking } from '../state.ts';
import { bandOf, isClean } from './habits.ts';

const YEAR = 365 * DAY;

/** Consecutive false readings of one level. */
export interface Spell {
  level: number;
  from: Instant;
  to: Instant;
  readings: number;
}

export const echoRateOf = ({ state }: Tracking): number => Math.max(LEAST_ECHO_RATE, state.habits.echoRate);

export function countTrueReading({ state: { habits } }: Tracking): void {
  habits.echoRate *= 1 - echoRateWeight(habits);
}

const echoRateWeight = ({ samples }: Habits): number => Math.max(LEAST_ECHO_RATE, 1 / (samples + FIRST_READINGS));

/** How long a level must stand to be more than this sensor's echoes do in the ordinary way. */
export function routineEcho(tracking: Tracking): number {
  const { habits, interval } = tracking.state;
  const assumed = !isClean(tracking) && habits.samples < NEW_AND_NOISY.readings ? NEW_AND_NOISY.echoRate : 0;
  const spacing = Math.max(interval ?? 0, CLOSEST_LOOKS);
  const echoesAYear = (Math.max(assumed, habits.echoRate) * YEAR) / spacing;
  if (echoesAYear < RARE_ECHOES) return 0;
  const repeats = Math.log(FALSE_ALARMS_A_YEAR / echoesAYear) / Math.log(ECHO_REPEATS);
  return Math.min(Math.max(DAY, 2 * spacing), repeats * spacing);
}

export const sameLevelWithin = (tracking: Tracking): number =>
  Math.max(SAME_LEVEL * tracking.vessel.capacity, bandOf(tracking));

export function falseLevelsAt({ state }: Tracking, time: Instant): FalseLevel[] {
  return state.habits.falseLevels.filter(({ lastAt }) => time - lastAt < REMEMBERED_FOR);
}

export function knownFalseLevel(tracking: Tracking, level: number, time: Instant): FalseLevel | undefined {
  const within = sameLevelWithin(tracking);
  return falseLevelsAt(tracking, time).find((known) => Math.abs(known.level - level) <= within);
}

/** Remembers a spell that has ended. `misled` says that it had been believed, or had raised an alert. */
export function rememberSpell(tracking: Tracking, spell: Spell, misled: boolean): void {
  const { state, vessel } = tracking;
  const known = knownFalseLevel(tracking, spell.level, spell.to);
  const duration = spell.to - spell.from;
  const long = spell.readings >= ENOUGH_READINGS && duration >= Math.max(LONG_SPELL, routineEcho(tracking));
  const misledUnusually = misled && duration >= routineEcho(tracking);
  if (!misled && Math.abs(spell.level - (state.belief?.level ?? 0)) < LARGE_CHANGE * vessel.capacity) return;
  state.habits.echoRate += echoRateWeight(state.habits);
  if (!misled && spell.readings < 2) return;

  const spells = known && spell.from - known.lastAt < ALERT_STANDS.once ? known.spells + 1 : 1;
  const others = falseLevelsAt(tracking, spell.to).filter((other) => other !== known);
  const latest = { level: spell.level, spells, longest: Math.max(duration, known?.longest ?? 0), lastAt: spell.to };
  state.habits.falseLevels = [...others, latest].slice(-LEVELS_REMEMBERED);

  const standing = state.falseAlarm && spell.from < state.falseAlarm.until ? state.falseAlarm : null;
  if (!misledUnusually && !long && spells < ENOUGH_READINGS && !(standing && known)) return;
  const until = spell.to + ALERT_STANDS[known ? 'again' : 'once'];
  state.falseAlarm = { since: standing?.since ?? spell.from, until: Math.max(until, standing?.until ?? 0) };
}
