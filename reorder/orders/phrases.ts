import { phrase } from '../../core/text.ts';

export const placed = phrase(
  'Order placed for {quantity:exact} {unit}.',
  'Pedido creado por {quantity:exact} {unit}.',
  'Comanda creada per {quantity:exact} {unit}.',
);
export const approved = phrase('Approved.', 'Aprobado.', 'Aprovada.');
export const notified = phrase(
  'The supplier was notified ({how}). Due {due:time}.',
  'Proveedor avisado ({how}). Vence el {due:time}.',
  'Proveïdor avisat ({how}). Venç el {due:time}.',
);
export const escalated = phrase('Made urgent. {why}', 'Pasa a urgente. {why}', 'Passa a urgent. {why}');
export const cancelled = phrase('Cancelled: {reason}', 'Anulado: {reason}', 'Anul·lada: {reason}');
export const acknowledged = phrase(
  'The supplier acknowledged the order.',
  'El proveedor confirmó el pedido.',
  'El proveïdor ha confirmat la comanda.',
);
export const arrivalGiven = phrase(
  'The supplier expects to arrive on {time:time}.',
  'El proveedor prevé llegar el {time:time}.',
  'El proveïdor preveu arribar el {time:time}.',
);
export const impediment = phrase(
  'The supplier reports an impediment: {text}',
  'El proveedor comunica un impedimento: {text}',
  'El proveïdor comunica un impediment: {text}',
);
export const installationDefect = phrase(
  'The driver reports a defect in the installation: {text}',
  'El conductor comunica un defecto en la instalación: {text}',
  'El conductor comunica un defecte a la instal·lació: {text}',
);
export const excused = phrase(
  'Excused from {from:time} to {to:time}: {reason}',
  'Justificado del {from:time} al {to:time}: {reason}',
  'Justificat del {from:time} al {to:time}: {reason}',
);
export const excuseRemoved = phrase(
  'The excused period was removed: {reason}',
  'Se retiró el periodo justificado: {reason}',
  'S’ha retirat el període justificat: {reason}',
);
export const fossilRecorded = phrase(
  '{litres:exact} L of fossil fuel recorded at {price:exact} €/L.',
  '{litres:exact} L de combustible fósil registrados a {price:exact} €/L.',
  '{litres:exact} L de combustible fòssil registrats a {price:exact} €/L.',
);
export const closedShort = phrase(
  'Closed with less than was ordered.',
  'Cerrado con menos de lo pedido.',
  'Tancada amb menys del que es va demanar.',
);
export const delivered = phrase('Delivered on {time:time}.', 'Entregado el {time:time}.', 'Lliurada el {time:time}.');
export const sentBack = phrase(
  'The load was sent back on {time:time}.',
  'La carga se rechazó el {time:time}.',
  'La càrrega es va rebutjar el {time:time}.',
);
export const reopened = phrase(
  'Reopened: the delivery no longer stands.',
  'Reabierto: la entrega ya no consta.',
  'Reoberta: el lliurament ja no consta.',
);
export const superseded = phrase(
  'its delivery no longer stands, and a later order has taken its place',
  'su entrega ya no consta y un pedido posterior lo sustituye',
  'el lliurament ja no consta i una comanda posterior la substitueix',
);
export const notRejectedAfterAll = phrase(
  'the first load was accepted after all',
  'finalmente se aceptó la primera carga',
  'finalment s’ha acceptat la primera càrrega',
);
export const lateDelivery = phrase(
  'Late delivery of order {number} ({place})',
  'Retraso del pedido {number} ({place})',
  'Retard de la comanda {number} ({place})',
);
export const fossilEstimated = phrase(
  'The litres are estimated from {empty:span} empty at the earlier rate of use; record the real figure on the order.',
  'Los litros se estiman a partir de {empty:span} vacío al ritmo de consumo anterior; anote la cifra real en el pedido.',
  'Els litres s’estimen a partir de {empty:span} buit al ritme de consum anterior; anoteu la xifra real a la comanda.',
);
export const defectTitle = phrase(
  'Uncorrected defect in order {number}: {text}',
  'Defecto sin subsanar en el pedido {number}: {text}',
  'Defecte sense esmenar a la comanda {number}: {text}',
);
export const defectReported = phrase(
  'Defect reported from {time:time}: {text}',
  'Defecto comunicado desde el {time:time}: {text}',
  'Defecte comunicat des del {time:time}: {text}',
);
export const defectCorrected = phrase(
  'Defect corrected on {time:time}.',
  'Defecto subsanado el {time:time}.',
  'Defecte esmenat el {time:time}.',
);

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
  'Order {number} is due on {due:time} and has not come yet.',
  'El pedido {number} vence el {due:time} y aún no ha llegado.',
  'La comanda {number} venç el {due:time} i encara no ha arribat.',
);
export const overdue = phrase(
  'Order {number} is late: it was due on {due:time}.',
  'El pedido {number} va con retraso: vencía el {due:time}.',
  'La comanda {number} va amb retard: vencia el {due:time}.',
);
export const unacknowledged = phrase(
  '{supplier} has not acknowledged urgent order {number}. Phone them: {phone}',
  '{supplier} no ha confirmado el pedido urgente {number}. Llámele: {phone}',
  '{supplier} no ha confirmat la comanda urgent {number}. Truqueu-li: {phone}',
);

export const alreadyOpen = phrase(
  'Order {number} is already open for this vessel.',
  'Este depósito ya tiene abierto el pedido {number}.',
  'Aquest dipòsit ja té oberta la comanda {number}.',
);
export const noContract = phrase(
  'No contract covers this vessel today.',
  'Ningún contrato cubre hoy este depósito.',
  'Cap contracte no cobreix avui aquest dipòsit.',
);
export const doesNotFit = phrase(
  'Only {room} {unit} fit under the safe fill level.',
  'Solo caben {room} {unit} bajo el nivel de llenado seguro.',
  'Només hi caben {room} {unit} sota el nivell d’ompliment segur.',
);
export const needsQuantity = phrase(
  'The level is unknown, so give the quantity.',
  'Se desconoce el nivel; indique la cantidad.',
  'Es desconeix el nivell; indiqueu la quantitat.',
);
export const notInThisState = phrase(
  'Order {number} does not allow this in its present state.',
  'El pedido {number} no lo permite en su estado actual.',
  'La comanda {number} no ho permet en el seu estat actual.',
);
export const alreadyDone = phrase(
  'This has already been recorded.',
  'Esto ya está registrado.',
  'Això ja està registrat.',
);
export const timeOutOfRange = phrase(
  'The time must be between {from:time} and {to:time}.',
  'La hora debe estar entre el {from:time} y el {to:time}.',
  'L’hora ha d’estar entre el {from:time} i el {to:time}.',
);
export const notUnderThisContract = phrase(
  'This contract has no such rule.',
  'Este contrato no tiene esa regla.',
  'Aquest contracte no té aquesta regla.',
);
