import type { AttachmentKind } from '../../core/config/contract.ts';
import { conflict, invalid } from '../../core/errors.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import type { Context } from '../../store/context.ts';
import { alreadyDone } from '../orders/phrases.ts';
import { nextDelivery } from './machine.ts';
import * as say from './phrases.ts';
import { storeDelivery } from './record.ts';

const SIGNATURE_BYTES = 12;
const SIGNATURES: [type: string, pattern: RegExp][] = [
  ['image/jpeg', /^ffd8ff/],
  ['image/png', /^89504e47/],
  ['image/webp', /^52494646.{8}57454250/],
  ['image/heic', /^.{8}66747970(6865|6d6966)/],
  ['application/pdf', /^25504446/],
];

/**
 * The type comes from the content, never from the name, so that nothing uploaded can run as a page. The caller holds the
 * transaction.
 */
export function attach(
  context: Context,
  delivery: Delivery,
  { kind, name, data, key }: { kind: AttachmentKind; name: string; data: Buffer; key?: string | undefined },
  actor: string,
): Delivery {
  const start = data.subarray(0, SIGNATURE_BYTES).toString('hex');
  const type = SIGNATURES.find(([, pattern]) => pattern.test(start))?.[0];
  if (!type) throw invalid(say.badAttachment());
  const id = context.deliveries.attach(delivery.id, type, data);
  if (id === null && key !== undefined) return delivery;
  if (id === null) throw conflict(alreadyDone());
  const changed = nextDelivery(delivery, { type: 'attach', file: { id, kind, name } }, context.clock.now());
  return storeDelivery(context, changed, actor, 'attached', say.attached({ kind: NOTE_LABELS[kind], name }));
}
