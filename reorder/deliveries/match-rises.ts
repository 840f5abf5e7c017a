import { termsFor } from '../../contract/terms.ts';
import type { Vessel } from '../../core/config/model.ts';
import { type Delivery, isReceived } from '../../core/model/deliveries.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { rounded } from '../../core/numbers.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import type { StoredJump } from '../../store/levels/jumps.ts';
import { draftFor, namedContract } from '../orders/create.ts';
import { newDelivery, nextDelivery } from './machine.ts';
import { noteFor, orderFor, SAME_DELIVERY } from './pairing.ts';
import * as say from './phrases.ts';
import { carryThrough, recordDelivery } from './record.ts';
import { review, SEEN_WITHIN } from './review.ts';

const REVIEWED_FOR = 30 * DAY;

function deliveryFor(context: Context, jump: StoredJump, vessel: Vessel): Delivery | undefined {
  const order = orderFor(context, vessel, jump);
  const noted = noteFor(context, vessel, jump, order);
  if (noted) return noted;
  const contract = namedContract(context, vessel, jump.end);
  const source = order ?? (contract && draftFor(vessel, termsFor(contract, vessel)));
  return source && context.deliveries.add(newDelivery(source, order, jump.start));
}

function takeRise(context: Context, jump: StoredJump, vessel: Vessel): void {
  const now = context.clock.now();
  const known = context.deliveries.ofJump(vessel.id, jump.id);
  if (jump.gone) {
    if (known)
      recordDelivery(context, nextDelivery(known, { type: 'retract' }, now), SYSTEM, 'rise-retracted', say.riseGone());
    return;
  }
  const delivery = known ?? deliveryFor(context, jump, vessel);
  if (!delivery) return;
  const inItsUnit = (quantity: number): number => rounded(convertStock(quantity, vessel.unit, delivery.unit, vessel));
  const quantity = inItsUnit(jump.quantity);
  const margin = inItsUnit(jump.margin);
  const sensor = {
    step: jump.id,
    start: jump.start,
    end: jump.end,
    quantity,
    margin,
    tolerance: margin,
    filled: false,
    suppliersDipAt: context.readings.at(vessel.id, jump.end).find(({ source }) => source === 'supplier')?.received,
  };
  const text = say.detected({ quantity, unit: unitLabel(delivery.unit) });
  recordDelivery(context, nextDelivery(delivery, { type: 'detect', sensor }, now), SYSTEM, 'detected', text);
}

/** Turns new, changed and retracted rises into deliveries. Returns the vessel it was about. */
export function takeJump(context: Context, jump: StoredJump): string {
  const vessel = context.config.vessels.get(jump.vessel);
  if (vessel && jump.kind === 'rise') takeRise(context, jump, vessel);
  context.jumps.markHandled(jump.id);
  return jump.vessel;
}

/** Flags recent notes for which the sensor, by now, should have seen a rise. */
export function reviewUnseenNotes(context: Context, contract: string): void {
  const latest = context.clock.now() - SEEN_WITHIN;
  for (const delivery of context.deliveries.ofContract(contract, latest - SAME_DELIVERY, latest)) {
    const { note, sensor, doubts } = delivery;
    if (!note || sensor || !isReceived(delivery) || doubts.includes('unseen')) continue;
    if (review(context, delivery).doubts.includes('unseen')) carryThrough(context, [delivery], SYSTEM);
  }
}

/** The readings that seemed to show no rise for a note may be the ones that have been corrected. */
export function reviewUnseenAgain(context: Context, vessel: string): void {
  for (const delivery of context.deliveries.ofVessel(vessel, context.clock.now() - REVIEWED_FOR)) {
    const wasUnseen = delivery.doubts.includes('unseen');
    if (wasUnseen && !review(context, delivery).doubts.includes('unseen')) carryThrough(context, [delivery], SYSTEM);
  }
}
