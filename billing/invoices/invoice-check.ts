import { splitVat } from '../../contract/price.ts';
import { fold, groupBy } from '../../core/collections.ts';
import type { Statement, StatementLine } from '../../core/model/billing.ts';
import { type Amount, Decimal, sum, sumAmounts, toAmount } from '../../core/model/money.ts';
import { isSameCompany } from '../../core/model/terms.ts';
import { offThread } from '../../core/off-thread.ts';
import type { Text } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import * as say from '../phrases.ts';
import type { InvoiceFile, InvoiceLine } from './facturae.ts';
import { expectedQuantities, isDatedWithin, isQuantityOf, type Pairing, pairLines } from './invoice-matching.ts';

export interface CheckedLine {
  invoice: string | null;
  reference: string;
  description: string;
  invoiced: Amount;
  expected: Amount;
  problems: Text[];
}

export interface InvoiceCheck {
  matches: boolean;
  invoiced: Amount;
  expected: Amount;
  lines: CheckedLine[];
  problems: Text[];
}

/** A price with VAT, turned into a six-decimal price without it, can land a cent away. */
const ROUNDING = '0.01';
/** A share of a discount on the whole invoice is rounded once more. */
const ROUNDING_IF_SHARED = '0.02';

/** The line's amount: where a discount is shared out, in whichever way comes closer. */
function netOf(invoiced: readonly InvoiceLine[], expected: Decimal): Decimal {
  const byAmount = sum(invoiced.map(({ net }) => net));
  const byQuantity = sum(invoiced.map(({ net, netByQuantity }) => netByQuantity ?? net));
  return byQuantity.minus(expected).abs().lt(byAmount.minus(expected).abs()) ? byQuantity : byAmount;
}

function vatDifferences(invoiced: readonly InvoiceLine[], stated: readonly StatementLine[]): Text[] {
  const expected = [...new Set(stated.flatMap(({ vatPercent }) => vatPercent ?? []).map(Number))];
  const wrong = invoiced.find(
    ({ vatPercents }) => vatPercents.length > 0 && !vatPercents.some((percent) => expected.includes(percent)),
  );
  if (!wrong || expected.length === 0) return [];
  return [say.vatDiffers({ invoiced: wrong.vatPercents.join(', '), expected: expected.join(', ') })];
}

function differences({ invoiced, stated, byFacts }: Pairing, net: Decimal, expected: Decimal, zone: string): Text[] {
  const [first] = invoiced;
  const [delivered] = stated;
  if (!first) return [say.notInvoiced()];
  if (!delivered) return [say.notInStatement()];
  const problems: Text[] = [];
  const quantity = sum(invoiced.map((line) => line.quantity));
  const [wanted = new Decimal(0), unit = ''] = expectedQuantities(stated, first.unitCode)[0] ?? [];
  // A correction or a credit note may put the price right and name any quantity.
  const priceOnly =
    wanted.isZero() || invoiced.some((line) => line.net.startsWith('-') && !line.quantity.startsWith('-'));
  if (!priceOnly && !isQuantityOf(stated, quantity, first.unitCode))
    problems.push(say.quantityDiffers({ invoiced: quantity, expected: wanted, unit }));
  if (byFacts && first.days && !isDatedWithin(first, delivered, zone))
    problems.push(say.dateDiffers({ invoiced: first.days.from, delivered: dayOf(delivered.time, zone) }));
  // A line that sums several loads is rounded once, and the statement once for each.
  const rounding = new Decimal(first.netByQuantity === null ? ROUNDING : ROUNDING_IF_SHARED).times(stated.length);
  if (net.minus(expected).abs().gt(rounding)) problems.push(say.amountDiffers({ invoiced: net, expected }));
  return [...problems, ...vatDifferences(invoiced, stated)];
}

function compare(pairing: Pairing, zone: string): CheckedLine {
  const { invoiced, stated, byFacts } = pairing;
  const [first] = invoiced;
  const expected = sumAmounts(stated.map((line) => line.net));
  const net = netOf(invoiced, expected);
  const references =
    first && !byFacts ? [first.order, ...first.notes] : stated.flatMap(({ order, document }) => [order, document]);
  return {
    invoice: first?.invoice ?? null,
    reference: references.filter(Boolean).join(' · '),
    description: first?.description ?? stated[0]?.subject ?? '',
    invoiced: toAmount(net),
    expected: toAmount(expected),
    problems: differences(pairing, net, expected, zone),
  };
}

