import { termsFor } from '../../contract/terms.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import { type Delivery, isReceived, type Order } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { rounded } from '../../core/numbers.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger.ts';
import type { StoredStep } from '../../store/steps.ts';
import { draftFor } from '../orders/create.ts';
import * as say from './phrases.ts';
import { blankDelivery, recordDelivery, review, SEEN_WITHIN } from './review.ts';

/** A note and a rise this close are taken to be one delivery. */
export const SAME_DELIVERY = 3 * DAY;

function deliveryFor(context: Context, step: StoredStep, vessel: Vessel): Delivery | undefined {
  const { deliveries, orders, config } = context;
  const apart = ({ time }: Delivery): number => Math.max(0, step.start - time, time - step.end);
  const [noted] = deliveries
    .ofVessel(vessel.id, step.start - SAME_DELIVERY)
    .filter((delivery) => delivery.note && !delivery.sensor && isReceived(delivery) && apart(delivery) <= SAME_DELIVERY)
    .sort((a, b) => apart(a) - apart(b));
  if (noted) return noted;
  const open = orders.openFor(vessel.id);
  const order: Order | undefined = open && open.createdAt <= step.end ? open : undefined;
  const contract = contractOf(config, vessel);
  const source = order ?? (contract && draftFor(vessel, termsFor(contract, vessel)));
  return source && deliveries.add(blankDelivery(source, order, step.start));
}

function takeRise(context: Context, step: StoredStep, vessel: Vessel): void {
  const known = context.deliveries.ofVessel(vessel.id).find((delivery) => delivery.sensor?.step === step.id);
  if (step.gone) {
    if (known)
      recordDelivery(
        context,
        { ...known, sensor: null, state: known.note ? known.state : 'void' },
        SYSTEM,
        'rise-retracted',
        say.riseGone(),
      );
    return;
  }
  const delivery = known ?? deliveryFor(context, step, vessel);
  if (!delivery) return;
  const quantity = rounded(convertStock(step.quantity, vessel.unit, delivery.unit, vessel));
  const sensor = { step: step.id, start: step.start, end: step.end, quantity };
  recordDelivery(
    context,
    { ...delivery, sensor },
    SYSTEM,
    'detected',
    say.detected({ quantity, unit: unitLabel(delivery.unit) }),
  );
}

/** Turns new, changed and retracted rises into deliveries. Returns the vessel it was about. */
export function takeStep(context: Context, step: StoredStep): string {
  const vessel = context.config.vessels.get(step.vessel);
  if (vessel && step.kind === 'rise') takeRise(context, step, vessel);
  context.steps.markHandled(step.id);
  return step.vessel;
}

/** Flags recent notes for which the sensor, by now, should have seen a rise. */
export function reviewUnseenNotes(context: Context, contract: string): void {
  const latest = context.clock.now() - SEEN_WITHIN;
  for (const delivery of context.deliveries.ofContract(contract, latest - SAME_DELIVERY, latest)) {
    if (
      delivery.note &&
      !delivery.sensor &&
      isReceived(delivery) &&
      !delivery.flags.some((flag) => flag.en === say.unseen().en)
    )
      review(context, delivery);
  }
}
