import { median } from '../../core/numbers.ts';
import { DAY, HOUR, MINUTE } from '../../core/time.ts';
import { greatestUse, significantChange, usualUse } from './noise.ts';
import type { Point, Run, Tracking } from './state.ts';
import { retractIfUndone, takeStep } from './steps.ts';
import { follow, moveTo } from './usage.ts';

// Shares of capacity. Below SUDDEN a jump may be an echo off a wall; below LARGE, a hot afternoon.
const SUDDEN = 0.05;
const LARGE = 0.15;
/** Where a failing sensor's readings land. Nobody draws a vessel down to exactly nothing. */
const [BOTTOM, NOTHING] = [0.12, 0.002];
/** Temperature and most false echoes come back within a day. */
const HOLD = DAY;
const FALL_WINDOW = 3 * HOUR;
const POINT_SPACING = 10 * MINUTE;
const MOST_POINTS = 200;

/** In a vessel's first hour somebody is trying it out, and three readings settle a jump without the wait. */
const tryingOut = ({ state }: Tracking, point: Point): boolean => point.time - (state.startedAt ?? 0) < HOUR;

function baseOfRise(tracking: Tracking, trusted: Point, point: Point): Point | null {
  const { recent, noise } = tracking.state;
  const threshold = significantChange(tracking);
  if (point.level - trusted.level > 3 * threshold) return trusted;
  const floor = recent.reduce((lowest, { level }) => Math.min(lowest, level), trusted.level);
  if (point.level - floor <= threshold) return null;
  // The floor alone could be a dip that is now merely coming back.
  const typical = median([...recent, trusted].map(({ time, level }) => level - usualUse(tracking, point.time - time)));
  if (point.level - typical <= threshold) return null;
  return (
    [...recent, trusted].findLast(
      ({ level }) => level <= Math.max(floor, typical) + Math.max(2 * noise, threshold / 4),
    ) ?? trusted
  );
}

function baseOfFall(tracking: Tracking, trusted: Point, point: Point): Point | null {
  const threshold = significantChange(tracking);
  let highest: Point | null = null;
  const beats = ({ time, level }: Point): boolean =>
    level - point.level > threshold + greatestUse(tracking, point.time - time) &&
    (!highest || level > highest.level - threshold / 2);
  for (const earlier of tracking.state.recent)
    if (point.time - earlier.time <= FALL_WINDOW && beats(earlier)) highest = earlier;
  if (beats(trusted)) return trusted;
  if (highest) return highest;
  // However long the gap, a first reading of nothing is held.
  return point.level <= NOTHING * tracking.vessel.capacity &&
    trusted.level > BOTTOM * tracking.vessel.capacity + 2 * usualUse(tracking, point.time - trusted.time)
    ? trusted
    : null;
}

function continues(tracking: Tracking, run: Run, point: Point): boolean {
  const margin = significantChange(tracking) / 2;
  const elapsed = point.time - run.base.time;
  const expected = run.base.level - usualUse(tracking, elapsed);
  if (run.side === 'up')
    return (
      point.level > expected + margin &&
      point.level >
        run.peak.level - (run.peak.level - run.base.level) * 0.7 - greatestUse(tracking, point.time - run.peak.time)
    );
  // A reading that has made up most of the fall is back, however much was burnt meanwhile.
  return point.level < run.peak.level + Math.max(margin, (expected - run.peak.level) / 2);
}

function extend(tracking: Tracking, run: Run, point: Point): void {
  const growth = (point.level - run.peak.level) * (run.side === 'up' ? 1 : -1);
  const allowance = run.side === 'up' ? 0 : greatestUse(tracking, point.time - run.peak.time);
  if (growth > significantChange(tracking) / 2 + allowance)
    Object.assign(run, { peak: point, moves: run.moves + 1, sincePeak: 0 });
  else run.sincePeak += 1;
  const crowded = run.points.length > 8 && point.time - (run.points.at(-2)?.time ?? 0) < POINT_SPACING;
  if (crowded || run.points.length >= MOST_POINTS) run.points.pop();
  run.points.push(point);
}

/** The readings came back, so they were never true. */
export function dismissRun(tracking: Tracking): void {
  const { state, vessel, findings } = tracking;
  const { run } = state;
  if (!run) return;
  state.run = null;
  for (const { time, level } of run.points) findings.rejected(time, level, run.points.length < 3 ? 'spike' : 'dropout');
  const size = run.peak.level - run.base.level;
  if (run.side === 'up' && run.points.length > 1 && size < LARGE * vessel.capacity)
    state.swing = Math.max(state.swing, size);
  if (run.looksLike === 'theft') {
    findings.retracted({ kind: 'loss', start: run.base.time, end: run.peak.time, quantity: -size });
    state.falseLevel = { since: run.peak.time, until: (run.points.at(-1)?.time ?? 0) + DAY };
  }
}

