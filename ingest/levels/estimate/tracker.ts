import { isDip, type Reading } from '../../../core/model/readings.ts';
import { DAY } from '../../../core/time.ts';
import { takeAsDrain } from '../losses/drain.ts';
import {
  BURST,
  ENOUGH_READINGS,
  GAUGE_ERROR,
  LARGE_CHANGE,
  LEARNING,
  MOST_HELD,
  MOST_WEIGHED_IN_A_BURST,
  OUTAGE,
  UNUSUAL,
} from '../parameters.ts';
import { levelOf } from '../sensor/convert.ts';
import { countTrueReading } from '../sensor/false-levels.ts';
import { recogniseFirstStep } from '../sensor/first-step.ts';
import { isClean, learnNoise, scatterOf } from '../sensor/habits.ts';
import { hasFailed } from '../sensor/health.ts';
import { burn, checkMeter } from '../sensor/heat-meter.ts';
import { noticeReplacement, takeFirstOfNewSensor } from '../sensor/replacement.ts';
import { followStandstill, judgeStandstill, sinceFrozen, unfreeze } from '../sensor/standstill.ts';
import { withTwin } from '../sensor/twins.ts';
import type { Belief, Point, Tracking } from '../state.ts';
import { believe } from './books.ts';
import { takeDip } from './dips.ts';
import { expectedUse } from './expected-use.ts';
import { levelAfterUse } from './explanations.ts';
import { takeAsLevelling } from './levelling.ts';
import { rejectAll, release, settle } from './settling.ts';
import { storiesOf } from './stories.ts';
import { isSettled, isTryingOut, suspicionOf } from './weighing.ts';

/** Notes that a reading came, whatever it says. */
export function hear({ state }: Tracking, reading: Reading): void {
  if (state.sentAt !== null && !isDip(reading.source) && reading.time > state.sentAt) {
    // An outage counts as no more than a few intervals.
    const gap = Math.min(reading.time - state.sentAt, 3 * (state.interval ?? DAY) + DAY / 4);
    const usual = state.interval ?? gap;
    // A slower pace is learnt in a few readings, but a burst must not make the usual silence look long.
    state.interval = usual + (gap > usual ? 1 / ENOUGH_READINGS : LEARNING.slow) * (gap - usual);
  }
  if (!isDip(reading.source)) state.sentAt = reading.time;
  state.startedAt ??= reading.time;
  state.heardAt = reading.time;
  state.receivedAt = Math.max(state.receivedAt ?? 0, reading.received);
  if (reading.source === 'import') state.importedUntil = reading.time;
  else if (!isDip(reading.source)) state.hasSensor = true;
  state.temperature = reading.temperature ?? state.temperature;
  state.batteryVolts = reading.batteryVolts ?? state.batteryVolts;
  state.batteryPercent = reading.batteryPercent ?? state.batteryPercent;
  state.signal = reading.signal ?? state.signal;
}

/** Takes a reading that only repeats the last one of its burst. Nearly all of a flood ends here. */
function takeInBurst(tracking: Tracking, point: Point, source: Belief['source']): boolean {
  const { state, vessel, findings } = tracking;
  const { belief, held } = state;
  const { last } = state.habits;
  if (!last || point.time - last.time >= BURST) return false;
  if (held.length > 0) return false;
  if (belief?.source !== source || belief.time !== last.time || !state.previous) return false;
  if (Math.abs(point.level - last.level) > Math.max(GAUGE_ERROR * vessel.capacity, UNUSUAL * state.habits.noise))
    return false;
  state.shown = { time: point.time, level: isClean(tracking) ? point.level : belief.level, byHand: false };
  findings.level(state.shown);
  return true;
}

/** Passes over a reading of a burst that has been weighed enough. While the sensor is being tried out, it is shown. */
function skipInBurst(tracking: Tracking, point: Point): boolean {
  const { state } = tracking;
  const tryingOut = isTryingOut(tracking, point.time);
  const { since, count } = state.weighed;
  if (point.time - since >= BURST || count < MOST_WEIGHED_IN_A_BURST[tryingOut ? 'tryingOut' : 'usually']) return false;
  if (tryingOut && state.belief) state.shown = { time: point.time, level: point.level, byHand: false };
  return true;
}

