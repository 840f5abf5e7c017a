import { XMLBuilder } from 'fast-xml-parser';
import { Decimal } from '../core/model/money.ts';
import type { OrderSheet } from '../core/model/order-sheet.ts';
import type { Party } from '../core/model/orders.ts';
import { localIso } from '../core/time.ts';

const NAMESPACE = 'urn:oasis:names:specification:ubl:schema:xsd';
/** UN/ECE Recommendation 20. */
const UNIT_CODES: Record<string, string> = {
  L: 'LTR',
  t: 'TNE',
  m3: 'MTQ',
  kg: 'KGM',
  kWh: 'KWH',
  gal: 'GLL',
  '': 'C62',
};

/** XML 1.0 cannot hold control characters, and UBL forbids empty elements: both become absent. */
const text = (value: string | null | undefined): string | undefined =>
  value?.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ').trim() || undefined;
const addressOf = (line: string | null | undefined): object | undefined =>
  text(line) ? { 'cac:AddressLine': { 'cbc:Line': text(line) } } : undefined;

const partyOf = ({ name, taxId, address }: Party): object => ({
  'cac:Party': {
    'cac:PartyName': { 'cbc:Name': text(name) },
    'cac:PostalAddress': addressOf(address),
    'cac:PartyLegalEntity': { 'cbc:RegistrationName': text(name), 'cbc:CompanyID': text(taxId) },
  },
});

/** A UBL 2.1 Order. Its elements are in the schema's order. It makes no claim to Peppol conformance. */
export function ublOrder({ order, buyer, deadline }: OrderSheet): string {
  const { contract, timezone } = order.terms;
  const [issueDate, issueTime] = localIso(order.createdAt, timezone).split('T');
  const [endDate, endTime] = localIso(deadline.due, timezone).split('T');
  const document = {
    '?xml': { '@_version': '1.0', '@_encoding': 'UTF-8' },
    Order: {
      '@_xmlns': `${NAMESPACE}:Order-2`,
      '@_xmlns:cac': `${NAMESPACE}:CommonAggregateComponents-2`,
      '@_xmlns:cbc': `${NAMESPACE}:CommonBasicComponents-2`,
      'cbc:UBLVersionID': '2.1',
      'cbc:ID': order.number,
      'cbc:IssueDate': issueDate,
      'cbc:IssueTime': issueTime,
      // UNCL 1001: a rush order, or a plain one.
      'cbc:OrderTypeCode': order.kind === 'urgent' ? '224' : '220',
      'cbc:Note': text(order.why[order.supplier.language]),
      'cbc:DocumentCurrencyCode': 'EUR',
      'cac:Contract': { 'cbc:ID': contract.id },
      'cac:BuyerCustomerParty': partyOf(buyer),
      'cac:SellerSupplierParty': partyOf(order.supplier),
      'cac:Delivery': {
        'cac:DeliveryLocation': {
          'cbc:ID': order.vessel ?? order.place.site,
          'cbc:Name': text(order.place.siteName),
          'cac:Address': addressOf(order.place.address),
        },
        'cac:RequestedDeliveryPeriod': { 'cbc:EndDate': endDate, 'cbc:EndTime': endTime },
      },
      'cac:OrderLine': {
        'cac:LineItem': {
          'cbc:ID': '1',
          'cbc:Quantity': { '@_unitCode': UNIT_CODES[order.unit], '#text': new Decimal(order.quantity).toFixed() },
          'cac:Item': { 'cbc:Name': text(contract.product) ?? text(order.place.name) },
        },
      },
    },
  };
  return new XMLBuilder({ ignoreAttributes: false, format: true }).build(document);
}
