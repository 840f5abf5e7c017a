import { contractYear } from '../../contract/statement.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import type { Finding, Refuelling } from '../../core/model/billing.ts';
import { Decimal } from '../../core/model/money.ts';
import type { Penalty, Proposal } from '../../core/model/penalties.ts';
import { inSlices } from '../../core/slices.ts';
import type { Text } from '../../core/text.ts';
import { dayOf, isoDay, monthOfDay } from '../../core/time.ts';
import { proposePenalty, withdrawPenalty } from '../../reorder/penalties/proposals.ts';
import type { Context } from '../../store/context.ts';
import { syncAlerts } from '../alerts.ts';
import { budgetOf } from '../budget.ts';
import { historyOf, type TermsHistory } from '../terms/history.ts';
import { SaleChecker } from './checks.ts';
import { Faults, isFromChecks } from './faults.ts';
import * as say from './phrases.ts';
import { fleetsOf } from './register.ts';

export interface LotFindings {
  /** By the id of each row that has any. */
  findings: Map<number, Finding[]>;
  /** The rows whose stored findings are out of date. */
  changed: Refuelling[];
  proposals: Proposal[];
  existing: Map<string, Penalty>;
}

/** Checks every sale of a station's lots, and stores nothing. */
export async function judgeLots(context: Context, lots: readonly TermsHistory[]): Promise<LotFindings> {
  const { refuellings, penalties, config } = context;
  const ids = lots.map(({ contract }) => contract.id);
  const proposedBefore = ids.flatMap((id) => penalties.ofContract(id)).filter(isFromChecks);
  const existing = new Map(proposedBefore.map((penalty) => [penalty.source, penalty]));
  const faults = new Faults(existing, config.timezone);
  const found = new Map<number, Finding[]>();
  const changed: Refuelling[] = [];
  for (const history of lots) {
    const checker = new SaleChecker(context, history);
    await inSlices(refuellings.current(history.contract.id), (sale) => {
      const findings = checker.findingsOf(sale);
      if (JSON.stringify(findings) !== JSON.stringify(sale.findings)) changed.push({ ...sale, findings });
      if (findings.length === 0) return;
      found.set(sale.id, findings);
      const department = checker.register.find(sale)?.department ?? null;
      for (const finding of findings) faults.add({ contract: history.at(sale.time), sale, finding, department });
    });
  }
  return { findings: found, changed, proposals: faults.proposals(ids), existing };
}

/** December's list comes in January, so the year before is looked at too while it has a month still open. */
async function alertOnBudget(context: Context, contract: Contract): Promise<void> {
  const { alerts, clock, config, statements } = context;
  const today = dayOf(clock.now(), config.timezone);
  const yearBeforeEnds = contractYear(contract, today).from - 1;
  const isYearBeforeOpen = (statements.closedMonths(contract.id).at(-1) ?? '') < monthOfDay(yearBeforeEnds);
  const wanted = new Map<string, Text>();
  for (const day of isYearBeforeOpen ? [today, yearBeforeEnds] : [today]) {
    const budget = await budgetOf(context, contract, day);
    if (!budget || new Decimal(budget.used).lte(budget.ceiling)) continue;
    wanted.set(isoDay(budget.from), say.budgetExceeded({ ...budget, contract: contractName(contract) }));
  }
  syncAlerts(alerts, 'budget-exceeded', contract.id, wanted);
}

/**
 * Brings the findings, the faults and the budget alerts of a station's lots up to date with the register, the prices
 * and the terms. Call it in a turn (see turns.ts). Returns the findings by row.
 */
export async function reviewLots(
  context: Context,
  contract: Contract,
  actor: string,
): Promise<LotFindings['findings']> {
  const { refuellings, db, config } = context;
  const ids = fleetsOf(context, contract).map(({ id }) => id);
  // In the config's order, so that the result does not depend on which lot was named.
  const lots = [...config.contracts.values()].filter(({ id }) => ids.includes(id));
  const { findings, changed, proposals, existing } = await judgeLots(
    context,
    lots.map((lot) => historyOf(context, lot)),
  );
  const together = (slice: () => void): void => db.transaction(slice);
  const wanted = new Set(proposals.map(({ source }) => source));
  const unfounded = [...existing.keys()].filter((source) => !wanted.has(source));
  await inSlices(changed, (sale) => refuellings.save(sale), together);
  await inSlices(unfounded, (source) => withdrawPenalty(context, source, actor), together);
  await inSlices(proposals, (proposal) => proposePenalty(context, proposal, actor), together);
  for (const lot of lots) await alertOnBudget(context, lot);
  return findings;
}

export async function reviewFleets(context: Context, actor: string): Promise<void> {
  const reviewed = new Set<string>();
  for (const contract of context.config.contracts.values()) {
    if (contract.kind !== 'fleet' || reviewed.has(contract.id)) continue;
    for (const { id } of fleetsOf(context, contract)) reviewed.add(id);
    await reviewLots(context, contract, actor);
  }
}
