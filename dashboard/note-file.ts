import { letterheadOf } from '../billing/letterhead.ts';
import { supplierOf } from '../billing/statements/lines.ts';
import { historyOf } from '../billing/terms/history.ts';
import { found } from '../core/errors.ts';
import type { Delivery } from '../core/model/deliveries.ts';
import type { NoteDocument } from '../core/model/documents.ts';
import type { Language } from '../core/template.ts';
import { notePdf } from '../exports/note-pdf.ts';
import type { Context } from '../store/context.ts';
import { type Download, pdfFile } from './api.ts';

/** A delivery's note as a PDF, with the receiver's latest signature. */
export async function noteFile(
  context: Context,
  delivery: Delivery,
  language: Language,
): Promise<Download<'application/pdf'>> {
  const { orders, deliveries, config } = context;
  const note = found(delivery.note, delivery.id);
  const order = orders.get(delivery.order ?? 0);
  const { contract } = delivery.terms;
  const signed = delivery.attachments.findLast(({ kind }) => kind === 'signature');
  const document: NoteDocument = {
    ...letterheadOf(context, config.contracts.get(contract.id) ?? contract),
    supplier: supplierOf(context, historyOf(context, contract), order, delivery.time),
    delivery,
    note,
    orderedAt: order ? (order.notifiedAt ?? order.createdAt) : null,
    levelUnit: config.vessels.get(delivery.vessel ?? '')?.unit ?? '',
    signature: signed && deliveries.attachment(delivery.id, signed.id),
  };
  return pdfFile(`note-${note.number}`, await notePdf(document, language));
}
