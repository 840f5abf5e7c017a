import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { valueAt } from '../../core/config/problems.ts';
import { invalid, messageOf, Refusal } from '../../core/errors.ts';
import { readAside } from '../../core/files/aside.ts';
import { decodeText } from '../../core/files/encoding.ts';
import { tooLarge } from '../../core/files/phrases.ts';
import { Decimal, sum, toCents } from '../../core/model/money.ts';
import { strictNumber } from '../../core/numbers.ts';
import { type Day, parseIsoDay } from '../../core/time.ts';
import * as say from '../phrases.ts';

export interface InvoiceLine {
  invoice: string;
  order: string | null;
  notes: string[];
  description: string;
  quantity: string;
  /** Facturae's code: 03 kg, 04 L, 33 m³, 36 kWh, 05 other. */
  unitCode: string | null;
  /** Before tax, with its share of any discount or surcharge on the whole invoice. */
  net: string;
  /** The same with that discount shared by quantity, as one per litre is. Null where there is none to share. */
  netByQuantity: string | null;
  /** The rates of VAT that the line states, or else those of its invoice. */
  vatPercents: number[];
  /** Whether `order` is the line's own, or the whole invoice's, which may be a file number instead. */
  hasOwnOrder: boolean;
  /** The day of the delivery, or the period that the line covers. */
  days: { from: Day; until: Day } | null;
  /** All that may name the site: the line's own words, then the invoice's. */
  places: [line: string, invoice: string];
}

export interface InvoiceFile {
  seller: string;
  invoices: { number: string; net: string }[];
  lines: InvoiceLine[];
}

const MOST_MEGABYTES = 10;
const notAnInvoice = (cause: string): Refusal => invalid(say.notFacturae({ cause }));
const at = (node: unknown, path: string): unknown => valueAt(node, path.split('/'));
const listAt = (node: unknown, path: string): unknown[] => [at(node, path) ?? []].flat();

function textAt(node: unknown, path: string): string | null {
  const value = at(node, path);
  return typeof value === 'string' && value !== '' ? value : null;
}

function amountAt(node: unknown, path: string): string {
  const value = textAt(node, path);
  if (value === null || Math.abs(strictNumber(value) ?? Number.POSITIVE_INFINITY) > 1e12)
    throw notAnInvoice(`${path}: ${value?.slice(0, 40) ?? '—'}`);
  return value;
}

function parse(bytes: Buffer): unknown {
  if (bytes.length > MOST_MEGABYTES * 2 ** 20) throw new Refusal('too-large', tooLarge({ megabytes: MOST_MEGABYTES }));
  const xml = decodeText(bytes).trim();
  // An invoice has no use for a document type, which is where entity expansion comes from.
  if (/<!(DOCTYPE|ENTITY)/i.test(xml)) throw notAnInvoice('DOCTYPE');
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) throw notAnInvoice(`${verdict.err.line}: ${verdict.err.msg.slice(0, 200)}`);
  try {
    return new XMLParser({ removeNSPrefix: true, parseTagValue: false, htmlEntities: true }).parse(xml);
  } catch (error) {
    throw notAnInvoice(messageOf(error));
  }
}

function daysOf(line: unknown): InvoiceLine['days'] {
  const dayAt = (node: unknown, path: string): Day | null => parseIsoDay(textAt(node, path)?.slice(0, 10) ?? '');
  const noted = listAt(line, 'DeliveryNotesReferences/DeliveryNote').map((note) => dayAt(note, 'DeliveryNoteDate'));
  const day = dayAt(line, 'TransactionDate') ?? (noted.length === 1 ? noted[0] : null) ?? null;
  const from = day ?? dayAt(line, 'LineItemPeriod/StartDate');
  const until = day ?? dayAt(line, 'LineItemPeriod/EndDate');
  return from === null || until === null ? null : { from, until };
}

