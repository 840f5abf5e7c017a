import type { Letterhead } from '../core/model/documents.ts';
import type { Party } from '../core/model/orders.ts';
import { type Language, phrase, type Text } from '../core/text.ts';
import { labelsIn } from './labels.ts';
import type { Pdf } from './pdf.ts';

// What the documents for the buyer's file have in common.

const withTaxId = phrase('{name}, tax id {taxId}', '{name}, NIF {taxId}', '{name}, NIF {taxId}');

export const partyLine = ({ name, taxId }: Party, language: Language): string =>
  taxId ? withTaxId({ name, taxId })[language] : name;

/** The rows that say which file a document belongs to and between whom. */
export function fileFacts(
  {
    fileNumber,
    contractName,
    buyer,
  }: Pick<Letterhead, 'fileNumber' | 'contractName'> & { buyer?: Party | null | undefined },
  suppliers: readonly Party[],
  language: Language,
): [string, string][] {
  const label = labelsIn(language);
  const rows: [string, string][] = [];
  if (fileNumber) rows.push([label('fileNumber'), fileNumber]);
  rows.push([label('contract'), contractName]);
  if (buyer) rows.push([label('contractingBody'), partyLine(buyer, language)]);
  for (const supplier of suppliers) rows.push([label('contractor'), partyLine(supplier, language)]);
  return rows;
}

const CONTRACT_MANAGER: Text = {
  en: 'The contract manager',
  es: 'La persona responsable del contrato',
  ca: 'La persona responsable del contracte',
};

export function signatureBlock(pdf: Pdf, { buyer }: Letterhead, language: Language): void {
  const label = labelsIn(language);
  const signatories = buyer?.signatories?.length ? buyer.signatories : [{ role: CONTRACT_MANAGER[language] }];
  pdf.signatures(
    signatories.map(({ role, name }) => ({
      role,
      under: name ? `${name}\n${label('dateAndSignature')}` : label('nameDateAndSignature'),
    })),
  );
}
