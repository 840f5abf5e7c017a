import { termsFor } from '../../contract/terms.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Order } from '../../core/model/orders.ts';
import { convertStock } from '../../core/model/units.ts';
import { joinTexts } from '../../core/text.ts';
import { DAY, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { type BudgetCheck, coveringContract, draftFor, placeOrder } from '../orders/create.ts';
import type { Draft } from '../orders/draft.ts';
import { placingActs } from '../orders/grounds.ts';
import { holdFor } from '../orders/holds.ts';
import { waitAfter } from '../orders/waiting.ts';
import { explain } from '../stock/explain.ts';
import type { Outlook } from '../stock/outlook.ts';
import { type Outlooks, orderBy } from '../stock/outlooks.ts';
import { loadFor, smallestLoad } from '../stock/policy.ts';
import * as say from './phrases.ts';

/** What one truck does in a morning. */
const MOST_STOPS = 6;
/** Only the vessels due soonest are worth a closer look. */
const CANDIDATES = 30;
/** A vessel due this soon is filled now, even if it will not then last until the next trip. */
const DUE_ANYWAY = 7 * DAY;

/** Tops up, on an order's trip, the vessels that would otherwise soon call a truck of their own. */
export class TopUps {
  private readonly soonest = new Map<string, Vessel[]>();

  constructor(
    private readonly context: Context,
    private readonly outlooks: Outlooks,
    private readonly overBudget: BudgetCheck,
    private readonly isCurrent: (outlook: Outlook) => boolean,
  ) {}

  beginPass(): void {
    this.soonest.clear();
  }

  share(lead: Order, leadVessel: Vessel, contract: Contract, leadOutlook: Outlook): void {
    const nextTrip = this.nextOrderAfter(leadVessel, contract, leadOutlook, lead.quantity);
    const candidates = this.dueSoonest(contract);
    let truckRoom = (contract.load.maximum ?? Number.POSITIVE_INFINITY) - lead.quantity;
    let stops = 1;
    for (const vessel of candidates.slice(0, CANDIDATES)) {
      if (stops >= MOST_STOPS || truckRoom <= 0) return;
      if (this.context.orders.openFor(vessel.id) || !coveringContract(this.context, vessel)) {
        candidates.splice(candidates.indexOf(vessel), 1);
        continue;
      }
      const topUp = this.topUpFor(vessel, contract, lead, truckRoom, nextTrip);
      if (!topUp) continue;
      placeOrder(this.context, topUp, SYSTEM);
      truckRoom -= topUp.quantity;
      stops += 1;
    }
  }

  private mayJoin(vessel: Vessel, outlook: Outlook): boolean {
    const { pauses, orders } = this.context;
    if (outlook.estimated || outlook.need === 'urgent' || !this.isCurrent(outlook)) return false;
    return !pauses.at(vessel.id, outlook.at) && !waitAfter(orders.lastEnded(vessel.id), 'ordinary', outlook.at);
  }

  private topUpFor(
    vessel: Vessel,
    contract: Contract,
    lead: Order,
    truckRoom: number,
    nextTrip: Instant,
  ): Draft | null {
    const outlook = this.outlooks.assess(vessel, lead.createdAt);
    const { orderByAt, at, fullest } = outlook;
    if (orderByAt === null || orderByAt >= nextTrip || !this.mayJoin(vessel, outlook)) return null;
    const draft = draftFor(vessel, termsFor(contract, vessel));
    const quantity = loadFor(vessel, draft.terms, fullest, truckRoom);
    const load = convertStock(quantity, draft.unit, vessel.unit, vessel);
    if (draft.unit !== lead.unit || load < smallestLoad(vessel, draft.terms)) return null;
    const savesATrip =
      orderByAt - at <= DUE_ANYWAY || this.nextOrderAfter(vessel, contract, outlook, quantity) >= nextTrip;
    if (!savesATrip || holdFor(this.context, vessel, contract, { quantity, automatic: true }, this.overBudget))
      return null;
    const why = joinTexts([
      say.topUp({ number: lead.number, orderBy: dayOf(orderByAt, vessel.timezone) }),
      explain(vessel, outlook),
    ]);
    return {
      ...draft,
      kind: 'ordinary',
      automatic: true,
      quantity,
      fillsTo: fullest + load,
      why,
      tripWith: lead.number,
      acts: placingActs(this.context, vessel.id, 'ordinary'),
    };
  }

  /** When the vessel would need its next order if it got this load now. */
  private nextOrderAfter(vessel: Vessel, contract: Contract, outlook: Outlook, quantity: number): Instant {
    const level = (outlook.level ?? 0) + convertStock(quantity, contract.unit ?? vessel.unit, vessel.unit, vessel);
    const situation = this.outlooks.situationOf(vessel, contract, outlook.forecast);
    const expected = this.outlooks.pathOf(vessel, outlook.forecast, 'expected');
    return orderBy(situation, expected, level, outlook.at) ?? Number.POSITIVE_INFINITY;
  }

  private dueSoonest(contract: Contract): Vessel[] {
    let vessels = this.soonest.get(contract.id);
    if (!vessels) {
      const due = (vessel: Vessel): number => this.outlooks.cached(vessel.id)?.orderByAt ?? Number.POSITIVE_INFINITY;
      vessels = [...this.context.config.vessels.values()]
        .filter(
          (vessel) => vessel.contract === contract.id && vessel.mode === 'automatic' && Number.isFinite(due(vessel)),
        )
        .sort((a, b) => due(a) - due(b));
      this.soonest.set(contract.id, vessels);
    }
    return vessels;
  }
}
