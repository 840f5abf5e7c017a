import type { Instant } from '../../../core/clock.ts';
import { isInSeason } from '../../../core/config/model.ts';
import { mean } from '../../../core/numbers.ts';
import { DAY, type Day, dayOf } from '../../../core/time.ts';
import { isRegular } from '../estimate/expected-use.ts';
import {
  CLEAN_NOISE,
  CLEAR_ODDS,
  DAYS_STILL,
  GAUGE_ERROR,
  HEATING_BELOW_CELSIUS,
  HIDDEN_BY_HEAP,
  LONG_STANDSTILL,
  NEAR_END,
  NOISE,
  NOISE_OF_FINEST,
  READINGS_TO_LEARN,
  SMALLEST_CHANGE,
  STEPS_MISSED,
  STICKS,
  WEEK_DAYS,
  WOBBLE,
} from '../parameters.ts';
import type { Belief, Standstill, Tracking } from '../state.ts';
import { grainOf, isCoarse } from './habits.ts';

export const sinceOf = ({ checked, start }: Standstill): Instant => checked?.time ?? start.time;

export function openDays({ vessel }: Tracking, from: Instant, to: Instant): number {
  let closed = 0;
  if (vessel.closedDays.size > 0 || vessel.monthsOfUse)
    for (let day = dayOf(from, vessel.timezone); day <= dayOf(to, vessel.timezone); day++)
      closed += Number(vessel.closedDays.has(day) || !isInSeason(vessel, day));
  return Math.max(0, (to - from) / DAY - closed);
}

export function isEmpty({ state, vessel }: Tracking, level: number): boolean {
  return level <= vessel.unusable + GAUGE_ERROR * vessel.capacity + state.habits.step / 2;
}

/** What would have been burnt by `now`, had use gone on at the pace that `belief` knew. */
export const useAtPace = (tracking: Tracking, { books, time }: Belief, now: Instant, since = time): number =>
  (books.rate ?? 0) * openDays(tracking, since, now);

/** What would have been burnt since the reading stopped, had use gone on as before or as the heat meter says. */
export function missingUse(tracking: Tracking, standstill: Standstill, now: Instant): number {
  const { meter } = tracking.state;
  const { start, checked } = standstill;
  if (isEmpty(tracking, start.level) || tracking.vessel.usage === 'standby') return 0;
  if (meter && meter.time > start.time && !checked) return meter.fuel - start.metered;
  return useAtPace(tracking, start, now, sinceOf(standstill));
}

const meanTravel = ({ travel, readings }: Standstill): number => travel / Math.max(1, readings - 1);

/** The mean would hide a freeze late in a long idle spell. The last few moves count double, as they may be quiet by chance. */
const leastTravel = ({ state }: Tracking, standstill: Standstill): number =>
  Math.min(meanTravel(standstill), 2 * state.habits.wobble);

/** Whether the readings are much steadier than this sensor's were. It may only be that the burner no longer shakes it. */
export function noiseHasFaded(tracking: Tracking, standstill: Standstill, enough = READINGS_TO_LEARN): boolean {
  const { state, vessel } = tracking;
  const { noise, readings } = standstill;
  const audible = noise > Math.max(NOISE.audible * vessel.capacity, NOISE_OF_FINEST * (state.habits.finest ?? 0));
  return audible && readings >= enough && leastTravel(tracking, standstill) < WOBBLE.faded * noise;
}

export const isLifeless = (tracking: Tracking, standstill: Standstill): boolean =>
  noiseHasFaded(tracking, standstill) && leastTravel(tracking, standstill) < WOBBLE.gone * standstill.noise;

/** A real gauge has quiet days, so only noise that has been gone for the whole standstill speaks for a fault. */
const noiseHasGone = (tracking: Tracking, standstill: Standstill): boolean =>
  noiseHasFaded(tracking, standstill) && meanTravel(standstill) < WOBBLE.gone * standstill.noise;

export function noiseGoesOn(tracking: Tracking, standstill: Standstill, least = NOISE.audible): boolean {
  // A reading that has stood still from the first has no earlier noise to be compared with.
  const before =
    standstill.after === 'start' ? meanTravel(standstill) : Math.max(standstill.noise, standstill.roughness);
  return before > least * tracking.vessel.capacity && meanTravel(standstill) > WOBBLE.gone * before;
}

/** Whether the readings carry as much noise as ever, and more than a frozen value's last digit could. */
export const soundsAlive = (tracking: Tracking, standstill: Standstill): boolean =>
  noiseGoesOn(tracking, standstill) && meanTravel(standstill) > NOISE.lively * tracking.vessel.capacity;

