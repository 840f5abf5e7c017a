import type { Instant } from '../../../core/clock.ts';
import { clamp, total } from '../../../core/numbers.ts';
import { HOUR } from '../../../core/time.ts';
import {
  ECHO_AT_USUAL_LEVELS,
  ECHO_REPEATS,
  FLICKER,
  GOES_ON,
  LEAST_ECHO_RATE,
  LOAD_ERROR,
  OTHER_SIZE,
  OUTAGE,
  REVERSES,
  SAME_EVENT,
  SAME_LEVEL,
  SURE_OF_LOAD,
  TIME_BETWEEN_JUMPS,
  UNEVEN_STEPS,
  UNUSUAL,
  USE_IS,
  USUAL_WAIT,
  WIDE_ERRORS,
} from '../parameters.ts';
import { echoRateOf, knownFalseLevel, routineEcho, type Spell, sameLevelWithin } from '../sensor/false-levels.ts';
import { isClean, isCoarse, scatterOf } from '../sensor/habits.ts';
import type { Estimate, Held, Load, Point, Tracking } from '../state.ts';
import { type ExpectedUse, limitedTo, unseenUseOf } from './expected-use.ts';

/** The area under one side of a bell curve of height 1, in standard deviations. */
const SHOULDER_AREA = 1.25;

/** One way in which a reading may have come about. */
export interface Explanation extends Estimate {
  kind: 'use' | 'rise' | 'loss' | 'false';
  /** The chance of this happening, times the density of the reading if it did. */
  likelihood: number;
  /** What was burnt since the last true reading. */
  used: number;
  /** What came or went besides, how far that may be out, and whether an order or a note accounts for it. */
  quantity: number;
  margin: number;
  expected: boolean;
}

/** A reading, and the last true level before it. */
export interface Interval {
  from: Estimate;
  to: Held;
  use: ExpectedUse;
  loads: readonly Load[];
  /** The jump that the last reading was part of. */
  during: Explanation['kind'] | undefined;
  /** An unexpected jump in the same story, since which the level has not been seen to fall. */
  unproven: Explanation['kind'] | undefined;
}

/** Two independent errors together. `Math.hypot` is several times slower. */
const combined = (a: number, b: number): number => Math.sqrt(a * a + b * b);

const shoulder = (deviations: number): number =>
  Math.exp(-(deviations ** 2) / 2) + WIDE_ERRORS * Math.exp(-(deviations ** 2) / 8);

/** The density of a value that is as likely anywhere from `low` to `high`, and tails off on either side. */
function plateau(value: number, low: number, high: number, below: number, above: number): number {
  const height = 1 / (high - low + SHOULDER_AREA * (below + above));
  if (value < low) return height * shoulder((low - value) / below);
  return value > high ? height * shoulder((value - high) / above) : height;
}

/** The density of a fall in the reading, if nothing happened but use. */
function densityOfUse(tracking: Tracking, fall: number, use: ExpectedUse, scatter: number): number {
  const step = UNEVEN_STEPS * tracking.state.habits.step;
  const least = Math.max(0, use.mean - use.spread);
  const below = combined(scatter, Math.min(use.spread, least / 2) / 2);
  const usual = plateau(fall, least - step, use.mean + use.spread + step, below, combined(scatter, use.spread / 2));
  const heavy = plateau(fall, -step, use.most + step, scatter, scatter);
  const unheardOf = plateau(fall, 0, use.conceivable, scatter, scatter);
  const density = (1 - USE_IS.heavy) * usual + USE_IS.heavy * heavy + USE_IS.unheardOf * unheardOf;
  return isCoarse(tracking) && fall < -step / 2 ? FLICKER * density : density;
}

function scatterIn(tracking: Tracking, { from, to }: Interval): number {
  return Math.sqrt(from.variance + scatterOf(tracking, to.time - from.time) ** 2);
}

