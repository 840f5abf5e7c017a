import { deadlineIfTold } from '../../contract/deadline.ts';
import { termsFor } from '../../contract/terms.ts';
import type { Contract } from '../../core/config/contract.ts';
import { isSupplierManaged } from '../../core/config/contract-on.ts';
import type { Vessel } from '../../core/config/model.ts';
import { isPastDue, type Order, outstandingOf } from '../../core/model/orders.ts';
import { convertStock, unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';
import { TopUps } from '../dispatch/top-ups.ts';
import { whatCameFor } from '../lateness/facts.ts';
import { escalate } from '../orders/actions.ts';
import { giveUpRest } from '../orders/closing.ts';
import { type BudgetCheck, coveringContract, draftFor, placeOrder } from '../orders/create.ts';
import type { Draft } from '../orders/draft.ts';
import { groundsOf, placingActs, remember } from '../orders/grounds.ts';
import { holdFor } from '../orders/holds.ts';
import { changeOrder } from '../orders/reminders.ts';
import { lettersOwed } from '../orders/telling.ts';
import { fullestOf, levelHadItCome } from '../orders/unseen-load.ts';
import { waitAfter } from '../orders/waiting.ts';
import { explain } from '../stock/explain.ts';
import type { Outlook } from '../stock/outlook.ts';
import type { Outlooks } from '../stock/outlooks.ts';
import { loadFor, runsDryBy, smallestLoad } from '../stock/policy.ts';
import { affordableLoad, grownLoad } from './fit.ts';
import { contractObstacle, type Obstacle, pausedObstacle, syncObstacle, waitObstacle } from './obstacles.ts';
import { followRoom, judgeHold, resize, resizeQuietly } from './open-orders.ts';
import * as say from './phrases.ts';
import {
  closesOnClaim,
  isSeenMissing,
  isUnderOtherTerms,
  mayHaveComeUnseen,
  type Renewal,
  renewalOf,
} from './renewal.ts';
import { takeBackMistakes } from './taking-back.ts';

/** A truck that is less late than this is probably loaded already, and its order is left as it is. */
const GROWS_AFTER = 3 * DAY;

/** A vessel that needs fuel, and the contract under which it can have it. */
interface Demand {
  vessel: Vessel;
  contract: Contract;
  outlook: Outlook;
  need: 'ordinary' | 'urgent';
}

/** Sees to it that whenever a vessel needs fuel, either the supplier holds a current request or a person is told. */
export class Planner {
  private readonly topUps: TopUps;

  constructor(
    private readonly context: Context,
    private readonly outlooks: Outlooks,
    private readonly overBudget: BudgetCheck,
    /** Whether the level can be acted on just now. */
    private readonly isCurrent: (outlook: Outlook) => boolean,
  ) {
    this.topUps = new TopUps(context, outlooks, overBudget, isCurrent);
  }

  beginPass(): void {
    this.topUps.beginPass();
  }

  /** For a vessel whose past has been corrected, before it is considered. */
  reconsider(vessel: Vessel, outlook: Outlook): void {
    takeBackMistakes(this.context, this.outlooks, {
      vessel,
      outlook,
      mayGrow: (order, more) => this.mayGrow(vessel, order, more),
    });
  }

  consider(vessel: Vessel, outlook: Outlook): void {
    const known = this.context.orders.openFor(vessel.id);
    const open = known && this.keepInStep(vessel, known, outlook);
    const need = vessel.mode === 'watch' ? null : outlook.need;
    if (need === null) syncObstacle(this.context, vessel, null);
    else if (this.isCurrent(outlook)) syncObstacle(this.context, vessel, this.supply(vessel, outlook, need, open));
  }

  /** Lets an open order follow the room and the budget. Returns it if it is still open. */
  private keepInStep(vessel: Vessel, given: Order, outlook: Outlook): Order | undefined {
    const { context } = this;
    if (outlook.rising || outlook.paused) return given;
    // Just after a correction, the level may still hold the mistake.
    const isCurrent = this.isCurrent(outlook) && !context.levels.awaitsRebuild(vessel.id);
    const { claim } = whatCameFor(context, given);
    if (isCurrent && claim && closesOnClaim(given, outlook, claim.at)) {
      const closing = remember(context, given, { type: 'closed-on-claim', grounds: groundsOf(context, vessel.id) });
      changeOrder(context, closing, { type: 'deliver', time: claim.load.time, onClaim: true }, SYSTEM);
      return undefined;
    }
    const order = isCurrent ? followRoom(context, vessel, given, outlook) : given;
    const contract = coveringContract(context, vessel);
    if (order?.state !== 'awaiting-approval' || !contract || isUnderOtherTerms(order, contract)) return order;
    // An order is urgent once an ordinary truck would come too late.
    return judgeHold(context, vessel, contract, order, this.overBudget, isCurrent && order.kind === 'urgent');
  }

  /** Does what the need calls for, and returns what stands in the way, if anything. */
  private supply(vessel: Vessel, outlook: Outlook, need: Demand['need'], open: Order | undefined): Obstacle | null {
    const { context } = this;
    const isAwaited = open?.state === 'notified' && !isPastDue(open, outlook.at);
    const pause = context.pauses.at(vessel.id, outlook.at);
    if (pause) return isAwaited ? null : pausedObstacle(vessel, pause);
    const contract = coveringContract(context, vessel);
    if (!contract) return isAwaited ? null : contractObstacle(context, vessel);
    const demand = { vessel, contract, outlook, need };
    if (open) {
      const renewal = renewalOf({
        ...demand,
        order: open,
        isClaimed: whatCameFor(context, open).claim !== null,
        isSupplierGone: !context.config.suppliers.has(open.supplier.id),
        hadItCome: () => levelHadItCome(context, this.outlooks, vessel, outlook, open),
      });
      if (renewal) this.renew(demand, open, renewal);
      else this.press(demand, open);
      return null;
    }
    const wait = waitAfter(context.orders.lastEnded(vessel.id), need, outlook.at);
    if (wait) return waitObstacle(vessel, wait, need === 'urgent');
    return this.order(demand);
  }

  private draft({ vessel, contract, outlook, need }: Demand, fullest: number, opening: Text[]): Draft | null {
    const draft = draftFor(vessel, termsFor(contract, vessel));
    const fitting = loadFor(vessel, draft.terms, fullest);
    if (fitting <= 0) return null;
    // Nobody at the town is counted on to approve an order, so what the budget has left is spent before one is held.
    const isAffordable = (load: number): boolean => !this.overBudget(contract, load);
    const quantity =
      (isSupplierManaged(contract) && affordableLoad(vessel, draft.terms, fullest, isAffordable)) || fitting;
    const reasons = [...opening, explain(vessel, outlook), ...(quantity < fitting ? [say.cutToBudget()] : [])];
    if (need === 'urgent') {
      const arrival = this.outlooks.situationOf(vessel, contract, outlook.forecast).arrival(outlook.at);
      reasons.push(say.wouldRunDry({ arrival, zone: vessel.timezone }));
    }
    if (quantity < contract.load.minimum)
      reasons.push(say.belowMinimumLoad({ minimum: contract.load.minimum, unit: unitLabel(draft.unit) }));
    const fillsTo = fullest + convertStock(quantity, draft.unit, vessel.unit, vessel);
    const { estimated } = outlook;
    return { ...draft, kind: need, automatic: true, estimated, quantity, fillsTo, why: joinTexts(reasons) };
  }

  private place({ vessel, contract }: Demand, draft: Draft): Order {
    const request = { quantity: draft.quantity, automatic: true };
    const heldBecause = holdFor(this.context, vessel, contract, request, this.overBudget);
    const acts = placingActs(this.context, vessel.id, draft.kind);
    return placeOrder(this.context, { ...draft, heldBecause, acts }, SYSTEM);
  }

  private order(demand: Demand): Obstacle | null {
    const { vessel, contract, outlook } = demand;
    const fullest = fullestOf(this.context, this.outlooks, vessel, outlook);
    const mayBeFull =
      fullest > outlook.fullest && vessel.safeFill - fullest < smallestLoad(vessel, termsFor(contract, vessel));
    const draft = mayBeFull ? null : this.draft(demand, fullest, []);
    if (!draft) return { kind: 'not-ordering', text: say.roomUnknown };
    const order = this.place(demand, draft);
    if (!order.heldBecause && order.kind === 'ordinary' && contract.load.topUp)
      this.topUps.share(order, vessel, contract, outlook);
    return null;
  }

  /** The old order is closed, and its supplier told, before the new one goes out: two trucks never come for one space. */
  private renew(demand: Demand, old: Order, { why, fullest }: Renewal): void {
    const draft = this.draft(demand, fullest, [why]);
    if (!draft) return;
    giveUpRest(
      this.context,
      old,
      { cause: 'superseded', reason: say.newOrderFollows() },
      groundsOf(this.context, demand.vessel.id),
    );
    this.place(demand, { ...draft, replaces: old.number });
  }

  /** Makes an open order urgent if it must be, and lets one that is long in coming grow with the room. */
  private press(demand: Demand, order: Order): void {
    const { context } = this;
    const { vessel, outlook } = demand;
    const why = this.whyUrgent(demand, order);
    const isLongOverdue = isPastDue(order, outlook.at - GROWS_AFTER) && isSeenMissing(order, outlook);
    const isStalled = order.state !== 'notified' || isLongOverdue;
    const load = why || isStalled ? this.largerLoad(demand, order) : null;
    if (why) {
      const sized = load ? resizeQuietly(context, vessel, order, outlook, load) : order;
      escalate(
        context,
        remember(context, sized, { type: 'escalated', grounds: groundsOf(context, vessel.id) }),
        why,
        SYSTEM,
      );
    } else if (load) resize(context, vessel, order, outlook, load);
  }

  private whyUrgent({ vessel, contract, outlook }: Demand, order: Order): Text | null {
    if (order.kind !== 'ordinary') return null;
    // A manager's word that it can wait holds until the ordinary deadline.
    if (order.relaxedBy === 'manager' && !isPastDue(order, outlook.at)) return null;
    const situation = this.outlooks.situationOf(vessel, contract, outlook.forecast);
    // A letter that is on its way may bring the deadline back.
    const deadline = lettersOwed(order).length > 0 ? deadlineIfTold(order, outlook.at) : order.deadline;
    const promised = Math.max(deadline?.due ?? 0, order.arrivalAt ?? 0);
    // Once the truck is overdue, it is no more to be counted on than a new order.
    const arrival = promised > outlook.at ? promised : situation.arrival(outlook.at);
    if (!runsDryBy(situation, (outlook.range?.low ?? 0) + outlook.claimed, outlook.at, arrival)) return null;
    return joinTexts([explain(vessel, outlook), say.wouldRunDry({ arrival, zone: vessel.timezone })]);
  }

  private largerLoad({ vessel, outlook }: Demand, order: Order): number | null {
    const isHeld = order.state === 'awaiting-approval';
    // A quantity that a person chose stands for as long as its order is on time.
    if (!order.automatic && !isPastDue(order, outlook.at)) return null;
    const isMeasured = !outlook.estimated && outlook.measured?.source !== 'heat-meter';
    const isOnEstimate = !isMeasured && !isHeld && order.missingAt === null;
    if (isOnEstimate || mayHaveComeUnseen(order, outlook)) return null;
    const load = grownLoad(vessel, order, outlook);
    return load !== null && this.mayGrow(vessel, order, load - outstandingOf(order)) ? load : null;
  }

  /** More than a person approved, or than the budget allows, is never asked for. */
  private mayGrow(vessel: Vessel, order: Order, more: number): boolean {
    if (order.state === 'awaiting-approval') return true;
    const contract = coveringContract(this.context, vessel);
    return vessel.mode === 'automatic' && contract !== undefined && !this.overBudget(contract, more);
  }
}
