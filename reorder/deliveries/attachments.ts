import type { AttachmentKind } from '../../core/config/contract.ts';
import { conflict, invalid } from '../../core/errors.ts';
import { attachmentType } from '../../core/files/attachment-type.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import type { Context } from '../../store/context.ts';
import { alreadyDone } from '../orders/phrases.ts';
import { nextDelivery } from './machine.ts';
import * as say from './phrases.ts';
import { storeDelivery } from './record.ts';

/** The caller holds the transaction. */
export function attach(
  context: Context,
  delivery: Delivery,
  { kind, name, data, key }: { kind: AttachmentKind; name: string; data: Buffer; key?: string | undefined },
  actor: string,
): Delivery {
  const type = attachmentType(data);
  if (!type) throw invalid(say.badAttachment());
  const id = context.deliveries.attach(delivery.id, type, data);
  if (id === null && key !== undefined) return delivery;
  if (id === null) throw conflict(alreadyDone());
  const changed = nextDelivery(delivery, { type: 'attach', file: { id, kind, name } }, context.clock.now());
  return storeDelivery(context, changed, actor, 'attached', say.attached({ kind: NOTE_LABELS[kind], name }));
}
