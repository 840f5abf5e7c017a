import { termsFor } from '../../contract/terms.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import type { Order } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { DAY, dayOf, HOUR } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger.ts';
import { escalate } from '../orders/actions.ts';
import { type BudgetCheck, coveringContract, type Draft, draftFor, placeOrder } from '../orders/create.ts';
import { explain } from './explain.ts';
import { type Outlook, type Outlooks, orderBy } from './outlook.ts';
import * as say from './phrases.ts';
import { loadFor, runsDryBy, SMALLEST_LOAD_SHARE } from './policy.ts';

/** After a person cancels, or a note says the truck came, the engine holds back this long. */
const PAUSE = { ordinary: DAY, urgent: 6 * HOUR };
const MOST_STOPS = 6;
const CANDIDATES = 30;
/** A vessel due this soon is filled now, even if it will not then last until the next trip. */
const DUE_ANYWAY = 7 * DAY;

/** Decides, vessel by vessel, whether to order, to make an open order urgent, or to share a trip. */
export class Planner {
  private readonly soonest = new Map<string, Vessel[]>();

  constructor(
    private readonly context: Context,
    private readonly outlooks: Outlooks,
    private readonly overBudget: BudgetCheck,
    /** Whether the vessel's level can be acted on just now. */
    private readonly isCurrent: (vessel: Vessel, outlook: Outlook) => boolean,
  ) {}

  beginPass(): void {
    this.soonest.clear();
  }

  consider(vessel: Vessel, outlook: Outlook): void {
    const { orders, alerts, config } = this.context;
    const named = contractOf(config, vessel);
    if (!named) return;
    const wanted = vessel.mode !== 'watch' && outlook.need !== null && this.isCurrent(vessel, outlook);
    const contract = coveringContract(this.context, vessel);
    const open = wanted ? orders.openFor(vessel.id) : undefined;
    // A vessel that has left the contract on purpose is no emergency; a contract that ran out is.
    const lapsed = wanted && !contract && !open && vessel.until === undefined && vessel.from === undefined;
    alerts.sync(vessel.id, { 'not-ordering': lapsed ? () => say.outsideContract({ contract: named.id }) : null });
    if (!wanted || !contract) return;
    if (open) this.escalateIfNeeded(vessel, contract, outlook, open);
    else if (!this.paused(vessel, outlook)) this.order(vessel, contract, outlook);
  }

  private paused(vessel: Vessel, { need, at }: Outlook): boolean {
    const last = this.context.orders.lastFor(vessel.id);
    if (!last?.closedAt || at < last.closedAt) return false;
    const worse = need === 'urgent' && last.kind !== 'urgent';
    return (
      at - (last.deliveredAt ?? last.closedAt) <
      PAUSE[worse || (last.state === 'delivered' && need === 'urgent') ? 'urgent' : 'ordinary']
    );
  }

  private escalateIfNeeded(vessel: Vessel, contract: Contract, outlook: Outlook, order: Order): void {
    if (order.kind !== 'ordinary') return;
    const situation = this.outlooks.situationOf(vessel, contract, outlook.forecast);
    const promised = Math.max(order.deadline?.due ?? 0, order.arrivalAt ?? 0);
    // Once the truck is overdue, it is no more to be counted on than a new order.
    const arrival = promised > outlook.at ? promised : situation.arrival(outlook.at);
    if (!runsDryBy(situation, outlook.level ?? 0, outlook.at, arrival)) return;
    escalate(
      this.context,
      order,
      joinTexts([explain(vessel, outlook), say.wouldRunDry({ arrival, zone: vessel.timezone })]),
      SYSTEM,
    );
  }

  private place(
    vessel: Vessel,
    contract: Contract,
    outlook: Outlook,
    draft: Pick<Draft, 'kind' | 'quantity' | 'why' | 'tripWith'>,
    held: Text | null,
  ): Order {
    const common = {
      ...draftFor(vessel, termsFor(contract, vessel)),
      automatic: true,
      estimated: outlook.estimated,
      heldBecause: held,
    };
    return placeOrder(this.context, { ...common, ...draft }, SYSTEM);
  }

