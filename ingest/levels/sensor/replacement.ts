// A sensor that is replaced, moved or taken out takes its habits and its faults with it.
import type { Instant } from '../../../core/clock.ts';
import { believe } from '../estimate/books.ts';
import { release } from '../estimate/settling.ts';
import { type Belief, freshSensor, type Point, type Tracking } from '../state.ts';
import { noteBlind } from './proof.ts';
import { beginStandstill } from './standstill.ts';

/** Forgets the sensor if another, or a person, had taken its place by `time`. */
export function noticeReplacement(tracking: Tracking, time: Instant): void {
  const { state, vessel } = tracking;
  const former = vessel.formerSensors.findLast(({ until }) => until <= time);
  if (!former || former.until <= state.sensorSince) return;
  release(tracking);
  Object.assign(state, freshSensor());
  state.sensorSince = former.until;
  state.awaitsNewSensor = state.belief !== null;
  if (former.followedBy === 'hand') state.hasSensor = vessel.heatMeter !== undefined;
}

/** Two sensors never agree, and their difference is neither a delivery, a loss nor use. */
export function takeFirstOfNewSensor(tracking: Tracking, point: Point, source: Belief['source']): void {
  const { state, vessel } = tracking;
  state.awaitsNewSensor = false;
  noteBlind(tracking, point.time, vessel.capacity);
  const belief = believe(tracking, { ...point, variance: 0 }, null, source);
  // Like any first reading, it may have been taken on the bench.
  state.previous = null;
  beginStandstill(tracking, belief, point.level, 'start');
}
