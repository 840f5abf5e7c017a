const line = ({ order, note, quantity, unit, net }) => `<InvoiceLine>
  <ReceiverTransactionReference>${order}</ReceiverTransactionReference>
  <DeliveryNotesReferences><DeliveryNote><DeliveryNoteNumber>${note}</DeliveryNoteNumber></DeliveryNote></DeliveryNotesReferences>
  <ItemDescription>Fuel</ItemDescription><Quantity>${quantity}</Quantity><UnitOfMeasure>${unit}</UnitOfMeasure>
  <GrossAmount>${net}</GrossAmount></InvoiceLine>`;

/** The parts of a Facturae 3.2.2 file that a check reads. */
export const facturae = (seller, ...invoices) => `<?xml version="1.0" encoding="UTF-8"?>
<fe:Facturae xmlns:fe="http://www.facturae.gob.es/formato/Versiones/Facturaev3_2_2.xml">
<Parties><SellerParty><TaxIdentification><TaxIdentificationNumber>${seller}</TaxIdentificationNumber></TaxIdentification></SellerParty></Parties>
<Invoices>${invoices
  .map(
    (lines, index) => `<Invoice><InvoiceHeader><InvoiceNumber>${index + 1}</InvoiceNumber></InvoiceHeader>
<InvoiceTotals><TotalGrossAmountBeforeTaxes>${lines.reduce((sum, { net }) => sum + net, 0).toFixed(2)}</TotalGrossAmountBeforeTaxes></InvoiceTotals>
<Items>${lines.map(line).join('')}</Items></Invoice>`,
  )
  .join('')}</Invoices></fe:Facturae>`;