export const isLongAndQuiet = (tracking: Tracking, standstill: Standstill, now: Instant): boolean =>
  now - standstill.start.time >= LONG_STANDSTILL && !soundsAlive(tracking, standstill);

/** The mean degrees of heating wanted in the week up to `time`. NaN where nothing is known, which fails every comparison. */
export function coldOfWeek({ evidence, vessel }: Tracking, time: Instant): number {
  const outdoors = (day: Day): number | undefined =>
    evidence.outdoors(day) ?? vessel.station.normals?.[new Date(day * DAY).getUTCMonth()];
  return mean(
    Array.from({ length: WEEK_DAYS }, (_, back) => outdoors(dayOf(time, vessel.timezone) - back))
      .filter((celsius) => celsius !== undefined)
      .map((celsius) => Math.max(0, HEATING_BELOW_CELSIUS - celsius)),
  );
}

export const turnedWarm = (tracking: Tracking, since: Instant, now: Instant): boolean =>
  tracking.vessel.usage === 'heating' && coldOfWeek(tracking, now) <= coldOfWeek(tracking, since) / 2;

const followsUnexpectedJump = ({ state: { jump } }: Tracking, { after }: Standstill): boolean =>
  after === 'jump' && jump?.reported === true && !jump.expected;

/** Boilers stop far more often than sensors do, so it takes a sign, and nothing against it, to call a sensor frozen. */
function signsOfFrozen(tracking: Tracking, standstill: Standstill, now: Instant): number {
  const { state } = tracking;
  const since = sinceOf(standstill);
  const days = openDays(tracking, since, now);
  const isLong = days >= DAYS_STILL;
  const metered = state.meter !== null && state.meter.time > since;
  const hardEvidence =
    (days >= 1 && noiseHasGone(tracking, standstill)) ||
    (metered && missingUse(tracking, standstill, now) > 2 * standstill.band);
  const useNeverPaused = isLong && !isCoarse(tracking) && isRegular(standstill.start.books);
  const sinceUnexpectedJump = isLong && followsUnexpectedJump(tracking, standstill);
  const against = Number(noiseGoesOn(tracking, standstill)) + Number(turnedWarm(tracking, since, now));
  return 2 * Number(hardEvidence) + Number(useNeverPaused) + Number(sinceUnexpectedJump) - against;
}

/** Whether the sensor is more likely frozen than the boiler idle, and enough use is missing for that to matter. */
export function looksFrozen(tracking: Tracking, standstill: Standstill, now: Instant): boolean {
  const { state, vessel, evidence } = tracking;
  // Once a dip has found the boiler idle, it takes another dip to find the sensor frozen.
  if (standstill.checked || now - standstill.start.time < DAY) return false;
  const onItsStop =
    standstill.start.level >= (1 - NEAR_END) * vessel.capacity && standstill.after === 'jump' && state.jump?.expected;
  // A value that it would take a load to reach, when none was ordered, gets no such benefit unless it sounds alive.
  const mayHang = vessel.solid && (!followsUnexpectedJump(tracking, standstill) || noiseGoesOn(tracking, standstill));
  const matters = (mayHang || onItsStop ? HIDDEN_BY_HEAP : SMALLEST_CHANGE) * vessel.capacity;
  const hidden = Math.max(2 * standstill.band, 3 * Math.max(state.habits.step, grainOf(state.habits)));
  return (
    missingUse(tracking, standstill, now) >= Math.max(matters, hidden) &&
    signsOfFrozen(tracking, standstill, now) > 0 &&
    !evidence.excused(standstill.start.time, now)
  );
}

/** The odds that a sensor which was not called frozen was so all the same. */
export function oddsOfFrozen(tracking: Tracking, standstill: Standstill, now: Instant): number {
  if (noiseHasFaded(tracking, standstill)) return CLEAR_ODDS;
  if (tracking.vessel.solid) return STICKS;
  if (noiseGoesOn(tracking, standstill, CLEAN_NOISE)) return 0;
  // A coarse gauge rests as a matter of course. Only steps that it has missed speak against it.
  if (isCoarse(tracking) && missingUse(tracking, standstill, now) < STEPS_MISSED * tracking.state.habits.step) return 0;
  const signs = signsOfFrozen(tracking, standstill, now);
  if (signs > 0 || isLongAndQuiet(tracking, standstill, now)) return STICKS;
  return isCoarse(tracking) ? 1 / CLEAR_ODDS : STICKS * CLEAR_ODDS ** (signs - 1);
}
