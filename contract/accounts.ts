import { groupBy } from '../core/collections.ts';
import type { Account, Statement, StatementLine, StatementTotals } from '../core/model/billing.ts';
import { type Amount, Decimal, sumAmounts, toAmount } from '../core/model/money.ts';
import { type Company, isSameCompany } from '../core/model/terms.ts';

export type SupplierAccount = Company & Account;

export function totalsOf(lines: readonly StatementLine[]): StatementTotals {
  const billed = lines.filter(({ kind }) => kind !== 'deduction');
  const deducted = lines.filter(({ kind }) => kind === 'deduction');
  // A deduction is compensation, not a price, so it carries no VAT.
  const deductions = sumAmounts(deducted.map(({ total }) => total)).neg();
  const total = sumAmounts(billed.map((line) => line.total));
  return {
    net: toAmount(sumAmounts(billed.map(({ net }) => net))),
    vat: toAmount(sumAmounts(billed.map(({ vat }) => vat))),
    total: toAmount(total),
    deductions: toAmount(deductions),
    payable: toAmount(total.minus(deductions)),
  };
}

export function groupsOf(lines: readonly StatementLine[]): Statement['groups'] {
  return [...groupBy(lines, (line) => line.group)]
    .map(([id, own]) => ({ id, name: own[0]?.groupName ?? id, ...totalsOf(own) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Nothing is paid for a month that ends below zero: the rest comes off the next. */
export function accountOf(totals: StatementTotals, broughtForward: Amount): Account {
  const payable = new Decimal(totals.payable).minus(broughtForward);
  return {
    ...totals,
    payable: toAmount(payable),
    broughtForward,
    carriedForward: toAmount(Decimal.max(0, payable.neg())),
    toPay: toAmount(Decimal.max(0, payable)),
  };
}

/** The suppliers with lines, in order of appearance and under their latest names; or else the one in force. */
function companiesIn(lines: readonly StatementLine[], inForce: Company): Company[] {
  const companies: Company[] = [];
  for (const { supplier } of lines) {
    const known = companies.findIndex((company) => isSameCompany(company, supplier));
    companies[known < 0 ? companies.length : known] = supplier;
  }
  return companies.length > 0 ? companies : [inForce];
}

/** Each supplier has its own account, so that what one owes is never taken off what another is owed. */
export function accountsOf(
  lines: readonly StatementLine[],
  inForce: Company,
  monthBefore: readonly SupplierAccount[],
): SupplierAccount[] {
  const owedBy = (company: Company): Amount =>
    monthBefore.find((account) => isSameCompany(account, company))?.carriedForward ?? '0.00';
  const companies = companiesIn(lines, inForce);
  const stillOwes = owedBy(inForce) !== '0.00' && !companies.some((company) => isSameCompany(company, inForce));
  return [...companies, ...(stillOwes ? [inForce] : [])].map((company) => {
    const own = lines.filter(({ supplier }) => isSameCompany(supplier, company));
    return { ...company, ...accountOf(totalsOf(own), owedBy(company)) };
  });
}

/** The figures at the head of a statement: all its suppliers together. */
export function summaryOf(accounts: readonly SupplierAccount[]): Account & Pick<Statement, 'supplier' | 'suppliers'> {
  const all = (part: keyof Account): Amount => toAmount(sumAmounts(accounts.map((account) => account[part])));
  return {
    supplier: accounts.map(({ name }) => name).join(' / '),
    suppliers: [...accounts],
    net: all('net'),
    vat: all('vat'),
    total: all('total'),
    deductions: all('deductions'),
    broughtForward: all('broughtForward'),
    payable: all('payable'),
    carriedForward: all('carriedForward'),
    toPay: all('toPay'),
  };
}
