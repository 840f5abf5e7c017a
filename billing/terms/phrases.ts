import type { RecordedKey } from '../../core/model/terms.ts';
import { joinTexts, phrase, type Text } from '../../core/text.ts';

const TERM_NAMES: Record<RecordedKey, Text> = {
  supplier: { en: 'supplier', es: 'proveedor', ca: 'proveïdor' },
  vatPercent: { en: 'VAT', es: 'IVA', ca: 'IVA' },
  price: { en: 'price', es: 'precio', ca: 'preu' },
  fuels: { en: 'fuels', es: 'combustibles', ca: 'combustibles' },
  budget: { en: 'budget', es: 'presupuesto', ca: 'pressupost' },
  value: { en: 'contract price', es: 'precio del contrato', ca: 'preu del contracte' },
  delay: { en: 'delay penalties', es: 'penalidades por demora', ca: 'penalitats per demora' },
  faults: { en: 'amounts of faults', es: 'importes de las faltas', ca: 'imports de les faltes' },
  breaches: { en: 'severity of breaches', es: 'gravedad de las faltas', ca: 'gravetat de les faltes' },
  invoicingBreaches: { en: 'faults per invoice', es: 'faltas por factura', ca: 'faltes per factura' },
  ticketFields: { en: 'fields of a ticket', es: 'datos del tique', ca: 'dades del tiquet' },
};

export const namesOf = (keys: readonly RecordedKey[]): Text =>
  joinTexts(
    keys.map((key) => TERM_NAMES[key]),
    ', ',
  );

export const edited = phrase(
  '{contract}: the config has new terms ({terms}). They apply from now on, and the past stays as it was.',
  '{contract}: la configuración tiene nuevas condiciones ({terms}). Se aplican desde ahora y lo anterior no cambia.',
  '{contract}: la configuració té condicions noves ({terms}). S’apliquen des d’ara i el passat no canvia.',
);
