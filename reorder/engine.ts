import type { Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import type { Vessel } from '../core/config/model.ts';
import { messageOf } from '../core/errors.ts';
import { type Order, startOf } from '../core/model/orders.ts';
import { inSlices } from '../core/slices.ts';
import { MINUTE } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import { SYSTEM } from '../store/ledger/ledger.ts';
import { reviewUnseenNotes, takeJump } from './deliveries/match-rises.ts';
import type { BudgetCheck } from './orders/create.ts';
import { followUp, mayAccrue } from './orders/reminders.ts';
import { assessDefect } from './penalties/defects.ts';
import { assessDelays } from './penalties/delay.ts';
import { Planner } from './planning/planner.ts';
import type { Outlook } from './stock/outlook.ts';
import { Outlooks } from './stock/outlooks.ts';
import { ServiceRecord } from './stock/service-record.ts';
import { syncStockAlerts } from './stock/stock-alerts.ts';

/** After a start, or while old readings are still coming in, sensors get this long to report the present. */
const CATCH_UP = 10 * MINUTE;

/** Looks at vessels and orders and does whatever is due. Everything it needs is stored, so it can stop at any point. */
export class Engine {
  readonly outlooks: Outlooks;
  /** What went wrong in the latest pass, if anything. */
  failure: string | null = null;
  private readonly planner: Planner;
  private readonly changed = new Set<string>();
  private readonly record: ServiceRecord;
  private awakeSince: Instant;

  constructor(
    private readonly context: Context,
    overBudget: BudgetCheck,
    private readonly assessed: (vessel: Vessel, outlook: Outlook) => void,
  ) {
    this.outlooks = new Outlooks(context);
    this.planner = new Planner(
      context,
      this.outlooks,
      overBudget,
      (outlook) => this.isSettled(outlook) && !outlook.rising,
    );
    this.record = new ServiceRecord(context);
    this.awakeSince = context.clock.now();
  }

  get hasChanges(): boolean {
    return this.changed.size > 0;
  }

  /** `rewritten` says that its past daily use has changed too. */
  touch(vessel: string, rewritten = false): void {
    this.changed.add(vessel);
    if (rewritten) this.outlooks.forecasts.forget(vessel);
  }

  /** The clock has jumped, so every level suddenly looks old. */
  clockJumped(): void {
    this.awakeSince = this.context.clock.now();
  }

  /** Looks at every vessel, or only at those whose level changed. */
  async pass(everything: boolean): Promise<void> {
    const { config, jumps, levels } = this.context;
    if (everything) this.failure = null;
    this.outlooks.forgetArrivals();
    this.planner.beginPass();
    // A rise may look like a load only because of the time that a doubted clock puts before it.
    await this.each(this.context.clock.mayRestamp ? [] : jumps.unhandled(), (jump) =>
      this.changed.add(takeJump(this.context, jump)),
    );
    const corrected = new Set(levels.corrected());
    const ids = everything ? [...config.vessels.keys()] : [...new Set([...this.changed, ...corrected])];
    this.changed.clear();
    // Forecasting comes first and writes nothing, so its many slices wait for no disk. It also lets a trip take in any
    // vessel, wherever it stands in the list.
    const assessed: string[] = [];
    await this.each(ids, (id) => this.assess(id) && assessed.push(id));
    await this.each(assessed, (id) => this.actOn(id, corrected.has(id)));
    if (everything) await this.each(config.contracts.keys(), (contract) => reviewUnseenNotes(this.context, contract));
  }

  async runTimers(): Promise<void> {
    const { orders, defects, clock } = this.context;
    const accruing: Order[] = [];
    await this.each(orders.openIds(), (id) => {
      const known = orders.get(id);
      const order = known && followUp(this.context, known);
      if (order && (mayAccrue(order, clock.now()) || order.verdict.owedUntil !== known.verdict.owedUntil))
        accruing.push(order);
    });
    // A contract's late orders share their days, so they are assessed together. Each is read again, as a slice has passed.
    await this.each(groupBy(accruing, (order) => order.contract).values(), (ofContract) => {
      const fresh = ofContract.flatMap(({ id }) => orders.get(id) ?? []);
      assessDelays(this.context, fresh, Math.min(...fresh.map(startOf)), SYSTEM);
    });
    await this.each(defects.uncorrected(), ({ id }) => {
      const defect = defects.get(id);
      if (defect) assessDefect(this.context, defect, SYSTEM);
    });
  }

  private assess(id: string): Outlook | undefined {
    const vessel = this.context.config.vessels.get(id);
    // Whole minutes let vessels share the arithmetic of deadlines.
    return vessel && this.outlooks.assess(vessel, Math.ceil(this.context.clock.now() / MINUTE) * MINUTE);
  }

  private actOn(id: string, isCorrected: boolean): void {
    const { config, orders, levels } = this.context;
    const vessel = config.vessels.get(id);
    const earlier = this.outlooks.cached(id);
    // A note may have come in since, and an order must rest on the facts of its own transaction.
    const outlook = isCorrected || earlier?.need || orders.openFor(id) ? this.assess(id) : earlier;
    if (!vessel || !outlook) return;
    if (outlook.measured?.rest) levels.setRestDoubted(id, outlook.trust.code === 'unsure');
    if (isCorrected && levels.takeCorrected(id)) this.planner.reconsider(vessel, outlook);
    if (this.isSettled(outlook)) syncStockAlerts(this.context, vessel, outlook);
    this.planner.consider(vessel, outlook);
    if (!this.context.clock.mayRestamp) this.record.mark(vessel, outlook);
    this.assessed(vessel, outlook);
  }

  private isSettled({ measured, estimated, silent }: Outlook): boolean {
    const now = this.context.clock.now();
    if (!measured || measured.source === 'import') return false;
    if (!estimated && !silent) return true;
    if (this.context.clock.doubt) return false;
    const replaying = silent && now - (measured.receivedAt ?? 0) < CATCH_UP;
    return !replaying && Math.abs(now - this.awakeSince) >= CATCH_UP;
  }

  /** One vessel's failure must not keep the next school cold, so each item stands or falls alone. */
  private each<T>(items: Iterable<T>, work: (item: T) => void): Promise<void> {
    const { db, log } = this.context;
    const alone = (item: T): void => {
      try {
        db.transaction(() => work(item));
      } catch (error) {
        if (!db.inTransaction) throw error;
        if (this.failure !== messageOf(error))
          log.warn(`The engine failed on ${JSON.stringify(item).slice(0, 100)}: ${(error as Error).stack}`);
        this.failure = messageOf(error);
      }
    };
    return inSlices(items, alone, (slice) => db.transaction(slice));
  }
}