/** Takes a reading of a sensor that was called frozen, unless it has moved to somewhere new. */
function takeWhileFrozen(tracking: Tracking, last: Point | null, point: Point): boolean {
  const { state, findings } = tracking;
  const { standstill } = state;
  if (!standstill || !last || !hasFailed(state.sensorHealth)) return false;
  const verdict = sinceFrozen(tracking, standstill, last, point);
  if (verdict === 'alive') unfreeze(tracking, standstill, last.time);
  if (verdict !== 'stuck') return false;
  rejectAll(tracking, state.held, false);
  release(tracking);
  findings.rejected(point.time, point.level, 'stuck');
  return true;
}

/** Takes a reading that is about where use was expected to bring the level, as most are. */
function takeAsUse(tracking: Tracking, point: Point, source: Belief['source']): boolean {
  const { state, vessel } = tracking;
  const { belief } = state;
  if (belief?.source !== source || state.held.length > 0 || hasFailed(state.sensorHealth)) return false;
  const elapsed = point.time - belief.time;
  const use = expectedUse(tracking, belief, elapsed);
  const slack = Math.max(GAUGE_ERROR * vessel.capacity, UNUSUAL * scatterOf(tracking, elapsed));
  const fall = belief.level - point.level;
  const mostFall = Math.max(
    use.mean + use.spread + slack,
    isTryingOut(tracking, point.time) ? LARGE_CHANGE * vessel.capacity : 0,
  );
  if (elapsed > OUTAGE || fall < -slack || fall > mostFall) return false;
  const after = levelAfterUse(tracking, belief, point, use);
  countTrueReading(tracking);
  followStandstill(tracking, believe(tracking, after, belief.level - after.level, source), point.level);
  return true;
}

/** Drops the held reading that differs least from the one before it. The first and the last three always stay. */
function thin(held: Point[]): void {
  const cost = (index: number): number => Math.abs((held[index]?.level ?? 0) - (held[index - 1]?.level ?? 0));
  let cheapest = 1;
  for (let index = 2; index < held.length - 3; index++) if (cost(index) <= cost(cheapest)) cheapest = index;
  held.splice(cheapest, 1);
}

/** Holds a reading with the others in doubt, and weighs the stories that would explain them all. */
function weigh(tracking: Tracking, point: Point, source: Belief['source']): void {
  const { state } = tracking;
  if (point.time - state.weighed.since >= BURST) state.weighed = { since: point.time, count: 0 };
  state.weighed.count += 1;
  state.held.push(point);
  if (state.held.length > MOST_HELD) thin(state.held);
  recogniseFirstStep(tracking);
  const stories = storiesOf(tracking, state.held);
  const [best] = stories;
  if (best && isSettled(tracking, stories)) settle(tracking, best, state.held, source);
  else if (best) state.suspicion = suspicionOf(tracking, best);
}

function takeLevel(tracking: Tracking, point: Point, source: Belief['source']): void {
  const { state } = tracking;
  const { last } = state.habits;
  if (skipInBurst(tracking, point) || takeInBurst(tracking, point, source)) return;
  learnNoise(tracking, point);
  if (state.awaitsNewSensor) {
    takeFirstOfNewSensor(tracking, point, source);
    return;
  }
  if (takeWhileFrozen(tracking, last, point) || takeAsLevelling(tracking, point)) return;
  if (takeAsDrain(tracking, last, point, source)) return;
  if (!takeAsUse(tracking, point, source)) weigh(tracking, point, source);
  if (state.held.length === 0) judgeStandstill(tracking, point.time);
}

/** Takes a vessel's readings in order of time. The service, `replay` and every rebuild run this same code. */
export function track(tracking: Tracking, reading: Reading): void {
  const { state, vessel, findings } = tracking;
  const { time, source } = reading;
  noticeReplacement(tracking, time);
  hear(tracking, reading);
  if (reading.quantity === 'heat' && vessel.heatMeter && reading.value !== null) {
    state.faults = null;
    burn(tracking, time, reading.value, reading.unit ?? 'kWh');
    return;
  }
  const converted = levelOf(reading, vessel);
  if ('fault' in converted) {
    findings.rejected(time, null, converted.reason);
    const { count = 0, since = time, text = null } = state.faults ?? {};
    state.faults = { count: count + 1, since, text: text ?? (count > 0 ? converted.fault() : null) };
    return;
  }
  const point = { time, level: converted.level };
  if (isDip(source)) {
    if (source === 'supplier') state.suppliersDipAt = time;
    const before = state.belief;
    takeDip(tracking, point);
    checkMeter(tracking, before, point);
    return;
  }
  state.faults = null;
  const level = vessel.sensor.twinTopic || source === 'twin' ? withTwin(tracking, point, source === 'twin') : point;
  takeLevel(tracking, level, source === 'import' ? 'import' : 'sensor');
}
