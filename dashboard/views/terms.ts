import { moneyClauses, serviceClauses } from '../../billing/terms/describe.ts';
import { extensionFlags, keysDifferingFromConfig, modificationFlags } from '../../billing/terms/flags.ts';
import { historyOf, type TermsHistory } from '../../billing/terms/history.ts';
import { TERM_NAMES } from '../../billing/terms/phrases.ts';
import { dateWarnings } from '../../billing/terms/warnings.ts';
import { warrantiesOf } from '../../billing/terms/warranties.ts';
import { endingOf } from '../../contract/ending.ts';
import { isSame } from '../../contract/periods.ts';
import type { Instant } from '../../core/clock.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import type { Contract } from '../../core/config/contract.ts';
import { clockTime } from '../../core/config/unloading.ts';
import { dayOf, isoDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { LedgerEvent } from '../../store/ledger/ledger.ts';
import type { Who } from '../accounts/roles.ts';
import { suppliersFor } from '../scope.ts';
import { dated } from '../wire.ts';
import { dateOf } from './money.ts';

/** The first period with all its terms, and each later one with those that it changed. */
function periodViews({ config }: Context, history: TermsHistory) {
  const clausesAt = (time: number) => moneyClauses(history.at(time), history.supplierAt(time));
  return history.periods.flatMap(({ from }, index) => {
    const before = index === 0 ? [] : clausesAt(from - 1);
    const clauses = clausesAt(from).filter((clause) => !before.some((earlier) => isSame(earlier, clause)));
    const day = index === 0 ? null : dayOf(from, config.timezone);
    const reason = history.contract.changes?.findLast((change) => change.from === day)?.reason ?? null;
    return clauses.length > 0 ? [{ from: dateOf(day), reason, clauses }] : [];
  });
}

function changesMade({ ledger }: Context, { id }: Contract) {
  const events = ledger.about(`contract:${id}`).filter(({ type }) => type.startsWith('terms-'));
  // A manager's change writes the config, and so is first noticed as an edit of it. One entry tells it better.
  const isPartOfNext = ({ type, time }: LedgerEvent, next: LedgerEvent | undefined): boolean =>
    type === 'terms-edited' && next?.type === 'terms-amended' && (next.detail as { since: Instant }).since <= time;
  return events
    .filter((event, index) => !isPartOfNext(event, events[index + 1]))
    .map(({ time, actor, text }) => ({ time: dated(time), actor, text }));
}

export function termsView(context: Context, contract: Contract, who: Pick<Who, 'limits'> = {}) {
  const { config, clock } = context;
  const history = historyOf(context, contract);
  const today = history.at(clock.now());
  const ending = endingOf(contract);
  const buyer = buyerOf(config, contract);
  const { days, from, to } = contract.unloading;
  return {
    contract: contract.id,
    fileNumber: contract.fileNumber ?? null,
    buyer: buyer ? { name: buyer.name, taxId: buyer.taxId ?? null } : null,
    start: dateOf(contract.start),
    end: dateOf(ending?.lastDay),
    extendsTo: dateOf(ending?.extendsTo),
    noticeBy: dateOf(ending?.noticeBy),
    bridgesTo: dateOf(ending?.bridgesTo),
    extensions: (contract.extensions ?? []).map(({ until, noticeOn, bridge, reason }) => ({
      until: isoDay(until),
      noticeOn: dateOf(noticeOn),
      bridge,
      reason: reason ?? null,
    })),
    warrantyMonths: contract.warrantyMonths ?? null,
    warranties: warrantiesOf(context, contract).map((each) => ({
      ...each,
      from: isoDay(each.from),
      until: isoDay(each.until),
    })),
    warnings: [...dateWarnings(context, contract).values(), ...extensionFlags(contract), ...modificationFlags(history)],
    clauses: [...moneyClauses(today, history.supplierAt(clock.now())), ...serviceClauses(today)],
    unloading: { days, from: clockTime(from), to: clockTime(to) },
    /** Those to whom the contract could pass. */
    suppliers: suppliersFor(context, who).map(({ id, name }) => ({ id, name })),
    /** Today's figures, as the config writes them. */
    values: {
      supplier: today.supplier,
      vatPercent: today.vatPercent,
      value: today.value ?? null,
      budget: today.budget ?? null,
      price: today.price ?? null,
      fuels: Object.entries(today.fuels).flatMap(([fuel, { price }]) => (price ? [{ fuel, price }] : [])),
    },
    periods: periodViews(context, history),
    differsFromConfig: keysDifferingFromConfig(context, history).map((key) => ({ key, name: TERM_NAMES[key] })),
    history: changesMade(context, contract),
  };
}

export type TermsView = ReturnType<typeof termsView>;
