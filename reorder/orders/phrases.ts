import { phrase } from '../../core/text.ts';

export const placed = phrase(
  'Order placed for {quantity:exact} {unit}.',
  'Pedido creado por {quantity:exact} {unit}.',
  'Comanda creada per {quantity:exact} {unit}.',
);
export const approved = phrase('Approved.', 'Aprobado.', 'Aprovada.');
export const notified = phrase(
  'The supplier was notified ({how}). Due {due:deadline}.',
  'Proveedor avisado ({how}). Vence el {due:deadline}.',
  'Proveïdor avisat ({how}). Venç el {due:deadline}.',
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
  'Closed with less than was ordered: {reason}',
  'Cerrado con menos de lo pedido: {reason}',
  'Tancada amb menys del que es va demanar: {reason}',
);
export const restNotWanted = phrase(
  'the rest is no longer expected',
  'ya no se espera el resto',
  'ja no s’espera la resta',
);
export const held = phrase(
  'Held for approval. {why}',
  'Retenido hasta su aprobación. {why}',
  'Retinguda fins que s’aprovi. {why}',
);
export const released = phrase(
  'Released: what it was held for no longer applies.',
  'Liberado: el motivo de la retención ha desaparecido.',
  'Alliberada: el motiu de la retenció ha desaparegut.',
);
export const amended = phrase(
  'Quantity changed from {before:exact} to {quantity:exact} {unit}. {why}',
  'Cantidad cambiada de {before:exact} a {quantity:exact} {unit}. {why}',
  'Quantitat canviada de {before:exact} a {quantity:exact} {unit}. {why}',
);
export const noticeLost = phrase(
  'The first notice never arrived: {reason}',
  'El primer aviso no llegó: {reason}',
  'El primer avís no va arribar: {reason}',
);
export const toBeToldAgain = phrase(
  'The clock stops until the supplier is told again.',
  'El plazo se detiene hasta que se vuelva a avisar al proveedor.',
  'El termini s’atura fins que es torni a avisar el proveïdor.',
);
export const toldLater = phrase(
  'The supplier learned of the order on {time:time}, so it is due on {due:deadline}.',
  'El proveedor supo del pedido el {time:time}, así que vence el {due:deadline}.',
  'El proveïdor va saber de la comanda el {time:time}, així que venç el {due:deadline}.',
);
export const reportedMissing = phrase(
  'The site confirms that it had not come by {time:time}.',
  'El centro confirma que el {time:time} aún no había llegado.',
  'El centre confirma que el {time:time} encara no havia arribat.',
);
export const linkMade = phrase(
  'A link for the supplier was made.',
  'Se creó un enlace para el proveedor.',
  'S’ha creat un enllaç per al proveïdor.',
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
export const supplierKnows = phrase(
  'The supplier has acknowledged or delivered this order. Give the time at which they learned of it.',
  'El proveedor ya ha confirmado o entregado este pedido. Indique la hora en que supo de él.',
  'El proveïdor ja ha confirmat o lliurat aquesta comanda. Indiqueu l’hora en què en va tenir notícia.',
);
export const alreadyClaimed = phrase(
  'A delivery note for this order is waiting for the site to accept it.',
  'Un albarán de este pedido espera la conformidad del centro.',
  'Un albarà d’aquesta comanda espera la conformitat del centre.',
);
export const notDueYet = phrase(
  'The order is not due until {due:deadline}.',
  'El pedido no vence hasta el {due:deadline}.',
  'La comanda no venç fins al {due:deadline}.',
);
export const nothingReceived = phrase(
  'Nothing of order {number} is known to have come. Accept its delivery note first, or cancel it.',
  'No consta que haya llegado nada del pedido {number}. Acepte antes su albarán, o anúlelo.',
  'No consta que hagi arribat res de la comanda {number}. Accepteu-ne abans l’albarà, o anul·leu-la.',
);

export const orderedByHand = phrase('Ordered by {actor}.', 'Pedido por {actor}.', 'Demanada per {actor}.');

export const replacing = phrase(
  'Replaces the load of order {number}, which was sent back.',
  'Sustituye la carga del pedido {number}, que fue rechazada.',
  'Substitueix la càrrega de la comanda {number}, que va ser rebutjada.',
);

export const approveFirst = phrase(
  "This vessel's orders need approval.",
  'Los pedidos de este depósito requieren aprobación.',
  'Les comandes d’aquest dipòsit requereixen aprovació.',
);

export const relaxed = phrase('No longer urgent: {why}', 'Ya no es urgente: {why}', 'Ja no és urgent: {why}');
export const reinstated = phrase(
  'It stands again: {why}',
  'Vuelve a estar vigente: {why}',
  'Torna a ser vigent: {why}',
);
export const groundsGone = phrase(
  'an entry that this rested on has been corrected',
  'se ha corregido un dato en el que se basaba',
  's’ha corregit una dada en què es basava',
);
export const sizedAgain = phrase(
  'An entry that the quantity rested on has been corrected.',
  'Se ha corregido un dato en el que se basaba la cantidad.',
  'S’ha corregit una dada en què es basava la quantitat.',
);
export const givesWayTo = phrase(
  'order {number} stands again, for the same load',
  'el pedido {number}, por la misma carga, vuelve a estar vigente',
  'la comanda {number}, per la mateixa càrrega, torna a ser vigent',
);
export const tripCalledOff = phrase(
  'it only shared the trip of order {number}, which has been withdrawn',
  'solo aprovechaba el viaje del pedido {number}, que se ha retirado',
  'només aprofitava el viatge de la comanda {number}, que s’ha retirat',
);
export const whileCalledOff = phrase(
  'The order stood cancelled',
  'El pedido estuvo anulado',
  'La comanda va estar anul·lada',
);
export const restarted = phrase(
  'The first load was sent back on {time:time}, as now corrected, so this one is due on {due:deadline}.',
  'Según la corrección, la primera carga se rechazó el {time:time}, así que esta vence el {due:deadline}.',
  'Segons la correcció, la primera càrrega es va rebutjar el {time:time}, així que aquesta venç el {due:deadline}.',
);
export const missingRemoved = phrase(
  'The site takes back its word that it had not come by {time:time}.',
  'El centro retira lo dicho de que el {time:time} aún no había llegado.',
  'El centre retira el que va dir, que el {time:time} encara no havia arribat.',
);
export const closedOnClaim = phrase(
  'Closed on the supplier’s note, since the vessel needs fuel again. The note is not billed until the site accepts it.',
  'Cerrado según el albarán del proveedor, porque el depósito vuelve a necesitar combustible. No se factura hasta que el centro lo acepte.',
  'Tancada segons l’albarà del proveïdor, perquè el dipòsit torna a necessitar combustible. No es factura fins que el centre l’accepti.',
);

export const tooManyEntries = phrase(
  'An order takes at most {count} of these.',
  'Un pedido admite como máximo {count}.',
  'Una comanda n’admet com a màxim {count}.',
);
export const arrivesLate = phrase(
  'The arrival announced for {time:time} is after the deadline.',
  'La llegada anunciada para el {time:time} es posterior al plazo.',
  'L’arribada anunciada per al {time:time} és posterior al termini.',
);
export const arrivesWhenClosed = phrase(
  'The site does not unload at the time announced, {time:time}.',
  'El centro no admite descargas a la hora anunciada, el {time:time}.',
  'El centre no admet descàrregues a l’hora anunciada, el {time:time}.',
);