/** How far a jump's size may be out: two standard deviations of the sensor and of the use in an outage, and a step. */
function marginOf({ state: { habits } }: Tracking, { from, to, use }: Interval): number {
  const unseen = to.time - from.time > OUTAGE ? unseenUseOf(use) / 2 : 0;
  return 2 * Math.sqrt(from.variance + habits.noise ** 2 + unseen ** 2) + habits.step + (to.doubt ?? 0);
}

/** The reading taken at its word. */
export function asRead(tracking: Tracking, point: Point, kind: Explanation['kind'], likelihood: number): Explanation {
  const variance = tracking.state.habits.noise ** 2;
  return {
    time: point.time,
    level: point.level,
    variance,
    kind,
    likelihood,
    used: 0,
    quantity: 0,
    margin: 0,
    expected: false,
  };
}

/** The level after ordinary use: a Kalman update, which for a clean sensor is the reading itself. */
export function levelAfterUse(tracking: Tracking, from: Estimate, to: Point, use: ExpectedUse): Estimate {
  const noise = tracking.state.habits.noise ** 2;
  if (isClean(tracking) || isCoarse(tracking)) return { time: to.time, level: to.level, variance: noise };
  const predicted = from.level - use.mean;
  const doubt = from.variance + use.spread ** 2;
  const gain = doubt / (doubt + noise);
  return { time: to.time, level: Math.max(0, predicted + gain * (to.level - predicted)), variance: gain * noise };
}

/** The chance that a load which was due came in this interval, and its size. */
function loadDue({ from, to, loads }: Interval): { chance: number; quantity: number } {
  const due = loads.filter((load) => load.from <= to.time && load.to >= from.time);
  const notes = due.filter((load) => load.noted);
  if (notes.length > 0) return { chance: SURE_OF_LOAD, quantity: total(notes.map((note) => note.quantity)) };
  const order = due.at(-1);
  if (!order) return { chance: 0, quantity: 0 };
  const open = Math.max(HOUR, Math.min(to.time, order.to) - Math.max(from.time, order.from));
  return { chance: Math.min(SURE_OF_LOAD, 1 - Math.exp(-open / USUAL_WAIT)), quantity: order.quantity };
}

export function asUse(tracking: Tracking, interval: Interval): Explanation {
  const { from, to, use } = interval;
  const density = densityOfUse(
    tracking,
    from.level - to.level,
    limitedTo(use, from.level),
    scatterIn(tracking, interval),
  );
  const after = levelAfterUse(tracking, from, to, use);
  const noLoad = 1 - loadDue(interval).chance;
  return { ...asRead(tracking, to, 'use', noLoad * density), ...after, used: from.level - after.level };
}

/** A delivery or a loss of any size, where the reading lies beyond what use would leave. */
export function asJump(tracking: Tracking, interval: Interval): Explanation {
  const { from, to, use, during } = interval;
  const { vessel } = tracking;
  const used = Math.min(use.mean, from.level);
  const change = to.level - (from.level - used);
  const kind = change > 0 ? 'rise' : 'loss';
  const elapsed = Math.max(HOUR, to.time - from.time);
  const byItself = 1 - Math.exp(-elapsed / TIME_BETWEEN_JUMPS);
  const ofOtherSize = kind === 'rise' ? OTHER_SIZE * loadDue(interval).chance : 0;
  const chance = during === kind && elapsed <= SAME_EVENT ? GOES_ON : Math.max(byItself, ofOtherSize);
  const reverses = interval.unproven !== undefined && interval.unproven !== kind;
  const likelihood = (chance * (reverses ? REVERSES : 1)) / vessel.capacity;
  const margin = marginOf(tracking, interval);
  return { ...asRead(tracking, to, kind, likelihood), used, quantity: Math.abs(change), margin };
}

