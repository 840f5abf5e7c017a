import { DAY } from '../../core/time.ts';
import { type ExpectedUse, expectedUse } from './expected-use.ts';
import {
  asFalse,
  asJump,
  asLoadDue,
  asRead,
  asUse,
  type Explanation,
  type Interval,
  ONE_JUMP,
} from './explanations.ts';
import { type Spell, sameLevelWithin } from './false-levels.ts';
import { bandOf, SPARSE } from './habits.ts';
import { type Origin, originsOf } from './origins.ts';
import type { Estimate, Load, Point, Tracking } from './state.ts';

/** Enough for an echo on either side of a delivery, from each origin. */
const STORIES_KEPT = 10;

/** One account of all the held readings: where it starts from, and an explanation for each. */
export interface Story {
  origin: Origin;
  explanations: Explanation[];
  /** The logarithm of its likelihood. */
  score: number;
  /** The last true level in it, and the false readings since. */
  estimate: Estimate | null;
  spell: Spell | null;
  /** The heaviest daily use in it. */
  surge: number;
}

/** The readings of one story that make one delivery or loss. */
export interface Leap {
  kind: 'rise' | 'loss';
  /** Indexes of its first and last reading. */
  first: number;
  last: number;
  before: Point;
  after: Point;
  quantity: number;
  margin: number;
  expected: boolean;
}

function explanationsOf(tracking: Tracking, story: Story, point: Point, loads: readonly Load[]): Explanation[] {
  const { estimate: from, spell, origin, surge } = story;
  const useSince = (time: number): ExpectedUse => expectedUse(tracking, origin.belief, point.time - time, surge);
  const falsely = asFalse(tracking, point, spell, spell && useSince(spell.to));
  if (!from) return [asRead(tracking, point, 'use', 1 / tracking.vessel.capacity), falsely];
  const use = useSince(from.time);
  const jump = story.explanations.findLast(({ kind }) => kind === 'rise' || kind === 'loss');
  const unproven = jump && !jump.expected && jump.level - from.level <= bandOf(tracking) ? jump.kind : undefined;
  const interval: Interval = { from, to: point, use, loads, during: story.explanations.at(-1)?.kind, unproven };
  const load = asLoadDue(tracking, interval);
  return [asUse(tracking, interval), asJump(tracking, interval), falsely, ...(load ? [load] : [])];
}

/** The spell that a false reading carries on, or begins. */
export function spellWith(tracking: Tracking, spell: Spell | null, { time, level }: Point): Spell {
  if (!spell || Math.abs(level - spell.level) > sameLevelWithin(tracking))
    return { level, from: time, to: time, readings: 1 };
  return { ...spell, to: time, readings: spell.readings + 1 };
}

function extended(tracking: Tracking, story: Story, next: Explanation): Story {
  const explanations = [...story.explanations, next];
  const score = story.score + Math.log(next.likelihood);
  if (next.kind === 'false') return { ...story, explanations, score, spell: spellWith(tracking, story.spell, next) };
  const elapsed = next.time - (story.estimate?.time ?? next.time);
  const surge = elapsed > SPARSE ? Math.max(story.surge, (next.used * DAY) / elapsed) : story.surge;
  return { origin: story.origin, explanations, score, estimate: next, spell: null, surge };
}

/** The likeliest accounts of the readings, best first. With `lastIsTrue`, a dip has vouched for the last of them. */
export function storiesOf(tracking: Tracking, points: readonly Point[], lastIsTrue = false): Story[] {
  const firstTime = points[0]?.time ?? 0;
  const origins = originsOf(tracking, firstTime);
  const earliest = Math.min(...origins.map(({ belief }) => belief?.time ?? firstTime));
  const loads = tracking.evidence.loads(earliest, points.at(-1)?.time ?? 0);
  let stories = origins.map(
    (origin): Story => ({
      origin,
      explanations: [],
      score: Math.log(origin.odds),
      estimate: origin.belief,
      spell: null,
      surge: 0,
    }),
  );
  for (const point of points) {
    const vouchedFor = lastIsTrue && point === points.at(-1);
    const longer = stories.flatMap((story) =>
      explanationsOf(tracking, story, point, loads)
        .filter((next) => next.likelihood > 0 && !(vouchedFor && next.kind === 'false'))
        .map((next) => extended(tracking, story, next)),
    );
    // However unlikely it has become, the story in which nothing happened is kept, for the level may yet come back.
    const isUneventful = ({ origin, estimate }: Story): boolean =>
      origin.kind === 'present' && estimate === origin.belief;
    stories = longer
      .sort((a, b) => b.score - a.score)
      .filter((story, rank) => rank < STORIES_KEPT || isUneventful(story));
  }
  return stories;
}

/** The story's deliveries and losses. Jumps of one kind within a few hours are one. */
export function leapsOf({ origin, explanations }: Story): Leap[] {
  const leaps: Leap[] = [];
  let before: Point | null = origin.belief;
  for (const [index, explanation] of explanations.entries()) {
    const { kind, quantity, margin, expected } = explanation;
    if (kind === 'false') continue;
    const leap = leaps.at(-1);
    if (before && leap?.kind === kind && before.time - leap.after.time <= ONE_JUMP) {
      leap.last = index;
      leap.after = explanation;
      leap.quantity += quantity;
      leap.expected ||= expected;
    } else if (before && kind !== 'use') {
      leaps.push({ kind, first: index, last: index, before, after: explanation, quantity, margin, expected });
    }
    before = explanation;
  }
  return leaps;
}
