import { termsFor } from '../../contract/terms.ts';
import type { Vessel } from '../../core/config/model.ts';
import { conflict } from '../../core/errors.ts';
import type { OrderSheet } from '../../core/model/order-sheet.ts';
import type { Order } from '../../core/model/orders.ts';
import { letterOf, subjectOf } from '../../notify/letter.ts';
import { draftFor, namedContract, unsavedOrder } from '../../reorder/orders/create.ts';
import { linkUrl, sheetFor } from '../../reorder/orders/notices.ts';
import { loadFor } from '../../reorder/stock/policy.ts';
import type { Services } from '../services.ts';
import * as say from './phrases.ts';

export interface OrderPreview {
  from: string | null;
  to: string[];
  subject: string;
  text: string;
  mode: Vessel['mode'];
  /** The number of the real order that the vessel has open, if any. */
  openOrder: string | null;
  /** Whether the link in the letter can be opened from outside. */
  linksWork: boolean;
}

/** It is not stored, and takes no number. Its load is what would fit on the day of ordering, which may be today. */
function sampleOrder({ context, outlooks }: Services, vessel: Vessel): Order {
  const now = context.clock.now();
  const contract = namedContract(context, vessel, now);
  if (!contract) throw conflict(say.noContractToPreview());
  const terms = termsFor(contract, vessel);
  const { level, threshold } = outlooks.assess(vessel, now);
  const levelThen = Math.min(level ?? Number.POSITIVE_INFINITY, threshold?.level ?? vessel.minimumLevel);
  const quantity = loadFor(vessel, terms, levelThen);
  return unsavedOrder(context, { ...draftFor(vessel, terms), kind: 'ordinary', quantity, why: say.sampleReason() });
}

/** The order that waits for approval, as its supplier would get it, or else a sample. */
export function sampleSheet(services: Services, vessel: Vessel): OrderSheet {
  const open = services.context.orders.openFor(vessel.id);
  const order = open?.state === 'awaiting-approval' ? open : sampleOrder(services, vessel);
  return sheetFor(services.context, order, linkUrl(services.pagesUrl(), '…'));
}

export function previewOrder(services: Services, vessel: Vessel): OrderPreview {
  const { config, orders } = services.context;
  const sheet = sampleSheet(services, vessel);
  const { supplier } = sheet.order;
  return {
    from: config.mail?.from ?? null,
    to: config.suppliers.get(supplier.id)?.email ?? [],
    subject: subjectOf(sheet, 'order', supplier.language),
    text: letterOf(sheet, 'order'),
    mode: vessel.mode,
    openOrder: orders.openFor(vessel.id)?.number ?? null,
    linksWork: config.http.publicUrl !== undefined,
  };
}