/** The load that was due, even where so much was burnt unseen that the level is no higher than before. */
export function asLoadDue(tracking: Tracking, interval: Interval): Explanation | null {
  const { from, to, use } = interval;
  const due = loadDue(interval);
  if (due.chance === 0) return null;
  const scatter = scatterIn(tracking, interval);
  const loadError = LOAD_ERROR[tracking.vessel.solid ? 'solid' : 'liquid'] * due.quantity;
  const usedIfWhole = from.level + due.quantity - to.level;
  // A load that does not show is only inferred if the use that hid it was to be expected, and the use without it was not.
  const shows = to.level - from.level >= due.quantity / 2;
  const hiddenByUse = usedIfWhole <= use.mean + UNUSUAL * combined(use.spread, loadError);
  const fitsWithout = from.level - to.level > Math.max(0, use.mean - use.spread);
  // Heavy use seldom makes up for a load to the litre, but an idle boiler leaves the level just where it was.
  const looksIdle = Math.abs(from.level - to.level) <= 2 * scatter && usedIfWhole > use.mean + use.spread;
  if (!shows && (!hiddenByUse || fitsWithout || looksIdle)) return null;
  const density = densityOfUse(tracking, usedIfWhole, use, combined(scatter, loadError));
  // After an outage, what the load's size says of the use counts as far as the forecast is the less sure of the two.
  const weight =
    to.time - from.time <= OUTAGE ? 0 : use.spread ** 2 / (use.spread ** 2 + loadError ** 2 + scatter ** 2);
  const used = clamp(use.mean + weight * (usedIfWhole - use.mean), 0, use.most);
  const quantity = to.level - from.level + used;
  if (quantity < due.quantity / 2) return null;
  const margin = marginOf(tracking, interval);
  const likelihood = (1 - OTHER_SIZE) * due.chance * density;
  return { ...asRead(tracking, to, 'rise', likelihood), used, quantity, margin, expected: true };
}

/** The chance of a false reading, times its density at this level. */
export function likelihoodOfEcho(tracking: Tracking, { time, level }: Point): number {
  const { capacity } = tracking.vessel;
  const atEnd = level <= SAME_LEVEL * capacity || level >= (1 - SAME_LEVEL) * capacity;
  const ends = atEnd ? ECHO_AT_USUAL_LEVELS / (2 * SAME_LEVEL * capacity) : 0;
  const known = knownFalseLevel(tracking, level, time) ? ECHO_AT_USUAL_LEVELS / (2 * sameLevelWithin(tracking)) : 0;
  return echoRateOf(tracking) * (1 / capacity + ends + known);
}

/** The longer a spell has lasted, the likelier it goes on. But many echoes do not make a lasting fault any commoner. */
function chanceToGoOn(tracking: Tracking, spell: Spell, time: Instant): number {
  const routine = routineEcho(tracking);
  const outlastsEchoes = spell.to - spell.from <= routine && time - spell.from > routine;
  // Held readings are thinned out, so the spell's length is also counted in the sensor's intervals.
  const interval = Math.max(HOUR, tracking.state.interval ?? 0);
  const before = Math.max(spell.readings, 1 + (spell.to - spell.from) / interval);
  const after = before + Math.max(1, (time - spell.to) / interval);
  const usually = spell.readings === 1 ? ECHO_REPEATS : (before * (before + 1)) / (after * (after + 1));
  return outlastsEchoes ? (usually * LEAST_ECHO_RATE) / echoRateOf(tracking) : usually;
}

/** A false reading: a new echo with likelihood `asEcho`, or more of `spell`, since whose last reading `sinceLast` is expected. */
export function asFalse(
  tracking: Tracking,
  point: Point,
  asEcho: number,
  spell: Spell | null,
  sinceLast: ExpectedUse | null,
): Explanation {
  let likelihood = asEcho;
  if (spell && sinceLast) {
    const goesOn = chanceToGoOn(tracking, spell, point.time);
    const scatter = scatterOf(tracking, point.time - spell.to);
    // A level that stands still is as likely true as false here. Whether it should have moved is judged over days.
    const still = densityOfUse(tracking, 0, sinceLast, scatter);
    const same = still * shoulder((point.level - spell.level) / (Math.SQRT2 * scatter));
    likelihood = Math.max(likelihood, goesOn * same, (ECHO_REPEATS * goesOn) / tracking.vessel.capacity);
  }
  return asRead(tracking, point, 'false', likelihood);
}
