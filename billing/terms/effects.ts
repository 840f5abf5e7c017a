import { totalsOf } from '../../contract/accounts.ts';
import { boundariesOf, isSame } from '../../contract/periods.ts';
import { monthInWords } from '../../core/calendar-words.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import type { StatementLine, StatementTotals } from '../../core/model/billing.ts';
import { type Amount, sumAmounts, toAmount } from '../../core/model/money.ts';
import type { Proposal } from '../../core/model/penalties.ts';
import { isSameCompany } from '../../core/model/terms.ts';
import { inSlices } from '../../core/slices.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { type Month, monthRange } from '../../core/time.ts';
import { delaysOf } from '../../reorder/penalties/delay.ts';
import type { Context } from '../../store/context.ts';
import { fleetsOf } from '../fleet/register.ts';
import { judgeLots } from '../fleet/review.ts';
import { Biller, type Item, isBillable } from '../statements/lines.ts';
import { openMonthsOf } from '../statements/open-months.ts';
import { type Clause, moneyClauses } from './describe.ts';
import { historyOf, type TermsHistory } from './history.ts';
import * as say from './phrases.ts';

interface Tally {
  count: number;
  amount: Amount;
}

/** What other terms, prices or vehicles make of all that has happened under some contracts. */
export interface Effects {
  /** Deliveries and sales whose amounts change, and how many of them lie in closed months. */
  repriced: number;
  repricedInClosedMonths: number;
  /** Those that pass to another supplier. */
  moved: number;
  /** The open statements that change. Closed ones never do. */
  months: { month: Month; before: StatementTotals; after: StatementTotals }[];
  faultsProposed: Tally;
  faultsWithdrawn: Tally;
  /** The new terms and all the above, in words. */
  summary: Text[];
}

const tally = (proposals: readonly Proposal[]): Tally => ({
  count: proposals.length,
  amount: toAmount(sumAmounts(proposals.map(({ amount }) => amount))),
});

/** The penalties that the facts support: a fleet's faults, and the delays of orders. */
async function faultsUnder(context: Context, contract: Contract): Promise<Proposal[]> {
  if (contract.kind !== 'fleet')
    return delaysOf(context, context.orders.lateSince(contract.id, 0), 0).flatMap(([, proposal]) => proposal ?? []);
  const lots = fleetsOf(context, contract).map((lot) => historyOf(context, lot));
  return (await judgeLots(context, lots)).proposals.filter((proposal) => proposal.contract === contract.id);
}

function without(some: readonly Proposal[], others: readonly Proposal[]): Proposal[] {
  const keyOf = ({ source, amount }: Proposal): string => `${source} ${amount}`;
  const known = new Set(others.map(keyOf));
  return some.filter((proposal) => !known.has(keyOf(proposal)));
}

async function changedLines(
  before: readonly Item[],
  after: readonly Item[],
): Promise<{ repriced: StatementLine[]; moved: StatementLine[] }> {
  const earlier = new Map(before.filter(isBillable).map(({ line }) => [line.key, line]));
  const repriced: StatementLine[] = [];
  const moved: StatementLine[] = [];
  await inSlices(after.filter(isBillable), ({ line }) => {
    const old = earlier.get(line.key);
    earlier.delete(line.key);
    if (old?.net !== line.net || old.total !== line.total) repriced.push(line);
    if (old && !isSameCompany(old.supplier, line.supplier)) moved.push(line);
  });
  return { repriced: [...repriced, ...earlier.values()], moved };
}

/** In words, each term that `after` has at some time when `before` did not, with what it was. */
export function changedTerms(before: TermsHistory, after: TermsHistory): Text[] {
  const clausesAt = (history: TermsHistory, time: Instant): Clause[] =>
    moneyClauses(history.at(time), history.supplierAt(time));
  const sentences = boundariesOf(before.periods, after.periods).flatMap((time) => {
    const earlier = clausesAt(before, time);
    return clausesAt(after, time).flatMap((clause) => {
      const was = earlier.find(({ name }) => isSame(name, clause.name))?.text;
      if (!was) return [say.newTerm(clause)];
      return isSame(was, clause.text) ? [] : [say.changedTerm({ ...clause, was })];
    });
  });
  return sentences.filter((sentence, index) => sentences.findIndex((each) => isSame(each, sentence)) === index);
}

function summaryOf(effects: Omit<Effects, 'summary'>): Text[] {
  const { repriced, repricedInClosedMonths, moved, months, faultsProposed, faultsWithdrawn } = effects;
  const sentences = [
    repriced > 0 && say.repriced({ count: repriced }),
    repricedInClosedMonths > 0 && say.inClosedMonths({ count: repricedInClosedMonths }),
    moved > 0 && say.moved({ count: moved }),
    ...months.map(({ month, before, after }) =>
      say.monthChanges({
        month: monthInWords(month),
        before: before.total,
        after: after.total,
        vatBefore: before.vat,
        vatAfter: after.vat,
      }),
    ),
    faultsProposed.count > 0 && say.faultsProposed(faultsProposed),
    faultsWithdrawn.count > 0 && say.faultsWithdrawn(faultsWithdrawn),
  ].filter((sentence) => sentence !== false);
  return sentences.length > 0 ? sentences : [say.noAmountChanges()];
}

/** `supposed` is the context with the change made: see supposing.ts. */
export async function effectsOf(context: Context, supposed: Context, contract: Contract): Promise<Effects> {
  const before = historyOf(context, contract);
  const after = historyOf(supposed, contract);
  const itemsBefore = await new Biller(context, before).items();
  const itemsAfter = await new Biller(supposed, after).items();
  const openBefore = await openMonthsOf(context, before, itemsBefore);
  const openAfter = await openMonthsOf(supposed, after, itemsAfter);
  const faultsBefore = await faultsUnder(context, contract);
  const faultsAfter = await faultsUnder(supposed, contract);
  const { repriced, moved } = await changedLines(itemsBefore, itemsAfter);
  const closedUntil = openAfter.lastClosed ? monthRange(openAfter.lastClosed, context.config.timezone).to : 0;
  const months = [...new Set([...openBefore.lines.keys(), ...openAfter.lines.keys()])].sort().map((month) => ({
    month,
    before: totalsOf(openBefore.lines.get(month) ?? []),
    after: totalsOf(openAfter.lines.get(month) ?? []),
  }));
  const effects = {
    repriced: repriced.length,
    repricedInClosedMonths: repriced.filter(({ time }) => time < closedUntil).length,
    moved: moved.filter(({ time }) => time >= closedUntil).length,
    months: months.filter((each) => !isSame(each.before, each.after)),
    faultsProposed: tally(without(faultsAfter, faultsBefore)),
    faultsWithdrawn: tally(without(faultsBefore, faultsAfter)),
  };
  return { ...effects, summary: [...changedTerms(before, after), ...summaryOf(effects)] };
}

/** In words, what a change that several contracts share would do to each. */
export async function effectsInWords(context: Context, supposed: Context, contracts: Contract[]): Promise<Text[]> {
  const sentences: Text[] = [];
  for (const contract of contracts) {
    const { summary } = await effectsOf(context, supposed, contract);
    sentences.push(say.newTerm({ name: contractName(contract), text: joinTexts(summary) }));
  }
  return sentences;
}
