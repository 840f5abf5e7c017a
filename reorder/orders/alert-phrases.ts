import { phrase } from '../../core/text.ts';

export const needsApproval = phrase(
  'Order {number} is waiting for approval. {why}',
  'El pedido {number} espera aprobación. {why}',
  'La comanda {number} espera aprovació. {why}',
);
export const needsNotice = phrase(
  'Order {number} has not reached {supplier}: there is no channel for it. Tell them, then mark it as notified.',
  'El pedido {number} no ha llegado a {supplier}: no hay ningún canal. Avísele y márquelo como notificado.',
  'La comanda {number} no ha arribat a {supplier}: no hi ha cap canal. Aviseu-lo i marqueu-la com a notificada.',
);
export const dueSoon = phrase(
  'Order {number} is due on {due:deadline} and no delivery is on record yet.',
  'El pedido {number} vence el {due:deadline} y aún no consta su entrega.',
  'La comanda {number} venç el {due:deadline} i encara no en consta el lliurament.',
);
export const overdue = phrase(
  'Order {number} is late: it was due on {due:deadline}.',
  'El pedido {number} va con retraso: vencía el {due:deadline}.',
  'La comanda {number} va amb retard: vencia el {due:deadline}.',
);
export const unacknowledged = phrase(
  '{supplier} has not acknowledged urgent order {number}. Phone them: {phone}',
  '{supplier} no ha confirmado el pedido urgente {number}. Llámele: {phone}',
  '{supplier} no ha confirmat la comanda urgent {number}. Truqueu-li: {phone}',
);
export const unanswered = phrase(
  '{supplier} has not acknowledged order {number}, so the notice may not have arrived. Ask them ({phone}), and if it did not, record that on the order.',
  '{supplier} no ha confirmado el pedido {number}, así que quizá no recibió el aviso. Pregúntele ({phone}) y, si no le llegó, anótelo en el pedido.',
  '{supplier} no ha confirmat la comanda {number}, així que potser no n’ha rebut l’avís. Pregunteu-li-ho ({phone}) i, si no li ha arribat, anoteu-ho a la comanda.',
);
export const unconfirmed = phrase(
  'Has order {number} come? It was due on {due:deadline}, and the sensor cannot tell. Enter its delivery note, take a dip, or say that it has not come.',
  '¿Ha llegado el pedido {number}? Vencía el {due:deadline} y el sensor no permite saberlo. Registre el albarán, mida con varilla o indique que no ha llegado.',
  'Ha arribat la comanda {number}? Vencia el {due:deadline} i el sensor no permet saber-ho. Registreu l’albarà, mesureu amb vareta o indiqueu que no ha arribat.',
);
export const claimUnconfirmed = phrase(
  'Has order {number} come? {supplier} has entered a delivery note that nothing confirms yet. Accept it or object to it.',
  '¿Ha llegado el pedido {number}? {supplier} ha registrado un albarán que nada confirma todavía. Acéptelo o ponga reparos.',
  'Ha arribat la comanda {number}? {supplier} ha registrat un albarà que encara no s’ha pogut confirmar. Accepteu-lo o poseu-hi objeccions.',
);
export const tellOfAmendment = phrase(
  'Order {number} is now for {quantity:exact} {unit}, and there is no channel to {supplier}. Phone them: {phone}',
  'El pedido {number} es ahora de {quantity:exact} {unit} y no hay ningún canal con {supplier}. Llámele: {phone}',
  'La comanda {number} ara és de {quantity:exact} {unit} i no hi ha cap canal amb {supplier}. Truqueu-li: {phone}',
);
export const tellOfCancellation = phrase(
  'Order {number} has been withdrawn, and there is no channel to {supplier}. Phone them so that no truck comes for it: {phone}',
  'El pedido {number} se ha retirado y no hay ningún canal con {supplier}. Llámele para que no envíe el camión: {phone}',
  'La comanda {number} s’ha retirat i no hi ha cap canal amb {supplier}. Truqueu-li perquè no enviï el camió: {phone}',
);

export const tellOfRevision = phrase(
  'Order {number} has changed: it stands for {quantity:exact} {unit}, due on {due:deadline}. There is no channel to {supplier}, so phone them: {phone}',
  'El pedido {number} ha cambiado: está vigente por {quantity:exact} {unit} y vence el {due:deadline}. No hay ningún canal con {supplier}; llámele: {phone}',
  'La comanda {number} ha canviat: és vigent per {quantity:exact} {unit} i venç el {due:deadline}. No hi ha cap canal amb {supplier}; truqueu-li: {phone}',
);
export const sentBack = phrase(
  'The load of order {number} was sent back. {why}',
  'La carga del pedido {number} se ha rechazado. {why}',
  'La càrrega de la comanda {number} s’ha rebutjat. {why}',
);
export const replacementDue = phrase(
  'Its replacement, order {number}, is due on {due:deadline}.',
  'La de sustitución, pedido {number}, vence el {due:deadline}.',
  'La de substitució, comanda {number}, venç el {due:deadline}.',
);
