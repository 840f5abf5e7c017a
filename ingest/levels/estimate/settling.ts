import { dipTolerance } from '../../../core/model/levels.ts';
import { DAY } from '../../../core/time.ts';
import { ENOUGH_READINGS, ESTIMATE_ERROR } from '../parameters.ts';
import { countTrueReading, rememberSpell, type Spell } from '../sensor/false-levels.ts';
import { resolutionOf } from '../sensor/habits.ts';
import { hasFailed } from '../sensor/health.ts';
import { earliestArrival, noteBlind, noteFalseFall, noteFalseLoad, noteGap } from '../sensor/proof.ts';
import { beginStandstill, endStandstill, followStandstill } from '../sensor/standstill.ts';
import type { Belief, Point, Tracking } from '../state.ts';
import { believe, returnTo } from './books.ts';
import type { Explanation } from './explanations.ts';
import { carriesOn, retractSince, takeJump } from './jumps.ts';
import type { Origin } from './origins.ts';
import { jumpsOf, type Story, type StoryJump, spellWith } from './stories.ts';
import { isSignificant, isTryingOut } from './weighing.ts';

/** Where a jump's quantity goes: into a delivery or loss, into the daily use, or nowhere. */
type CountsAs = 'jump' | 'use' | 'unknown';

/** Takes back whatever the story says was false before its first reading. */
function returnToOrigin(tracking: Tracking, origin: Origin): void {
  const { state, findings } = tracking;
  const { belief, jump, standstill } = state;
  if (!belief) return;
  if (standstill && hasFailed(state.sensorHealth)) {
    const stuck = {
      level: standstill.reading,
      from: standstill.start.time,
      to: state.held[0]?.time ?? 0,
      readings: standstill.readings,
    };
    if (standstill.after === 'jump' && belief.time < standstill.start.time) rememberSpell(tracking, stuck, false);
    endStandstill(tracking);
    state.jump = null;
  }
  if (origin.kind === 'present') return;
  if (origin.kind === 'misread') findings.rejected(belief.time, belief.level, 'spike');
  if (origin.kind === 'false-jump' && jump?.reported) {
    const spell = { level: belief.level, from: jump.end, to: belief.time, readings: standstill?.readings ?? 1 };
    rememberSpell(tracking, spell, true);
    noteFalseLoad(tracking, jump, belief.time);
  }
  // A fall that seems undone may have been real, and made up for by a load.
  const undone = (origin.belief?.level ?? 0) - belief.level;
  if (origin.kind !== 'frozen' && undone > 0) noteBlind(tracking, state.held[0]?.time ?? belief.time, undone);
  retractSince(tracking, origin.belief);
  if (jump && jump.end > (origin.belief?.time ?? 0)) state.jump = null;
  returnTo(tracking, origin.belief);
  if (origin.kind !== 'frozen') endStandstill(tracking);
}

/** Lists held readings as false, and learns from them. */
export function rejectAll(tracking: Tracking, points: readonly Point[], misled: boolean): void {
  let spell: Spell | null = null;
  let longest: Spell | null = null;
  for (const point of points) {
    tracking.findings.rejected(point.time, point.level, points.length < ENOUGH_READINGS ? 'spike' : 'dropout');
    spell = spellWith(tracking, spell, point);
    if (spell.readings > (longest?.readings ?? 0)) longest = spell;
  }
  if (!longest) return;
  rememberSpell(tracking, longest, misled);
}

/** Lets go of the held readings, and withdraws a theft that was suspected on them unless it now stands. */
export function release({ state, findings }: Tracking): void {
  const { suspicion, theft } = state;
  if (suspicion?.kind === 'theft' && (theft?.since ?? 0) + DAY < suspicion.before.time) {
    const { before, after } = suspicion;
    findings.retracted({ kind: 'loss', start: before.time, end: after.time, quantity: before.level - after.level });
  }
  state.held = [];
  state.suspicion = null;
}

