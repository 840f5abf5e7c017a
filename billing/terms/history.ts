import { periodAt, periodsInConfig } from '../../contract/periods.ts';
import type { Instant } from '../../core/clock.ts';
import type { Contract } from '../../core/config/contract.ts';
import { lastDayOf } from '../../core/config/contract-on.ts';
import type { Config } from '../../core/config/model.ts';
import { type Company, RECORDED_KEYS, type TermsPeriod } from '../../core/model/terms.ts';
import { type Month, monthOf, monthOfDay } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';

export function companyIn(config: Config, id: string): Company {
  const supplier = config.suppliers.get(id);
  return { id, name: supplier?.name ?? id, taxId: supplier?.taxId };
}

/** A tax id that was added to the config later belongs on the same company's earlier documents too. */
export function withTaxId(config: Config, { id, name, taxId }: Company): Company {
  const present = companyIn(config, id);
  return { id, name, taxId: taxId ?? (present.name === name ? present.taxId : undefined) };
}

export const configuredPeriods = (config: Config, contract: Contract): TermsPeriod[] =>
  periodsInConfig(contract, config.timezone, (id) => companyIn(config, id));

/** A contract through time. Everything that is billed or charged asks it for the terms of its own moment. */
export class TermsHistory {
  private readonly contracts = new Map<TermsPeriod, Contract>();

  constructor(
    readonly contract: Contract,
    readonly periods: readonly TermsPeriod[],
  ) {}

  periodAt(time: Instant): TermsPeriod {
    return periodAt(this.periods, time);
  }

  supplierAt(time: Instant): Company {
    return this.periodAt(time).terms.supplier;
  }

  at(time: Instant): Contract {
    const period = this.periodAt(time);
    let contract = this.contracts.get(period);
    if (!contract) {
      // A key that the period lacks, such as a budget added since, must not show through from today's contract.
      const blank = Object.fromEntries(RECORDED_KEYS.map((key) => [key, undefined]));
      const { supplier, ...terms } = period.terms;
      const end = lastDayOf(this.contract);
      contract = { ...this.contract, ...blank, ...terms, supplier: supplier.id, end, changes: undefined };
      this.contracts.set(period, contract);
    }
    return contract;
  }
}

export function historyOf(context: Context, contract: Contract): TermsHistory {
  // Callers may hold an order's copy, or the terms of one day; the dates and names are the config's.
  const configured = context.config.contracts.get(contract.id) ?? contract;
  return new TermsHistory(configured, context.terms.of(contract.id) ?? configuredPeriods(context.config, configured));
}

/** The contract as it was in force at an instant. */
export const termsAt = (context: Context, contract: Contract, time: Instant): Contract =>
  historyOf(context, contract).at(time);

/** The first and last month in which a supplier, or any, held the contract. Null if it never has. */
export function monthsSupplied(
  context: Context,
  contract: Contract,
  supplier: string | undefined,
): { from: Month | null; until: Month | null } | null {
  const { periods } = historyOf(context, contract);
  const zone = context.config.timezone;
  const isOwn = ({ terms }: TermsPeriod): boolean => terms.supplier.id === (supplier ?? terms.supplier.id);
  const first = periods.find(isOwn);
  if (!first) return null;
  const successor = periods[periods.findLastIndex(isOwn) + 1];
  const start = contract.start === undefined ? null : monthOfDay(contract.start);
  return {
    from: first.from === 0 ? start : monthOf(first.from, zone),
    until: successor ? monthOf(successor.from - 1, zone) : null,
  };
}
