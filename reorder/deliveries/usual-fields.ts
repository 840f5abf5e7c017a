import type { NoteField } from '../../core/config/contract.ts';
import type { DeliveryNote } from '../../core/model/deliveries.ts';
import { LASTING_FIELDS } from '../../core/model/note-fields.ts';
import type { Order } from '../../core/model/orders.ts';
import type { Context } from '../../store/context.ts';

/** What the supplier's last note said of their depot, meter and truck, as a first guess for the next. */
export function usualNoteFields({ deliveries }: Context, order: Order): DeliveryNote['fields'] {
  const wanted = order.terms.contract.delivery.fields.filter((field: NoteField) => LASTING_FIELDS.includes(field));
  const last = wanted.length > 0 ? deliveries.lastNoted(order.contract, order.supplier.id)?.note : undefined;
  return Object.fromEntries(wanted.flatMap((field) => (last?.fields[field] ? [[field, last.fields[field]]] : [])));
}
