import type { Instant } from '../clock.ts';
import type { Delivery } from './deliveries.ts';
import type { Deadline, Order, Party } from './orders.ts';

/** An order as the supplier is told of it. */
export interface OrderSheet {
  order: Order;
  buyer: Party;
  /** Before notice is given, the deadline that giving it now would start. */
  deadline: Deadline;
  /** For an order made urgent when it was already overdue, when the fuel is now needed. */
  neededBy: Instant | null;
  /** The order that took this one's place. */
  replacedBy: string | null;
  /** The notes that the site has disputed. */
  disputed: Delivery[];
  /** For the driver, from the site as it is today. */
  directions: { contact: string | null; phone: string | null; access: string | null };
  link: string | null;
  issued: Instant;
}
