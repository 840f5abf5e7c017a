import { joinEqual, periodAt, termsOf } from '../../contract/periods.ts';
import { ruleForFuel, splitVat } from '../../contract/price.ts';
import type { Contract, PriceRule } from '../../core/config/contract.ts';
import type { Statement, StatementLine } from '../../core/model/billing.ts';
import { Decimal, percentOf, sum } from '../../core/model/money.ts';
import type { RecordedTerms, TermsPeriod } from '../../core/model/terms.ts';
import { monthRange } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { fuelOf } from '../fleet/register.ts';
import { companyIn } from './history.ts';

// Data from before terms were recorded still shows them: orders keep a copy, and closed statements their figures.

/** Discounts and VAT rates are sought with up to this many decimals, the fewest that fit. */
const MOST_DECIMALS = 4;

/** The configured figure if it explains the lines; otherwise the roundest one near the estimate that does. */
function figureThatFits(configured: string, estimate: Decimal, fits: (figure: string) => boolean): string {
  const rounded = Array.from({ length: MOST_DECIMALS + 1 }, (_, decimals) => estimate.toFixed(decimals));
  return [configured, ...(estimate.isFinite() ? rounded : [])].find(fits) ?? configured;
}

function vatIn(lines: readonly StatementLine[], configured: string): string {
  const estimate = sum(lines.map(({ vat }) => vat))
    .times(100)
    .div(sum(lines.map(({ net }) => net)));
  const explains = (percent: string, { net, total }: StatementLine): boolean =>
    splitVat(new Decimal(total), true, percent).net === net ||
    splitVat(new Decimal(net), false, percent).total === total;
  return figureThatFits(configured, estimate, (percent) => lines.every((line) => explains(percent, line)));
}

function withDiscountIn(lines: readonly StatementLine[], rule: PriceRule): PriceRule {
  const [first] = lines;
  if (rule.kind === 'fixed' && first?.unitPrice) return { ...rule, unitPrice: first.unitPrice };
  if (rule.kind !== 'reference' && rule.kind !== 'bulletin') return rule;
  const discounts = sum(lines.map(({ discount }) => discount ?? 0));
  const litres = (line: StatementLine): Decimal => new Decimal(line.quantity ?? 0);
  const explains = (line: StatementLine, discount: Decimal): boolean =>
    discount
      .minus(line.discount ?? 0)
      .abs()
      .lte('0.01');
  if (rule.kind === 'reference') {
    const fits = (discount: string): boolean => lines.every((line) => explains(line, litres(line).times(discount)));
    return { ...rule, discount: figureThatFits(rule.discount, discounts.div(sum(lines.map(litres))), fits) };
  }
  const listed = (line: StatementLine): Decimal =>
    litres(line)
      .times(line.unitPrice ?? 0)
      .plus(line.discount ?? 0);
  const fits = (percent: string): boolean => lines.every((line) => explains(line, percentOf(listed(line), percent)));
  const estimate = discounts.times(100).div(sum(lines.map(listed)));
  return { ...rule, discountPercent: figureThatFits(rule.discountPercent, estimate, fits) };
}

/** The supplier, VAT and discounts on which a fleet's month was closed. */
function termsIn({ config }: Context, contract: Contract, statement: Statement, terms: RecordedTerms): RecordedTerms {
  const lines = statement.lines.filter(({ kind }) => kind === 'supply');
  const ruleIn = (rule: PriceRule | undefined): PriceRule | undefined => {
    const pricedByIt = lines.filter(({ description }) => ruleForFuel(dated, fuelOf(dated, description.en)) === rule);
    return rule && withDiscountIn(pricedByIt, rule);
  };
  const dated = { ...contract, price: terms.price, fuels: terms.fuels };
  const fuels = Object.entries(terms.fuels).map(([id, fuel]) => [id, { ...fuel, price: ruleIn(fuel.price) }]);
  const named = [...config.suppliers.values()].find(({ name }) => name === statement.supplier);
  return {
    ...terms,
    supplier: named ? companyIn(config, named.id) : { id: terms.supplier.id, name: statement.supplier },
    vatPercent: vatIn(lines, terms.vatPercent),
    price: ruleIn(terms.price),
    fuels: Object.fromEntries(fuels),
  };
}

function periodsInStatements(context: Context, contract: Contract, configured: readonly TermsPeriod[]): TermsPeriod[] {
  const closed = context.statements.closedMonths(contract.id).flatMap((month) => {
    const statement = context.statements.ofMonth(contract.id, month);
    if (!statement?.lines.some(({ kind }) => kind === 'supply')) return [];
    const { from, to } = monthRange(month, context.config.timezone);
    return [{ from, to, terms: termsIn(context, contract, statement, periodAt(configured, from).terms) }];
  });
  const last = closed.at(-1);
  if (!last) return [];
  // Nothing shows the terms of the open months, which were being worked out on whatever the config said.
  const open = [
    { ...periodAt(configured, last.to), from: last.to },
    ...configured.filter(({ from }) => from > last.to),
  ];
  return [...closed.map(({ from, terms }) => ({ from, terms })), ...open];
}

/** The best account of a contract's past that the stored data gives; the config's, where it gives none. */
export function periodsBeforeRecord(context: Context, contract: Contract, configured: TermsPeriod[]): TermsPeriod[] {
  const [first, ...later] =
    contract.kind === 'fleet'
      ? periodsInStatements(context, contract, configured)
      : context.terms.keptCopies(contract.id).map(({ time, contract: copy, supplier }) => ({
          from: time,
          terms: termsOf(copy, supplier ?? companyIn(context.config, copy.supplier)),
        }));
  return first ? joinEqual([{ ...first, from: 0 }, ...later]) : configured;
}
