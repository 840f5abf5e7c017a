import { fold } from '../core/collections.ts';
import type { Statement, StatementLine } from '../core/model/billing.ts';
import { type Amount, Decimal, sum, toAmount } from '../core/model/money.ts';
import type { Text } from '../core/text.ts';
import type { InvoiceFile, InvoiceLine } from './facturae.ts';
import * as say from './phrases.ts';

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
const UNIT_CODES: Record<string, string> = { '03': 'kg', '04': 'L', '33': 'm3', '36': 'kWh' };
const PER_UNIT: Record<string, number> = { 'kg t': 1000, 'L m3': 1000, 'm3 L': 0.001 };

const same = (a: string | null, b: string | null): boolean => a !== null && b !== null && fold(a) === fold(b);

/** The statement's quantity in each unit that the invoice line could mean; Facturae has no code for tonnes or MWh. */
function expectedQuantities(lines: StatementLine[], unitCode: string | null): [Decimal, string][] {
  const quantity = sum(lines.map((line) => line.quantity ?? 0));
  const energy = lines.some((line) => line.megawattHours) ? sum(lines.map((line) => line.megawattHours ?? 0)) : null;
  const own = lines[0]?.unit ?? '';
  const unit = UNIT_CODES[unitCode ?? ''];
  if (!unit)
    return energy
      ? [
          [quantity, own],
          [energy, 'MWh'],
        ]
      : [[quantity, own]];
  if (unit === 'kWh' && energy) return [[energy.times(1000), unit]];
  const factor = unit === own ? 1 : PER_UNIT[`${unit} ${own}`];
  return [factor ? [quantity.times(factor), unit] : [quantity, own]];
}

function compare(invoiced: InvoiceLine[], stated: StatementLine[]): CheckedLine {
  const [first] = invoiced;
  const [net, expected] = [sum(invoiced.map((line) => line.net)), sum(stated.map((line) => line.net))];
  const problems: Text[] = [];
  if (!first) problems.push(say.notInvoiced());
  else if (stated.length === 0) problems.push(say.notInStatement());
  else {
    const quantity = sum(invoiced.map((line) => line.quantity));
    const candidates = expectedQuantities(stated, first.unitCode);
    const [wanted = new Decimal(0), unit = ''] = candidates[0] ?? [];
    // A correction or a credit note may put the price right and name any quantity.
    const priceOnly =
      wanted.isZero() || invoiced.some((line) => line.net.startsWith('-') && !line.quantity.startsWith('-'));
    if (!priceOnly && !candidates.some(([each]) => each.minus(quantity).abs().lt('0.005')))
      problems.push(say.quantityDiffers({ invoiced: quantity, expected: wanted, unit }));
    if (net.minus(expected).abs().gt(ROUNDING)) problems.push(say.amountDiffers({ invoiced: net, expected }));
  }
  const references = first ? [first.order, ...first.notes] : [stated[0]?.order, stated[0]?.document];
  return {
    invoice: first?.invoice ?? null,
    reference: references.filter(Boolean).join(' · '),
    description: first?.description ?? stated[0]?.subject ?? '',
    invoiced: toAmount(net),
    expected: toAmount(expected),
    problems,
  };
}

/** Sets an invoice file beside a statement, line by line and on the total before tax. */
export function checkInvoice(file: InvoiceFile, statement: Statement, supplierTaxId: string | undefined): InvoiceCheck {
  const billable = statement.lines.filter((line) => line.kind !== 'deduction');
  const groups: { invoiced: InvoiceLine[]; stated: StatementLine[] }[] = [];
  for (const line of file.lines) {
    const byNote = billable.filter((each) => line.notes.some((note) => same(note, each.document)));
    const stated =
      byNote.length > 0
        ? byNote
        : billable.filter(
            (each) => same(line.order, each.order) && (line.notes.length === 0 || each.document === null),
          );
    // Lines about the same deliveries are added up, so that a double charge or a credit note shows in the sum.
    const group = groups.find((known) => known.stated.some((each) => stated.includes(each)));
    if (group)
      Object.assign(group, { invoiced: [...group.invoiced, line], stated: [...new Set([...group.stated, ...stated])] });
    else groups.push({ invoiced: [line], stated });
  }
  const matched = new Set(groups.flatMap((group) => group.stated));
  // There may be one invoice for each site, so only the sites that it touches are expected in full.
  const sites = new Set([...matched].map((line) => line.group));
  const expectedLines = billable.filter((line) => sites.size === 0 || sites.has(line.group));
  // A fleet's invoice gives sums by department, with no references; only its total can be checked.
  const summarised =
    file.lines.every((line) => line.order === null && line.notes.length === 0) &&
    billable.every((line) => line.order === null);
  const lines = summarised
    ? []
    : [
        ...groups.map((group) => compare(group.invoiced, group.stated)),
        ...expectedLines.filter((line) => !matched.has(line)).map((line) => compare([], [line])),
      ];

  const [invoiced, expected] = [sum(file.invoices.map(({ net }) => net)), sum(expectedLines.map((line) => line.net))];
  const problems: Text[] = [];
  const bare = (taxId: string): string => fold(taxId).replaceAll(' ', '').replace(/^es/, '');
  if (supplierTaxId && bare(supplierTaxId) !== bare(file.seller))
    problems.push(say.otherSeller({ seller: file.seller, supplier: supplierTaxId }));
  if (
    invoiced
      .minus(expected)
      .abs()
      .gt(new Decimal(ROUNDING).times(Math.max(1, file.lines.length)))
  )
    problems.push(say.amountDiffers({ invoiced, expected }));
  return {
    matches: problems.length === 0 && lines.every((line) => line.problems.length === 0),
    invoiced: toAmount(invoiced),
    expected: toAmount(expected),
    lines,
    problems,
  };
}
