import { DAY } from '../../../core/time.ts';
import { SAME_EVENT, SPARSE, STORIES_KEPT } from '../parameters.ts';
import { knownFalseLevel, type Spell, sameLevelWithin } from '../sensor/false-levels.ts';
import { bandOf } from '../sensor/habits.ts';
import type { Estimate, Load, Point, Tracking } from '../state.ts';
import { type ExpectedUse, expectedUse } from './expected-use.ts';
import {
  asFalse,
  asJump,
  asLoadDue,
  asRead,
  asUse,
  type Explanation,
  type Interval,
  likelihoodOfEcho,
} from './explanations.ts';
import { type Origin, originsOf } from './origins.ts';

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

/** A story, and one way in which it may go on. */
interface Sequel {
  story: Story;
  next: Explanation;
  score: number;
}

/** The readings of one story that make one delivery or loss. */
export interface StoryJump {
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

/** After a short load, it is the rest of the order that is due. */
function stillDue({ state: { jump } }: Tracking, loads: readonly Load[], from: Estimate): readonly Load[] {
  if (jump?.kind !== 'rise' || !jump.reported || jump.end > from.time) return loads;
  return loads
    .map((load) => (load.noted || jump.end < load.from ? load : { ...load, quantity: load.quantity - jump.quantity }))
    .filter(({ quantity }) => quantity > (jump.margin ?? 0));
}

function explanationsOf(
  tracking: Tracking,
  story: Story,
  point: Point,
  asEcho: number,
  loads: readonly Load[],
): Explanation[] {
  const { estimate: from, spell, origin, surge } = story;
  const useSince = (time: number): ExpectedUse => expectedUse(tracking, origin.belief, point.time - time, surge);
  const falsely = asFalse(tracking, point, asEcho, spell, spell && useSince(spell.to));
  if (!from) return [asRead(tracking, point, 'use', 1 / tracking.vessel.capacity), falsely];
  const use = useSince(from.time);
  const jump = story.explanations.findLast(({ kind }) => kind === 'rise' || kind === 'loss');
  const vouchedFor = jump?.expected && !knownFalseLevel(tracking, jump.level, jump.time);
  const unproven = jump && !vouchedFor && jump.level - from.level <= bandOf(tracking) ? jump.kind : undefined;
  const during = story.explanations.at(-1)?.kind;
  const interval: Interval = { from, to: point, use, loads: stillDue(tracking, loads, from), during, unproven };
  const load = asLoadDue(tracking, interval);
  return [asUse(tracking, interval), asJump(tracking, interval), falsely, ...(load ? [load] : [])];
}

/** The spell that a false reading carries on, or begins. */
export function spellWith(tracking: Tracking, spell: Spell | null, { time, level }: Point): Spell {
  if (!spell || Math.abs(level - spell.level) > sameLevelWithin(tracking))
    return { level, from: time, to: time, readings: 1 };
  return { ...spell, to: time, readings: spell.readings + 1 };
}

function extended(tracking: Tracking, { story, next, score }: Sequel): Story {
  const explanations = [...story.explanations, next];
  if (next.kind === 'false') return { ...story, explanations, score, spell: spellWith(tracking, story.spell, next) };
  const elapsed = next.time - (story.estimate?.time ?? next.time);
  const surge = elapsed > SPARSE ? Math.max(story.surge, (next.used * DAY) / elapsed) : story.surge;
  return { origin: story.origin, explanations, score, estimate: next, spell: null, surge };
}

/** However unlikely it has become, the story in which nothing happened is kept, for the level may yet come back. */
function likeliest(sequels: Sequel[]): Sequel[] {
  sequels.sort((a, b) => b.score - a.score);
  return sequels.filter(({ story, next }, rank) => {
    const fromPresent = story.origin.kind === 'present' && story.estimate === story.origin.belief;
    return rank < STORIES_KEPT || (fromPresent && (next.kind === 'false' || story.explanations.length === 0));
  });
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
    const asEcho = likelihoodOfEcho(tracking, point);
    const vouchedFor = lastIsTrue && point === points.at(-1);
    const sequels: Sequel[] = [];
    for (const story of stories)
      for (const next of explanationsOf(tracking, story, point, asEcho, loads))
        if (!vouchedFor || next.kind !== 'false')
          sequels.push({ story, next, score: story.score + Math.log(next.likelihood) });
    stories = likeliest(sequels).map((sequel) => extended(tracking, sequel));
  }
  return stories;
}

/** The story's deliveries and losses. Jumps of one kind within a few hours are one. */
export function jumpsOf({ origin, explanations }: Story): StoryJump[] {
  const jumps: StoryJump[] = [];
  let before: Point | null = origin.belief;
  for (const [index, explanation] of explanations.entries()) {
    const { kind, quantity, margin, expected } = explanation;
    if (kind === 'false') continue;
    const jump = jumps.at(-1);
    if (before && jump?.kind === kind && before.time - jump.after.time <= SAME_EVENT) {
      jump.last = index;
      jump.after = explanation;
      jump.quantity += quantity;
      jump.expected ||= expected;
    } else if (before && kind !== 'use') {
      jumps.push({ kind, first: index, last: index, before, after: explanation, quantity, margin, expected });
    }
    before = explanation;
  }
  return jumps;
}
