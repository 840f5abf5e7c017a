import { unloadsAt } from '../../contract/slots.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Text } from '../../core/template.ts';
import { joinTexts } from '../../core/text.ts';
import * as say from './phrases.ts';

/** What is wrong with the arrival that the supplier has announced for an order that is still to come, if anything. */
export function arrivalWarning({ state, arrivalAt: time, deadline, terms }: Order): Text | null {
  if (state !== 'notified' || time === null) return null;
  const values = { time, zone: terms.timezone };
  const faults = [
    ...(deadline && time > deadline.due ? [say.arrivesLate(values)] : []),
    ...(unloadsAt(terms, time) ? [] : [say.arrivesWhenClosed(values)]),
  ];
  return faults.length > 0 ? joinTexts(faults) : null;
}
