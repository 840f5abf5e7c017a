import { clamp, mean, total } from '../../core/numbers.ts';
import { DAY, dayOf, MINUTE, startOfDay } from '../../core/time.ts';
import { watchForLeak } from './leak.ts';
import { usualUse } from './noise.ts';
import type { Point, Tracking } from './state.ts';

const REMEMBERED_DAYS = 35;
// Over a longer gap a delivery may have come and gone unseen.
const LONGEST_GAP = 45 * DAY;
const RECENT_SPACING = 30 * MINUTE;
const FEWEST_RECENT = 4;

function closeDay(tracking: Tracking, day: number, consumed: number, level: number, known: boolean): void {
  const { state, findings } = tracking;
  const whole = known && day >= (state.firstDay ?? 0);
  // Noise may lift the level for a day; that is carried forward instead of becoming negative use.
  findings.day(day, whole ? Math.max(0, consumed - state.reported) : Number.NaN, level);
  state.reported = whole ? Math.max(state.reported, consumed) : consumed;
  state.quarters = whole ? state.quarters.slice(-4 * REMEMBERED_DAYS) : [];
  const days = Array.from({ length: Math.floor(state.quarters.length / 4) }, (_, index) =>
    total(state.quarters.slice(4 * index, 4 * index + 4)),
  );
  if (days.length === 0) return;
  state.rate = Math.max(0, mean(days.slice(-7)));
  state.longRate = Math.max(0, total(days) / Math.max(days.length, 14));
  state.peakRate = Math.max(0, ...days);
  watchForLeak(tracking, day);
}

/** Spreads what was used between two levels over the time that passed, closing each day on the way. */
function account(tracking: Tracking, from: Point, to: Point, used: number): void {
  const { state, vessel } = tracking;
  const before = state.consumed;
  const elapsed = to.time - from.time;
  for (let day = dayOf(from.time, vessel.timezone); startOfDay(day, vessel.timezone) < to.time; day++) {
    const [start, end] = [startOfDay(day, vessel.timezone), startOfDay(day + 1, vessel.timezone)];
    for (let quarter = 1; quarter <= 4; quarter++) {
      const boundary = start + ((end - start) * quarter) / 4;
      if (boundary <= from.time || boundary > to.time) continue;
      const share = (boundary - from.time) / elapsed;
      const consumed = before + used * share;
      state.quarters.push(consumed - state.quarterMark);
      state.quarterMark = consumed;
      if (quarter === 4)
        closeDay(tracking, day, consumed, from.level + (to.level - from.level) * share, elapsed <= LONGEST_GAP);
    }
  }
  state.consumed = before + used;
}

/** Makes `point` the trusted level. Unless told otherwise, the whole fall since the last one was use. */
export function moveTo(tracking: Tracking, point: Point, used?: number): void {
  const { state, vessel, findings } = tracking;
  if (state.trusted) account(tracking, state.trusted, point, used ?? state.trusted.level - point.level);
  else state.firstDay = dayOf(point.time - 1, vessel.timezone) + 1;
  state.trusted = point;
  state.dip = null;
  // After a delivery or a loss, the levels before it say nothing of the new one.
  if (used !== undefined) state.recent = [];
  if (point.time - (state.recent.at(-1)?.time ?? 0) >= RECENT_SPACING) state.recent.push(point);
  while (state.recent.length > FEWEST_RECENT && point.time - (state.recent[0]?.time ?? 0) > DAY) state.recent.shift();
  findings.level(point);
}

/** Follows an unremarkable reading, the more slowly the noisier the sensor is beside the use. */
export function follow(tracking: Tracking, point: Point): void {
  const { trusted, noise } = tracking.state;
  const movement = trusted ? 4 * usualUse(tracking, point.time - trusted.time) : 0;
  const quiet = !trusted || noise < 0.002 * tracking.vessel.capacity || tracking.state.rate === null;
  const gain = quiet ? 1 : clamp(movement / (movement + noise), 0.3, 1);
  moveTo(
    tracking,
    trusted && gain < 1 ? { time: point.time, level: trusted.level + gain * (point.level - trusted.level) } : point,
  );
}
