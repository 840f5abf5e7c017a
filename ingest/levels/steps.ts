import type { Step } from '../../core/model/levels.ts';
import { DAY, HOUR } from '../../core/time.ts';
import { significantChange, usualUse } from './noise.ts';
import type { Point, Tracking } from './state.ts';
import { moveTo } from './usage.ts';

/** Two drops of one truck, or a pump that paused. */
const SPLIT_WITHIN = 6 * HOUR;
const RETRACT_WITHIN = { rise: 7 * DAY, loss: 3 * DAY };

/** Records a jump from `base` to `after`, less the ordinary use meanwhile. */
export function takeStep(tracking: Tracking, kind: Step['kind'], base: Point, after: Point): void {
  const { state, findings } = tracking;
  const used = usualUse(tracking, after.time - base.time);
  const quantity = kind === 'rise' ? after.level - base.level + used : Math.max(0, base.level - after.level - used);
  // The start of a slow climb was followed as if it were noise.
  const usedSinceTrusted = used + (state.trusted?.level ?? base.level) - base.level;
  const last = state.lastStep;
  state.lastStep =
    last?.kind === kind && base.time - last.end <= SPLIT_WITHIN
      ? { ...last, end: after.time, quantity: last.quantity + quantity }
      : { kind, start: base.time, end: after.time, quantity, before: base.level, consumed: state.consumed };
  const step = { kind, start: state.lastStep.start, end: after.time, quantity: state.lastStep.quantity };
  if (kind === 'loss') state.theft = { since: step.start, quantity: step.quantity };
  findings.step(step);
  moveTo(tracking, after, usedSinceTrusted);
}

/** If this jump only undoes the last one, neither happened: the sensor showed a false level in between. */
export function retractIfUndone(tracking: Tracking, kind: Step['kind'], base: Point, after: Point): boolean {
  const { state, findings } = tracking;
  const last = state.lastStep;
  if (!last || last.kind === kind || after.time - last.end > RETRACT_WITHIN[last.kind]) return false;
  const margin = 1.5 * significantChange(tracking);
  const backWhereItWas =
    after.level <= last.before + margin &&
    after.level >= last.before - margin - 2 * usualUse(tracking, after.time - last.start);
  if (!backWhereItWas || Math.abs(after.level - base.level) < 0.6 * last.quantity) return false;
  findings.retracted(last);
  if (last.kind === 'loss') state.theft = null;
  state.lastStep = null;
  state.falseLevel = { since: last.end, until: after.time + DAY };
  moveTo(tracking, after, last.consumed + last.before - after.level - state.consumed);
  return true;
}
