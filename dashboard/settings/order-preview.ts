import { termsFor } from '../../contract/terms.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import { conflict, found } from '../../core/errors.ts';
import type { Order, OrderSheet } from '../../core/model/orders.ts';
import { letterOf, subjectOf } from '../../notify/letter.ts';
import { draftFor } from '../../reorder/orders/create.ts';
import { linkUrl, sheetFor } from '../../reorder/orders/notices.ts';
import { loadFor } from '../../reorder/planning/policy.ts';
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

/** An order for this vessel as its supplier would get it. It is not stored, and takes no number. */
export function sampleSheet({ context, outlooks, pagesUrl }: Services, vessel: Vessel): OrderSheet {
  const { config, clock } = context;
  const contract = contractOf(config, vessel);
  if (!contract) throw conflict(say.noContractToPreview());
  const terms = termsFor(contract, vessel);
  const { level, threshold } = outlooks.assess(vessel, clock.now());
  // The load is the one that would fit on the day that it is ordered, which may be today.
  const orderedAt = Math.min(level ?? Number.POSITIVE_INFINITY, threshold?.level ?? vessel.minimumLevel);
  const supplier = found(config.suppliers.get(contract.supplier), contract.supplier);
  const order = {
    ...draftFor(vessel, terms),
    number: 'PED-0000',
    kind: 'ordinary',
    why: say.sampleReason(),
    quantity: loadFor(vessel, terms, orderedAt),
    supplier: { ...supplier, language: supplier.language ?? config.language },
    contract: contract.id,
    createdAt: clock.now(),
    notifiedAt: null,
    escalatedAt: null,
    escalationNotifiedAt: null,
    excuses: [],
    deliveredAt: null,
    tripWith: null,
    replaces: null,
  } as unknown as Order;
  return sheetFor(context, order, linkUrl(pagesUrl(), '…'));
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