/** Shares an amount out by weight, in cents that add up to it exactly. */
function shared(amount: Decimal, weights: readonly string[]): Decimal[] {
  const whole = sum(weights);
  let weighed = new Decimal(0);
  let given = new Decimal(0);
  return weights.map((weight) => {
    weighed = weighed.plus(weight);
    const share = whole.isZero() ? new Decimal(0) : toCents(amount.times(weighed).div(whole)).minus(given);
    given = given.plus(share);
    return share;
  });
}

/** Facturae's code for VAT is 01, and 03 for the Canaries' tax that takes its place. */
const vatPercentsOf = (node: unknown): number[] =>
  listAt(node, 'TaxesOutputs/Tax')
    .filter((tax) => ['01', '03'].includes(textAt(tax, 'TaxTypeCode') ?? ''))
    .map((tax) => Number(amountAt(tax, 'TaxRate')));

function linesOf(invoice: unknown, number: string): InvoiceLine[] {
  const nodes = listAt(invoice, 'Items/InvoiceLine');
  const amounts = nodes.map((line) => amountAt(line, 'GrossAmount'));
  const quantities = nodes.map((line) => amountAt(line, 'Quantity'));
  const general = (path: string, amount: string): Decimal =>
    sum(listAt(invoice, `InvoiceTotals/${path}`).map((node) => amountAt(node, amount)));
  const adjustment = general('GeneralSurcharges/Charge', 'ChargeAmount').minus(
    general('GeneralDiscounts/Discount', 'DiscountAmount'),
  );
  const byAmount = shared(adjustment, amounts);
  const byQuantity = shared(adjustment, quantities);
  const words = (node: unknown, ...paths: string[]): string => paths.map((path) => textAt(node, path) ?? '').join(' ');
  const about = words(invoice, 'InvoiceIssueData/InvoiceDescription', 'AdditionalData/InvoiceAdditionalInformation');
  return nodes.map((line, index) => {
    const gross = new Decimal(amounts[index] ?? 0);
    const ownOrder = textAt(line, 'ReceiverTransactionReference');
    return {
      invoice: number,
      order: ownOrder ?? textAt(invoice, 'InvoiceIssueData/ReceiverTransactionReference'),
      hasOwnOrder: ownOrder !== null,
      notes: listAt(line, 'DeliveryNotesReferences/DeliveryNote').flatMap(
        (note) => textAt(note, 'DeliveryNoteNumber') ?? [],
      ),
      description: textAt(line, 'ItemDescription') ?? '',
      quantity: quantities[index] ?? '0',
      unitCode: textAt(line, 'UnitOfMeasure'),
      net: gross.plus(byAmount[index] ?? 0).toFixed(),
      netByQuantity: adjustment.isZero() ? null : gross.plus(byQuantity[index] ?? 0).toFixed(),
      vatPercents: vatPercentsOf(vatPercentsOf(line).length > 0 ? line : invoice),
      days: daysOf(line),
      places: [words(line, 'ItemDescription', 'AdditionalLineItemInformation'), about],
    };
  });
}

/** Reads a Facturae 3.2 file with one or more invoices or credit notes. A signature is passed over, not verified. */
export function readFacturae(bytes: Buffer): InvoiceFile {
  const root = at(parse(bytes), 'Facturae');
  const invoices = listAt(root, 'Invoices/Invoice').map((node) => ({
    node,
    number: [textAt(node, 'InvoiceHeader/InvoiceSeriesCode'), textAt(node, 'InvoiceHeader/InvoiceNumber')]
      .filter(Boolean)
      .join('-'),
    net: amountAt(node, 'InvoiceTotals/TotalGrossAmountBeforeTaxes'),
  }));
  if (invoices.length === 0) throw notAnInvoice('Facturae/Invoices/Invoice');
  return {
    seller: textAt(root, 'Parties/SellerParty/TaxIdentification/TaxIdentificationNumber') ?? '',
    invoices: invoices.map(({ number, net }) => ({ number, net })),
    lines: invoices.flatMap(({ node, number }) => linesOf(node, number)),
  };
}

export const readInvoiceFile = (bytes: Buffer): Promise<InvoiceFile> => readAside(import.meta.url, readFacturae, bytes);
