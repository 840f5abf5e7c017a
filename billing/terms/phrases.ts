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

export const ends = phrase(
  '{contract} ends on {day:day}.',
  '{contract} termina el {day:day}.',
  '{contract} s’acaba el {day:day}.',
);
export const mayExtend = phrase(
  'It may be extended until {day:day}.',
  'Puede prorrogarse hasta el {day:day}.',
  'Es pot prorrogar fins al {day:day}.',
);
export const mayBridge = phrase(
  'While a new contract is let, it may run on until {day:day}.',
  'Mientras se adjudica un contrato nuevo, puede continuar hasta el {day:day}.',
  'Mentre s’adjudica un contracte nou, pot continuar fins al {day:day}.',
);
export const needsNewContract = phrase(
  'To go on buying after that day, record an extension or a new contract.',
  'Para seguir comprando después de ese día, registre una prórroga o un contrato nuevo.',
  'Per continuar comprant després d’aquest dia, registreu una pròrroga o un contracte nou.',
);
export const noticeDue = phrase(
  '{contract}: an extension binds the supplier only if notice is given by {day:day}.',
  '{contract}: la prórroga solo obliga al proveedor si se le preavisa como muy tarde el {day:day}.',
  '{contract}: la pròrroga només obliga el proveïdor si se li preavisa com a molt tard el {day:day}.',
);
export const warrantyEnds = phrase(
  'The warranty of {subject} ends on {day:day}. Claim any defect before then.',
  'La garantía de {subject} termina el {day:day}. Reclame antes cualquier defecto.',
  'La garantia de {subject} s’acaba el {day:day}. Reclameu abans qualsevol defecte.',
);
