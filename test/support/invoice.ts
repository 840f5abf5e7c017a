const element = (name, content) => (content === undefined ? '' : `<${name}>${content}</${name}>`);

const line = ({ order, note, date, description = 'Fuel', quantity, unit, net, vat }) => `<InvoiceLine>
  ${element('ReceiverTransactionReference', order)}
  ${element('DeliveryNotesReferences', note && element('DeliveryNote', element('DeliveryNoteNumber', note)))}
  <ItemDescription>${description}</ItemDescription><Quantity>${quantity}</Quantity><UnitOfMeasure>${unit}</UnitOfMeasure>
  ${element('TaxesOutputs', vat && `<Tax><TaxTypeCode>01</TaxTypeCode><TaxRate>${vat}</TaxRate></Tax>`)}
  <GrossAmount>${net}</GrossAmount>${element('TransactionDate', date)}</InvoiceLine>`;

function invoice(given, index) {
  const { lines, discount, reference } = Array.isArray(given) ? { lines: given } : given;
  const net = lines.reduce((sum, each) => sum + each.net, 0) - (discount ?? 0);
  return `<Invoice><InvoiceHeader><InvoiceNumber>${index + 1}</InvoiceNumber></InvoiceHeader>
<InvoiceIssueData>${element('ReceiverTransactionReference', reference)}</InvoiceIssueData>
<InvoiceTotals>${element('GeneralDiscounts', discount && element('Discount', element('DiscountAmount', discount)))}
<TotalGrossAmountBeforeTaxes>${net.toFixed(2)}</TotalGrossAmountBeforeTaxes></InvoiceTotals>
<Items>${lines.map(line).join('')}</Items></Invoice>`;
}

/** The parts of a Facturae 3.2.2 file that a check reads. An invoice is its lines, or `{ lines, discount, reference }`. */
export const facturae = (seller, ...invoices) => `<?xml version="1.0" encoding="UTF-8"?>
<fe:Facturae xmlns:fe="http://www.facturae.gob.es/formato/Versiones/Facturaev3_2_2.xml">
<Parties><SellerParty><TaxIdentification><TaxIdentificationNumber>${seller}</TaxIdentificationNumber></TaxIdentification></SellerParty></Parties>
<Invoices>${invoices.map(invoice).join('')}</Invoices></fe:Facturae>`;
