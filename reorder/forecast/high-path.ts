import { quantile } from '../../core/numbers.ts';
import { expectedFrom, type Model } from './model.ts';
import { PERSISTENCE } from './weather.ts';

const SPAN = 15;
const TRIAL_EVERY = 7;
const TRIAL_DAYS = 730;
/** The spread of errors assumed until a vessel has a record, and how many trials that is worth. */
const [ASSUMED_SPREAD, ASSUMED_TRIALS] = [0.3, 12];
/** The trials run on days that the model was fitted to, which flatters it. */
const HINDSIGHT = 1.1;

/** The logistic approximation of the normal quantile. */
export const deviations = (share: number): number => Math.log(share / (1 - share)) / 1.702;

/** Errors grow with the use, but do not vanish with it: the heating can start early. */
const errorScale = (expected: number, days: number, typical: number): number => 0.4 * expected + 0.6 * days * typical;

/** How far the model fell short of this vessel's own past fortnights, at the wanted quantile. */
function shortfall(model: Model, use: Float64Array, share: number): number {
  const errors: number[] = [];
  for (let origin = use.length - SPAN; origin >= Math.max(SPAN, use.length - TRIAL_DAYS); origin -= TRIAL_EVERY) {
    const expected = expectedFrom(model, origin, SPAN);
    let foreseen = 0;
    let actual = 0;
    let days = 0;
    for (let ahead = 0; ahead < SPAN; ahead++) {
      if (Number.isNaN(use[origin + ahead])) continue;
      foreseen += expected[ahead] ?? 0;
      actual += use[origin + ahead] ?? 0;
      days += 1;
    }
    // Idle fortnights are easy, and would make the busy ones look safe.
    if (days >= 10 && Math.max(foreseen, actual) > 0.3 * days * model.typical)
      errors.push((actual - foreseen) / errorScale(foreseen, days, model.typical));
  }
  const assumed = ASSUMED_SPREAD * deviations(share);
  const found = errors.length > 0 ? HINDSIGHT * Math.max(0, quantile(errors, share)) : 0;
  return (ASSUMED_TRIALS * assumed + errors.length * found) / (ASSUMED_TRIALS + errors.length);
}

/** Daily figures whose running total real use should stay under `share` of the time. */
export function highPath(
  model: Model,
  use: Float64Array,
  expected: readonly number[],
  doubt: Float64Array | undefined,
  share: number,
): Float32Array {
  const relative = shortfall(model, use, share);
  const z = deviations(share);
  const high = new Float32Array(expected.length);
  let total = 0;
  let variance = 0;
  let linked = 0;
  let margin = 0;
  let rebound = 0;
  for (let ahead = 0; ahead < expected.length; ahead++) {
    const today = expected[ahead] ?? 0;
    const cold = model.cold[use.length + ahead] ?? 0;
    const perDegree =
      model.slope > 0 ? (today * model.slope * Math.min(1, cold / 3)) / (model.constant + model.slope * cold || 1) : 0;
    const spread = perDegree * (doubt?.[ahead] ?? 0);
    variance += spread * (spread + 2 * linked);
    linked = PERSISTENCE * (linked + spread);
    total += today;
    // Single days scatter more than a fortnight's total does.
    const ofModel = relative * errorScale(total, ahead + 1, model.typical) * Math.sqrt(Math.sqrt(SPAN / (ahead + 1)));
    // A lull may be a holiday that no calendar knows, after which the usual use is back at once.
    rebound += (model.usual[use.length + ahead] ?? 0) * (model.thisSeason[use.length] ?? 1) - today;
    const next = Math.max(margin, rebound, Math.sqrt(ofModel * ofModel + z * z * variance));
    high[ahead] = today + next - margin;
    margin = next;
  }
  return high;
}