/** An invoice that sums many sales takes the VAT out once, where the statement has rounded it in each. */
function netOfSum(lines: readonly StatementLine[]): Decimal {
  const nets = [...groupBy(lines, ({ vatPercent }) => vatPercent)].map(([percent, own]) =>
    percent === undefined
      ? sumAmounts(own.map(({ net }) => net))
      : splitVat(sumAmounts(own.map(({ total }) => total)), true, percent).net,
  );
  return sum(nets);
}

const bareTaxId = (taxId: string): string => fold(taxId).replaceAll(' ', '').replace(/^es/, '');

/** The lines that the seller may bill. In a month with two suppliers, those are only its own. */
function billableBy(seller: string, { suppliers, lines }: Statement): { billable: StatementLine[]; problems: Text[] } {
  const own = suppliers.find(({ taxId }) => taxId && bareTaxId(taxId) === bareTaxId(seller));
  const isStranger = !own && suppliers.every(({ taxId }) => taxId);
  const supplier = suppliers.map(({ taxId }) => taxId).join(', ');
  return {
    billable: lines.filter((line) => line.kind !== 'deduction' && (!own || isSameCompany(line.supplier, own))),
    problems: isStranger ? [say.otherSeller({ seller, supplier })] : [],
  };
}

/** Sets an invoice file beside a statement, line by line and on the total before tax. */
export function checkInvoice(file: InvoiceFile, statement: Statement): InvoiceCheck {
  const zone = statement.timezone;
  const { billable, problems } = billableBy(file.seller, statement);
  const invoiced = sum(file.invoices.map(({ net }) => net));
  const rounding = new Decimal(ROUNDING).times(Math.max(1, file.lines.length));
  const comesTo = (lines: readonly StatementLine[]): boolean =>
    [sumAmounts(lines.map(({ net }) => net)), netOfSum(lines)].some((net) => invoiced.minus(net).abs().lte(rounding));
  // A fleet's invoice gives sums by department, with no references; only its total can be checked.
  const isUnreferenced = file.lines.every(({ hasOwnOrder, notes }) => !hasOwnOrder && notes.length === 0);
  const isFleet = billable.some(({ key }) => key.startsWith('refuelling:'));
  const isSummary = isUnreferenced && (isFleet || (billable.every(({ order }) => order === null) && comesTo(billable)));
  const pairings = isSummary ? [] : pairLines(file.lines, billable, zone);

  const matched = new Set(pairings.flatMap(({ stated }) => stated));
  // There may be one invoice for each site, so only the sites that it touches are expected in full.
  const sites = new Set([...matched].map(({ group }) => group));
  const expectedLines = billable.filter(({ group }) => sites.size === 0 || sites.has(group));
  const missing = isSummary ? [] : expectedLines.filter((line) => !matched.has(line));
  const lines = [...pairings, ...missing.map((line) => ({ invoiced: [], stated: [line], byFacts: false }))].map(
    (pairing) => compare(pairing, zone),
  );
  const expected = sumAmounts(expectedLines.map(({ net }) => net));
  if (!comesTo(expectedLines)) problems.push(say.amountDiffers({ invoiced, expected }));
  if (isSummary) problems.push(...vatDifferences(file.lines, billable));
  return {
    matches: problems.length === 0 && lines.every((line) => line.problems.length === 0),
    invoiced: toAmount(invoiced),
    expected: toAmount(expected),
    lines,
    problems,
  };
}

/** Lines with no reference are each compared with every delivery. More comparisons would keep sensors waiting. */
const MOST_COMPARISONS_IN_PLACE = 2000;

async function checkInvoiceAside(file: InvoiceFile, statement: Statement): Promise<InvoiceCheck> {
  return file.lines.length * statement.lines.length > MOST_COMPARISONS_IN_PLACE
    ? offThread(import.meta.url, checkInvoice, file, statement)
    : checkInvoice(file, statement);
}

/** A station may bill one lot, or all its lots on one invoice. The reading that comes closer counts. */
export async function checkAgainstLots(
  file: InvoiceFile,
  own: Statement,
  otherLots: Statement[],
): Promise<InvoiceCheck> {
  const alone = await checkInvoiceAside(file, own);
  if (alone.matches || otherLots.length === 0) return alone;
  const together = await checkInvoiceAside(file, { ...own, lines: [own, ...otherLots].flatMap(({ lines }) => lines) });
  const gapOf = ({ invoiced, expected }: InvoiceCheck): number => Math.abs(Number(invoiced) - Number(expected));
  return gapOf(together) < gapOf(alone) ? together : alone;
}
