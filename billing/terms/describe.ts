import type { Contract, DelayRule, PriceRule, Severity } from '../../core/config/contract.ts';
import type { DeadlineRule } from '../../core/config/deadlines.ts';
import { unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text, untranslated } from '../../core/text.ts';
import * as say from './describing-phrases.ts';

/** One term of a contract, in words. */
export interface Clause {
  name: Text;
  text: Text;
}

const vatSide = (included: boolean): Text => (included ? say.withVat() : say.withoutVat());

function priceInWords(rule: PriceRule, unit: string): Text {
  const vat = vatSide(rule.vatIncluded);
  switch (rule.kind) {
    case 'bulletin':
      return joinTexts([say.bulletin({ ...rule, vat }), ...(rule.betterPromotion ? [say.promotion()] : [])]);
    case 'reference':
      return joinTexts([say.reference({ ...rule, unit, vat }), ...(rule.settle === 'yearly' ? [say.yearly()] : [])]);
    case 'energy':
      return rule.method === 'factor'
        ? say.byFactor({ price: rule.perTonne ?? 0, vat })
        : say.byEnergy({ ...rule, vat });
    case 'fixed':
      return say.fixed({ price: rule.unitPrice, per: unit && `/${unit}`, vat });
  }
}

function deadlineInWords({ hours, sameDay, naturalDays, months }: DeadlineRule): Text {
  if (months !== undefined) return say.withinMonths({ months });
  if (naturalDays !== undefined) return say.withinDays({ days: naturalDays });
  if (!hours) return say.atOnce();
  return sameDay ? say.sameDay({ hours }) : say.withinHours({ hours });
}

function delayInWords(rule: DelayRule): Text {
  if (rule.kind === 'fossil-fuel') return say.fossilFuel();
  if (rule.kind === 'statutory') return say.statutory({ rate: rule.perThousand });
  const period = say.PERIODS[rule.count][rule.per];
  return rule.kind === 'amount' ? say.perPeriod({ ...rule, period }) : say.percentPerPeriod({ ...rule, period });
}

const listed = (texts: Text[], separator = ' '): Text | undefined =>
  texts.length > 0 ? joinTexts(texts, separator) : undefined;

const present = (clauses: [name: Text, text: Text | undefined | false][]): Clause[] =>
  clauses.flatMap(([name, text]) => (text ? [{ name, text }] : []));

/** The terms that can change from a date. */
export function moneyClauses(contract: Contract, supplier: { name: string; taxId?: string | undefined }): Clause[] {
  const { price, budget, value, vatPercent, fuels, kind } = contract;
  const unit = kind === 'one-off' ? '' : unitLabel(contract.unit ?? 'L');
  const ownPrices = Object.entries(fuels).map(([fuel, own]): [Text, Text | undefined] => [
    say.priceOf({ fuel }),
    own.price && priceInWords(own.price, unit),
  ]);
  return present([
    [say.NAMES.supplier, untranslated(supplier.taxId ? `${supplier.name} (${supplier.taxId})` : supplier.name)],
    [say.NAMES.price, price && priceInWords(price, unit)],
    ...ownPrices,
    [say.NAMES.vat, say.percent({ percent: vatPercent })],
    [say.NAMES.budget, budget && say.budget({ amount: budget.amount, vat: vatSide(budget.vatIncluded) })],
    [say.NAMES.value, value !== undefined && say.value({ amount: value })],
  ]);
}

/** What the supplier must do, and what failing to costs. */
export function serviceClauses(contract: Contract): Clause[] {
  const { deadlines, kind, moisture, defect } = contract;
  const faults = Object.entries(contract.faults).map(([severity, amount]) =>
    say.FAULTS[severity as Severity]({ amount }),
  );
  return present([
    [say.NAMES.stock, kind === 'supply' && say.stock({ days: contract.autonomyDays })],
    [say.NAMES.ordinary, deadlineInWords(deadlines.ordinary)],
    [say.NAMES.urgent, deadlines.urgent && deadlineInWords(deadlines.urgent)],
    [say.NAMES.replacement, deadlines.replacement && deadlineInWords(deadlines.replacement)],
    [say.NAMES.moisture, moisture && say.moisture(moisture)],
    [say.NAMES.delay, listed(contract.delay.map(delayInWords))],
    [say.NAMES.faults, listed(faults, '; ')],
    [
      say.NAMES.defects,
      listed(
        (defect?.tiers ?? []).map((tier) => say.tier(tier)),
        '; ',
      ),
    ],
  ]);
}
