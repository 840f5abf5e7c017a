import type { RecordedKey } from '../../core/model/terms.ts';
import { joinTexts, phrase, type Text } from '../../core/text.ts';

export const TERM_NAMES: Record<RecordedKey, Text> = {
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
export const beyondTender = phrase(
  'The extension until {day:day} goes beyond what the tender allows.',
  'La prórroga hasta el {day:day} excede lo que permite el pliego.',
  'La pròrroga fins al {day:day} excedeix el que permet el plec.',
);
export const lateNotice = phrase(
  'Notice was given on {day:day}, later than {by:day}, so that extension needs the supplier’s consent.',
  'El preaviso se dio el {day:day}, después del {by:day}, así que esa prórroga necesita la conformidad del proveedor.',
  'El preavís es va fer el {day:day}, després del {by:day}, i per això aquesta pròrroga necessita la conformitat del proveïdor.',
);
export const overModification = phrase(
  'The contract has been raised by {rise:exact}%, and the tender allows {percent:exact}%.',
  'El contrato se ha incrementado un {rise:exact}% y el pliego permite un {percent:exact}%.',
  'El contracte s’ha incrementat un {rise:exact}% i el plec permet un {percent:exact}%.',
);
export const hasNoEnd = phrase(
  'The contract has no end, so it cannot be extended.',
  'El contrato no tiene fecha de fin, así que no puede prorrogarse.',
  'El contracte no té data de fi i, per tant, no es pot prorrogar.',
);
export const extendsNothing = phrase(
  'The contract already runs until {day:day}.',
  'El contrato ya dura hasta el {day:day}.',
  'El contracte ja dura fins al {day:day}.',
);
export const extended = phrase(
  '{contract} was extended until {day:day}: {reason}',
  '{contract} se prorrogó hasta el {day:day}: {reason}',
  '{contract} s’ha prorrogat fins al {day:day}: {reason}',
);

export const badTerms = phrase(
  'These figures are missing, or do not fit this kind of price: {keys}.',
  'Estos datos faltan o no corresponden a este tipo de precio: {keys}.',
  'Aquestes dades falten o no corresponen a aquest tipus de preu: {keys}.',
);
export const unknownSupplier = phrase(
  'There is no supplier "{supplier}". Add it first.',
  'No existe el proveedor «{supplier}». Añádalo primero.',
  'El proveïdor «{supplier}» no existeix. Afegiu-lo primer.',
);
export const badLastDay = phrase(
  'The last day of a correction must be a past day, and not before its first.',
  'El último día de una corrección debe ser un día pasado y no anterior al primero.',
  'L’últim dia d’una correcció ha de ser un dia passat i no anterior al primer.',
);
export const nothingGiven = phrase(
  'Give at least one term to change.',
  'Indique al menos una condición que cambie.',
  'Indiqueu almenys una condició que canviï.',
);
export const fromTheStart = phrase('from the start', 'desde el inicio', 'des de l’inici');
export const fromDay = phrase('from {day:day}', 'desde el {day:day}', 'des del {day:day}');
export const untilDay = phrase('{since} until {day:day}', '{since} hasta el {day:day}', '{since} fins al {day:day}');
export const amended = phrase(
  '{contract}: new terms ({terms}) {reach}. Reason: {reason}',
  '{contract}: nuevas condiciones ({terms}) {reach}. Motivo: {reason}',
  '{contract}: condicions noves ({terms}) {reach}. Motiu: {reason}',
);

export const newTerm = phrase('{name}: {text}', '{name}: {text}', '{name}: {text}');
export const changedTerm = phrase(
  '{name}: {text} (was: {was})',
  '{name}: {text} (antes: {was})',
  '{name}: {text} (abans: {was})',
);
export const differentOrigins = phrase(
  'These terms have been in force since different days. Correct them one at a time, or give the first day.',
  'Estas condiciones rigen desde días distintos. Corríjalas de una en una o indique el primer día.',
  'Aquestes condicions regeixen des de dies diferents. Corregiu-les d’una en una o indiqueu el primer dia.',
);
export const reaches = phrase('It applies {reach}.', 'Se aplica {reach}.', 'S’aplica {reach}.');
export const wouldEnd = phrase(
  'The contract would end on {day:day} (now: {was:day}).',
  'El contrato terminaría el {day:day} (ahora: {was:day}).',
  'El contracte acabaria el {day:day} (ara: {was:day}).',
);
export const extensionUndone = phrase(
  '{contract}: the extension until {was:day} was undone, and it ends on {day:day}.',
  '{contract}: se ha deshecho la prórroga hasta el {was:day} y termina el {day:day}.',
  '{contract}: s’ha desfet la pròrroga fins al {was:day} i acaba el {day:day}.',
);
export const repriced = phrase(
  '{count:plural:# supply changes|# supplies change} in amount.',
  '{count:plural:# suministro cambia|# suministros cambian} de importe.',
  '{count:plural:# subministrament canvia|# subministraments canvien} d’import.',
);
export const inClosedMonths = phrase(
  '{count:plural:# lies in a closed month|# lie in closed months}. Those statements stay as they are, and an open month takes the difference.',
  '{count:plural:# es de un mes cerrado|# son de meses cerrados}. Esas liquidaciones no cambian y la diferencia pasa a un mes abierto.',
  '{count:plural:# és d’un mes tancat|# són de mesos tancats}. Aquestes liquidacions no canvien i la diferència passa a un mes obert.',
);
export const moved = phrase(
  '{count:plural:# line passes|# lines pass} to another supplier.',
  '{count:plural:# línea pasa|# líneas pasan} a otro proveedor.',
  '{count:plural:# línia passa|# línies passen} a un altre proveïdor.',
);
export const monthChanges = phrase(
  'The statement of {month} goes from {before:money} to {after:money}, and its VAT from {vatBefore:money} to {vatAfter:money}.',
  'La liquidación de {month} pasa de {before:money} a {after:money}, y su IVA de {vatBefore:money} a {vatAfter:money}.',
  'La liquidació ({month}) passa de {before:money} a {after:money}, i l’IVA de {vatBefore:money} a {vatAfter:money}.',
);
export const faultsProposed = phrase(
  '{count:plural:# penalty is|# penalties are} proposed, for {amount:money}.',
  '{count:plural:Se propone # penalidad|Se proponen # penalidades}, por {amount:money}.',
  '{count:plural:Es proposa # penalitat|Es proposen # penalitats}, per {amount:money}.',
);
export const faultsWithdrawn = phrase(
  '{count:plural:# penalty no longer holds|# penalties no longer hold}, for {amount:money}.',
  '{count:plural:# penalidad queda|# penalidades quedan} sin fundamento, por {amount:money}.',
  '{count:plural:# penalitat queda|# penalitats queden} sense fonament, per {amount:money}.',
);
export const noAmountChanges = phrase(
  'No amount that has been billed or proposed changes.',
  'No cambia ningún importe liquidado ni propuesto.',
  'No canvia cap import liquidat ni proposat.',
);
