import type { Instant } from '../clock.ts';
import type { Buyer } from '../config/buyer.ts';
import type { Contract } from '../config/contract.ts';
import type { Text } from '../text.ts';
import type { Day } from '../time.ts';
import type { Delivery, DeliveryNote } from './deliveries.ts';
import type { Order, OrderPurpose } from './orders.ts';
import type { Penalty, Transit } from './penalties.ts';
import type { ServiceReport, SiteFigures } from './report.ts';
import type { Company } from './terms.ts';

/** What every document for the buyer's file has at its head and foot. */
export interface Letterhead {
  buyer: Buyer | undefined;
  contractName: string;
  fileNumber: string | null;
  timezone: string;
  issued: Instant;
}

/** A penalty with all that it rests on. */
export interface PenaltyDocument extends Letterhead {
  penalty: Penalty;
  supplier: Company;
  /** The tender's clause for this kind of penalty, where the config names it. */
  clause: string | undefined;
  delayRules: Contract['delay'];
  marks: Text[];
  transit: Transit | null;
  order: Order | undefined;
  notices: {
    purpose: OrderPurpose | 'message';
    channel: string;
    to: string[];
    at: Instant;
    answer: string;
    sha256: string;
  }[];
  deliveries: Delivery[];
  curve: { points: [Instant, number][]; capacity: number; unit: string } | null;
  events: { time: Instant; actor: string; text: Text }[];
}

export interface ReportDocument extends Letterhead {
  suppliers: Company[];
  from: Day;
  until: Day;
  report: ServiceReport;
  sites: SiteFigures[];
  sitesLeftOut: number;
}

export interface NoteDocument extends Letterhead {
  supplier: Company;
  delivery: Delivery;
  note: DeliveryNote;
  orderedAt: Instant | null;
  /** The vessel's own unit, in which the level after the load is given. */
  levelUnit: string;
  signature: { type: string; data: Uint8Array } | undefined;
}