/** Where the run has come to rest, at the time it got there. */
function landing(tracking: Tracking, run: Run): Point {
  const settled = run.points.filter(({ time }) => time >= run.peak.time).slice(0, 5);
  const level = median(settled.map(({ time, level }) => level + usualUse(tracking, time - run.peak.time)));
  return { time: run.peak.time, level: settled.length > 0 ? level : run.peak.level };
}

/** Believes the run: as a delivery, a loss, plain use, or the undoing of an earlier step. */
export function acceptRun(tracking: Tracking, run: Run, as: 'rise' | 'loss' | 'use'): void {
  const after = landing(tracking, run);
  tracking.state.run = null;
  if (!retractIfUndone(tracking, run.side === 'up' ? 'rise' : 'loss', run.base, after)) {
    if (as === 'use') moveTo(tracking, after);
    else takeStep(tracking, as, run.base, after);
  }
  for (const point of run.points) if (point.time > after.time) follow(tracking, point);
}

function judgeRise(tracking: Tracking, run: Run, point: Point, settled: boolean): void {
  const { state, vessel } = tracking;
  const size = landing(tracking, run).level - run.base.level;
  const abrupt =
    run.peak.time - run.base.time <= 2.5 * HOUR &&
    size >= Math.max(SUDDEN * vessel.capacity, 2 * significantChange(tracking)) &&
    state.samples >= 12;
  const heldLong = point.time - (run.points[0]?.time ?? 0) >= HOLD && run.points.length >= 3 && run.sincePeak > 0;
  const undoesSag = state.sag !== null && point.time - state.sag.time < 7 * DAY && size <= 1.5 * state.sag.level;
  if (!settled && !heldLong) return;
  if (undoesSag || (heldLong && size < significantChange(tracking) * 0.75)) {
    state.sag = null;
    acceptRun(tracking, run, 'use');
    state.recent = state.recent.slice(-1);
  } else if (heldLong || abrupt || size >= LARGE * vessel.capacity || tryingOut(tracking, point))
    acceptRun(tracking, run, 'rise');
}

function judgeFall(tracking: Tracking, run: Run, point: Point, settled: boolean): void {
  const { state, vessel } = tracking;
  const size = run.base.level - run.peak.level;
  const held = point.time - (run.points[0]?.time ?? 0);
  if (
    size - greatestUse(tracking, run.peak.time - run.base.time) / 2 < SUDDEN * vessel.capacity &&
    run.peak.level > NOTHING * vessel.capacity
  ) {
    if (run.points.length < 2 && !tryingOut(tracking, point)) return;
    if (run.moves === 1) state.sag = { time: point.time, level: size };
    acceptRun(tracking, run, 'use');
    return;
  }
  // Chips and pellets bridge and collapse; nobody siphons them.
  const loss = vessel.solid || tryingOut(tracking, point) ? 'use' : 'loss';
  const flowing = run.moves >= 3 && run.sincePeak === 0 && (run.points[0]?.level ?? 0) > BOTTOM * vessel.capacity;
  if (flowing) acceptRun(tracking, run, loss);
  else if (settled && retractIfUndone(tracking, 'loss', run.base, landing(tracking, run))) state.run = null;
  else if (settled || run.looksLike) {
    const atBottom = run.peak.level <= BOTTOM * vessel.capacity && size > BOTTOM * vessel.capacity;
    const nothing = point.level <= NOTHING * vessel.capacity && size > BOTTOM * vessel.capacity;
    run.looksLike = atBottom ? (run.looksLike ?? 'dropout') : loss === 'loss' ? 'theft' : null;
    if (!nothing && (tryingOut(tracking, point) || held >= (atBottom ? 2 * HOLD : HOLD)))
      acceptRun(tracking, run, loss);
  }
}

/** Takes a sensor's level: follows it, or holds it back as part of a jump. */
export function weigh(tracking: Tracking, point: Point): void {
  const { state } = tracking;
  if (state.run && continues(tracking, state.run, point)) extend(tracking, state.run, point);
  else {
    dismissRun(tracking);
    const rise = state.trusted && baseOfRise(tracking, state.trusted, point);
    const base = rise ?? (state.trusted && baseOfFall(tracking, state.trusted, point));
    if (base)
      state.run = {
        side: rise ? 'up' : 'down',
        base,
        points: [point],
        peak: point,
        moves: 1,
        sincePeak: 0,
        looksLike: null,
      };
    else follow(tracking, point);
  }
  const { run } = state;
  if (!run) return;
  const atRest = point.time - run.peak.time;
  const settled =
    run.sincePeak >= 2
      ? atRest >= 20 * MINUTE || tryingOut(tracking, point)
      : run.sincePeak === 1 && atRest >= 3 * HOUR;
  (run.side === 'up' ? judgeRise : judgeFall)(tracking, run, point, settled);
}
