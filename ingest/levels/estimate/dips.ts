import { dipTolerance } from '../../../core/model/levels.ts';
import { DAY } from '../../../core/time.ts';
import { DIP_ERROR, SAME_EVENT } from '../parameters.ts';
import { missingUse, noiseHasFaded } from '../sensor/frozen.ts';
import { resolutionOf } from '../sensor/habits.ts';
import { hasFailed } from '../sensor/health.ts';
import { noteStandstillChecked } from '../sensor/proof.ts';
import { endStandstill, freeze, noteSign, unfreeze } from '../sensor/standstill.ts';
import type { Point, Standstill, Tracking } from '../state.ts';
import { rejectAll, release, settle } from './settling.ts';
import { storiesOf } from './stories.ts';

const agrees = (tracking: Tracking, dip: Point, level: number): boolean =>
  Math.abs(level - dip.level) <= dipTolerance(tracking.vessel, resolutionOf(tracking));

/** A dip tells a frozen sensor from an idle boiler. */
function checkStandstill(tracking: Tracking, standstill: Standstill, dip: Point): void {
  const { belief, jump, habits, sensorHealth } = tracking.state;
  const lastHeard = habits.last?.time ?? 0;
  const stillReporting = dip.time - lastHeard <= DAY && agrees(tracking, habits.last ?? dip, standstill.reading);
  if (!stillReporting) return;
  const shortfall = standstill.reading - dip.level;
  const nearerSensor = shortfall <= missingUse(tracking, standstill, dip.time) / 2;
  // A sensor that has lost its noise is not excused for a difference that the missing use explains better.
  const showsUse =
    noiseHasFaded(tracking, standstill) && !nearerSensor && shortfall > 2 * DIP_ERROR * tracking.vessel.capacity;
  const agreed = agrees(tracking, dip, standstill.reading) && !showsUse;
  if (agreed && hasFailed(sensorHealth)) {
    // Once a dip has shown it frozen, the level passing by its reading is chance, unless that dip is being corrected.
    const disproved = belief?.source === 'manual' && dip.time - belief.time > SAME_EVENT;
    if (!nearerSensor || disproved) return;
    unfreeze(tracking, standstill, lastHeard);
  }
  if (agreed) {
    noteStandstillChecked(tracking, standstill, dip);
    standstill.checked = dip;
    noteSign(tracking, 'checked', dip.time);
  }
  const afterJump = standstill.after === 'jump' && jump?.reported === true;
  if (agreed || hasFailed(sensorHealth) || !belief || (!afterJump && lastHeard - standstill.start.time < DAY)) return;
  // The jump was false if the dip is nearer to where the level stood before it.
  const beforeJump = Math.abs(dip.level - (jump?.before.level ?? 0)) < Math.abs(dip.level - standstill.reading);
  freeze(tracking, standstill, beforeJump && !standstill.checked && !(jump?.expected && dip.level > jump.before.level));
}

/** With no sensor to rely on, the dip is the level, and a rise to it is a delivery. */
function believeDip(tracking: Tracking, dip: Point): void {
  const { state, vessel } = tracking;
  const { standstill, sensorHealth, jump } = state;
  rejectAll(tracking, state.held, state.suspicion !== null);
  release(tracking);
  const story = storiesOf(tracking, [dip], true).find(({ origin }) => origin.kind === 'present');
  const explanation = story?.explanations[0];
  if (!story || !explanation) return;
  const measured = { ...explanation, level: dip.level, variance: (DIP_ERROR * vessel.capacity) ** 2 };
  endStandstill(tracking);
  settle(tracking, { ...story, explanations: [measured] }, [dip], 'manual');
  if (!hasFailed(sensorHealth)) return;
  // A sensor that has failed stays so.
  state.standstill = standstill;
  state.sensorHealth = sensorHealth;
  if (state.jump === jump) state.jump = null;
}

/** A person's measurement is believed at once, and settles whatever the sensor had left in doubt. */
export function takeDip(tracking: Tracking, dip: Point): void {
  const { state, findings } = tracking;
  const newest = state.held.at(-1);
  if (state.drain && !state.drain.believed) state.drain = null;
  const [story] = newest && agrees(tracking, dip, newest.level) ? storiesOf(tracking, state.held, true) : [];
  if (story) settle(tracking, story, state.held, 'sensor');
  if (state.standstill && state.held.length === 0) checkStandstill(tracking, state.standstill, dip);

  const { belief, sensorHealth, held } = state;
  const healthy =
    !state.awaitsNewSensor &&
    belief?.source === 'sensor' &&
    held.length === 0 &&
    !hasFailed(sensorHealth) &&
    dip.time - belief.time <= DAY;
  if (!healthy) {
    believeDip(tracking, dip);
    return;
  }
  // Any difference is the sensor's bias, and must not turn into a delivery or a theft.
  state.shown = { ...dip, byHand: true };
  if (agrees(tracking, dip, belief.level)) state.previous = belief;
  findings.level(dip);
}
