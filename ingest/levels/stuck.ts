import { DAY, dayOf } from '../../core/time.ts';
import type { Point, Tracking } from './state.ts';
import { moveTo } from './usage.ts';

// A sensor that normally jitters gives itself away in a day; a quiet one must outlast a weekend.
const JITTERY = 0.1;
const [JITTERY_WAIT, QUIET_WAIT] = [DAY, 4 * DAY];
const SMALLEST_MISSING_SHARE = 0.02;

function openDaysSince({ vessel }: Tracking, since: number, now: number): number {
  let closed = 0;
  for (let day = dayOf(since, vessel.timezone); day <= dayOf(now, vessel.timezone); day++)
    closed += Number(vessel.closedDays.has(day));
  return (now - since) / DAY - closed;
}

/** Whether this reading repeats one value for so long, while use is expected, that it cannot be believed. */
export function isStuck(tracking: Tracking, point: Point): boolean {
  const { state, vessel } = tracking;
  if (state.run || state.lastRaw?.level !== point.level || !state.flat) {
    // What was learned before the line went flat is what it must be judged by.
    state.flat = {
      since: point.time,
      readings: 1,
      rate: state.rate ?? 0,
      longRate: state.longRate,
      jittery: state.jitter > JITTERY,
      stuck: false,
    };
    return false;
  }
  const { flat } = state;
  flat.readings += 1;
  if (flat.stuck) return true;
  const long = point.time - flat.since >= (flat.jittery && flat.readings >= 12 ? JITTERY_WAIT : QUIET_WAIT);
  if (
    !long ||
    flat.rate === 0 ||
    flat.readings < 4 ||
    point.level <= vessel.unusable + SMALLEST_MISSING_SHARE * vessel.capacity
  )
    return false;
  const missing = flat.rate * openDaysSince(tracking, flat.since, point.time);
  // One step of a coarse gauge looks like a week's heavy use, so its flat lines are judged by the longer mean.
  const stepsMissing = (missing * Math.min(1, flat.longRate / flat.rate)) / (state.resolution ?? 0);
  if (missing < SMALLEST_MISSING_SHARE * vessel.capacity || stepsMissing < 3) return false;

  // Back to the last real measurement: the days since are unknown, not days without use.
  flat.stuck = true;
  const firstDay = dayOf(flat.since, vessel.timezone);
  for (let day = firstDay; day < dayOf(point.time, vessel.timezone); day++)
    tracking.findings.day(day, Number.NaN, Number.NaN);
  Object.assign(state, {
    trusted: null,
    recent: [],
    quarters: [],
    rate: flat.rate,
    reported: state.consumed,
    quarterMark: state.consumed,
  });
  moveTo(tracking, { time: flat.since, level: point.level });
  return true;
}
