import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { valueAt } from '../core/config/problems.ts';
import { invalid, messageOf, Refusal } from '../core/errors.ts';
import { decodeText } from '../core/files/encoding.ts';
import { tooLarge } from '../core/files/phrases.ts';
import { strictNumber } from '../core/numbers.ts';
import * as say from './phrases.ts';

export interface InvoiceLine {
  invoice: string;
  order: string | null;
  notes: string[];
  description: string;
  quantity: string;
  /** Facturae's code: 03 kg, 04 L, 33 m³, 36 kWh, 05 other. */
  unitCode: string | null;
  net: string;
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
    lines: invoices.flatMap(({ node, number }) =>
      listAt(node, 'Items/InvoiceLine').map((line) => ({
        invoice: number,
        order:
          textAt(line, 'ReceiverTransactionReference') ?? textAt(node, 'InvoiceIssueData/ReceiverTransactionReference'),
        notes: listAt(line, 'DeliveryNotesReferences/DeliveryNote').flatMap(
          (note) => textAt(note, 'DeliveryNoteNumber') ?? [],
        ),
        description: textAt(line, 'ItemDescription') ?? '',
        quantity: amountAt(line, 'Quantity'),
        unitCode: textAt(line, 'UnitOfMeasure'),
        net: amountAt(line, 'GrossAmount'),
      })),
    ),
  };
}