  private order(vessel: Vessel, contract: Contract, outlook: Outlook): void {
    const situation = this.outlooks.situationOf(vessel, contract, outlook.forecast);
    const quantity = loadFor(vessel, situation.terms, outlook.fullest);
    if (quantity <= 0 || outlook.need === null) return;
    const reasons = [explain(vessel, outlook)];
    if (outlook.need === 'urgent')
      reasons.push(say.wouldRunDry({ arrival: situation.arrival(outlook.at), zone: vessel.timezone }));
    if (quantity < contract.load.minimum)
      reasons.push(
        say.belowMinimumLoad({ minimum: contract.load.minimum, unit: unitLabel(contract.unit ?? vessel.unit) }),
      );
    const held = this.overBudget(contract, quantity) ?? (vessel.mode === 'approve' ? say.approveFirst() : null);
    const order = this.place(
      vessel,
      contract,
      outlook,
      { kind: outlook.need, quantity, why: joinTexts(reasons) },
      held,
    );
    if (!held && order.kind === 'ordinary' && contract.load.topUp)
      this.shareTrip(order, contract, this.nextOrderAfter(vessel, contract, outlook, quantity));
  }

  /** When the vessel would need its next order if it got this load now. */
  private nextOrderAfter(vessel: Vessel, contract: Contract, outlook: Outlook, quantity: number): Instant {
    const level = (outlook.level ?? 0) + convertStock(quantity, contract.unit ?? vessel.unit, vessel.unit, vessel);
    const situation = this.outlooks.situationOf(vessel, contract, outlook.forecast);
    return (
      orderBy(situation, this.outlooks.pathOf(vessel, outlook.forecast, 'expected'), level, outlook.at) ??
      Number.POSITIVE_INFINITY
    );
  }

  private dueSoonest(contract: Contract): Vessel[] {
    let vessels = this.soonest.get(contract.id);
    if (!vessels) {
      const due = (vessel: Vessel): number => this.outlooks.cached(vessel.id)?.orderByAt ?? Number.POSITIVE_INFINITY;
      vessels = [...this.context.config.vessels.values()].filter(
        (vessel) => vessel.contract === contract.id && vessel.mode === 'automatic' && Number.isFinite(due(vessel)),
      );
      this.soonest.set(
        contract.id,
        vessels.sort((a, b) => due(a) - due(b)),
      );
    }
    return vessels;
  }

  /** Adds the vessels that would otherwise call a truck of their own before `nextTrip`. */
  private shareTrip(lead: Order, contract: Contract, nextTrip: Instant): void {
    const candidates = this.dueSoonest(contract);
    let truckRoom = (contract.load.maximum ?? Number.POSITIVE_INFINITY) - lead.quantity;
    let stops = 1;
    for (const vessel of candidates.slice(0, CANDIDATES)) {
      if (stops >= MOST_STOPS || truckRoom <= 0) return;
      if (this.context.orders.openFor(vessel.id) || !coveringContract(this.context, vessel)) {
        candidates.splice(candidates.indexOf(vessel), 1);
        continue;
      }
      const outlook = this.outlooks.assess(vessel, lead.createdAt);
      const { orderByAt, at } = outlook;
      if (
        orderByAt === null ||
        orderByAt >= nextTrip ||
        outlook.estimated ||
        outlook.need === 'urgent' ||
        !this.isCurrent(vessel, outlook) ||
        this.paused(vessel, outlook)
      )
        continue;
      const unit = contract.unit ?? vessel.unit;
      const quantity = loadFor(vessel, lead.terms, outlook.fullest, truckRoom);
      const worthwhile =
        unit === lead.unit &&
        quantity >=
          Math.max(
            contract.load.minimum,
            convertStock(SMALLEST_LOAD_SHARE * vessel.safeFill, vessel.unit, unit, vessel),
          );
      const savesATrip =
        orderByAt - at <= DUE_ANYWAY || this.nextOrderAfter(vessel, contract, outlook, quantity) >= nextTrip;
      if (!worthwhile || !savesATrip || this.overBudget(contract, quantity)) continue;
      const why = joinTexts([
        say.topUp({ number: lead.number, orderBy: dayOf(orderByAt, vessel.timezone) }),
        explain(vessel, outlook),
      ]);
      this.place(vessel, contract, outlook, { kind: 'ordinary', quantity, why, tripWith: lead.number }, null);
      truckRoom -= quantity;
      stops += 1;
    }
  }
}
