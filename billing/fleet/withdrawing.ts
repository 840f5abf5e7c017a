import type { Contract } from '../../core/config/contract.ts';
import { conflict, found } from '../../core/errors.ts';
import type { FleetImport, Refuelling } from '../../core/model/billing.ts';
import type { Context } from '../../store/context.ts';
import { inTurn } from '../turns.ts';
import * as say from './phrases.ts';
import { fleetsOf } from './register.ts';
import { reviewLots } from './review.ts';

// Nothing is deleted. What a closed month has billed comes back as a correction in the first open one.

/** The lists of all the station's lots, newest first. */
export function importsOf(context: Context, contract: Contract): FleetImport[] {
  const lots = fleetsOf(context, contract).map(({ id }) => id);
  return context.fleetImports.finished().filter((list) => lots.includes(list.contract));
}

/** Takes back what only this list said: its new sales go, and those it corrected are as they were before. */
export function withdrawImport(
  context: Context,
  contract: Contract,
  id: number,
  reason: string,
  actor: string,
): Promise<FleetImport> {
  const { fleetImports, ledger, clock, db } = context;
  return inTurn(context, async () => {
    const withdrawn = db.transaction(() => {
      const list = found(
        importsOf(context, contract).find((each) => each.id === id),
        id,
      );
      if (list.withdrawal) throw conflict(say.alreadyWithdrawn());
      const text = say.importWithdrawn({ name: list.name, reason });
      ledger.record(actor, `contract:${list.contract}`, 'refuellings-withdrawn', text, { detail: { import: id } });
      return fleetImports.save({ ...list, state: 'withdrawn', withdrawal: { at: clock.now(), by: actor, reason } });
    });
    await reviewLots(context, contract, actor);
    return withdrawn;
  });
}

/** A withdrawn sale stays so even if a later list repeats it, until somebody restores it. */
export function setSaleWithdrawn(
  context: Context,
  contract: Contract,
  { sale: id, withdrawn, reason }: { sale: number; withdrawn: boolean; reason: string },
  actor: string,
): Promise<Refuelling> {
  const { refuellings, ledger, clock, config, db } = context;
  return inTurn(context, async () => {
    db.transaction(() => {
      const latest = refuellings.latestOf(id);
      const sale = found(fleetsOf(context, contract).some((lot) => lot.id === latest?.contract) ? latest : null, id);
      if (withdrawn === (refuellings.withdrawalOf(id) !== null))
        throw conflict(withdrawn ? say.alreadyWithdrawn() : say.notWithdrawn());
      refuellings.setWithdrawal(id, withdrawn ? { at: clock.now(), by: actor, reason } : null);
      const values = { plate: sale.plate, time: sale.time, zone: config.timezone, reason };
      const type = withdrawn ? 'refuelling-withdrawn' : 'refuelling-restored';
      const text = withdrawn ? say.saleWithdrawn(values) : say.saleRestored(values);
      ledger.record(actor, `contract:${sale.contract}`, type, text, { detail: { refuelling: id } });
    });
    await reviewLots(context, contract, actor);
    return found(refuellings.latestOf(id), id);
  });
}