function isReported(tracking: Tracking, jump: StoryJump, before: Belief, byHand: boolean): boolean {
  const { vessel } = tracking;
  const bySensor = before.source === 'sensor' || before.source === 'import';
  if (jump.kind === 'loss' && (vessel.solid || byHand || !bySensor || isTryingOut(tracking, jump.after.time)))
    return false;
  if (before.source === 'heat-meter' && !jump.expected) return jump.quantity > ESTIMATE_ERROR * vessel.capacity;
  const beyondDips = jump.after.level - before.level > dipTolerance(vessel, resolutionOf(tracking));
  if (jump.kind === 'rise' && !jump.expected && (byHand || before.source === 'manual')) return beyondDips;
  return isSignificant(tracking, jump) || carriesOn(tracking, jump.kind, before.time);
}

/** Records a jump as a delivery or loss if it is one. */
function takeStoryJump(tracking: Tracking, jump: StoryJump, before: Belief, byHand: boolean): CountsAs {
  const { kind, margin, expected } = jump;
  // What a meter counted beyond empty came out of the same load.
  const quantity = jump.quantity + (kind === 'rise' ? (before.anchor?.overdrawn ?? 0) : 0);
  const end = jump.after.time;
  const start = kind === 'rise' ? earliestArrival(tracking, jump, before) : before.time;
  const excused = !expected && tracking.evidence.excused(before.time, end);
  const reported = !excused && isReported(tracking, jump, before, byHand);
  takeJump(tracking, { kind, start, end, quantity, margin, expected, before, reported });
  if (excused) return 'unknown';
  return reported ? 'jump' : 'use';
}

function usedBy(explanation: Explanation, before: Belief | null, counts: CountsAs): number | null {
  if (!before || counts === 'unknown') return null;
  // The meter has counted the use already, and the rest is its own error.
  if (before.source === 'heat-meter') return 0;
  return counts === 'jump' ? explanation.used : before.level - explanation.level;
}

/** A heavy fall that was taken for use may yet turn out to have been an echo. */
function noteSurprise(tracking: Tracking, { origin, explanations }: Story, jumps: readonly StoryJump[]): void {
  const { state } = tracking;
  const heavy = explanations.some(({ kind, used }) => kind === 'use' && used > resolutionOf(tracking));
  if (jumps.length > 0 || origin.kind !== 'present') state.beforeSurprise = null;
  else if (heavy) state.beforeSurprise = state.belief;
}

/** Acts on a story of `points`: its levels are believed, its jumps are reported, and its false readings are listed. */
export function settle(tracking: Tracking, story: Story, points: readonly Point[], source: Belief['source']): void {
  const { state } = tracking;
  const jumps = jumpsOf(story);
  const misled = state.suspicion !== null && !jumps.some(({ kind }) => kind === 'loss');
  // A heap that hangs would still have shown a load on top, so that is no gap in the watch.
  const heapHung = tracking.vessel.solid && story.origin.kind === 'frozen';
  let falseOnes: Point[] = [];
  let counts: CountsAs = 'use';
  returnToOrigin(tracking, story.origin);
  noteSurprise(tracking, story, jumps);
  for (const [index, explanation] of story.explanations.entries()) {
    const reading = points[index] ?? explanation;
    if (explanation.kind === 'false') {
      falseOnes.push(reading);
      continue;
    }
    rejectAll(tracking, falseOnes, misled && falseOnes.length > 1);
    noteFalseFall(tracking, falseOnes, explanation);
    falseOnes = [];
    const before = state.belief;
    const jump = jumps.find(({ first }) => first === index);
    if (before && jump) counts = takeStoryJump(tracking, jump, before, source === 'manual');
    if (before && !heapHung && (explanation.kind === 'use' || counts === 'use')) noteGap(tracking, before, explanation);
    // Two dips either side of a pause do not say what the boiler uses when it runs.
    const spansPause =
      before?.source === 'manual' && source === 'manual' && tracking.evidence.excused(before.time, reading.time);
    const used = spansPause ? null : usedBy(explanation, before, explanation.kind === 'use' ? 'use' : counts);
    const belief = believe(tracking, explanation, used, source);
    if (source === 'manual') continue;
    countTrueReading(tracking);
    if (explanation.kind === 'use' || (counts === 'use' && explanation.kind === 'loss'))
      followStandstill(tracking, belief, reading.level);
    else if (counts !== 'use' || state.habits.step === 0) beginStandstill(tracking, belief, reading.level, 'jump');
  }
  release(tracking);
}
