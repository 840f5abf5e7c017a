import type { OrderPurpose } from '../core/model/orders.ts';
import { phrase, type Text } from '../core/text.ts';

export const title = phrase(
  'Penalty proposal no. {number}',
  'Propuesta de penalidad n.º {number}',
  'Proposta de penalitat núm. {number}',
);
export const AMOUNT = {
  proposed: phrase('Amount proposed', 'Importe propuesto', 'Import proposat'),
  confirmed: phrase('Amount confirmed', 'Importe confirmado', 'Import confirmat'),
  waived: phrase(
    'Amount waived: nothing is deducted',
    'Importe condonado: no se deduce',
    'Import condonat: no es dedueix',
  ),
  withdrawn: phrase('Withdrawn: nothing is deducted', 'Retirada: no se deduce', 'Retirada: no es dedueix'),
};
export const HEADINGS = {
  facts: phrase('Facts', 'Hechos', 'Fets'),
  grounds: phrase('Clause and legal grounds', 'Cláusula y fundamentos', 'Clàusula i fonaments'),
  arithmetic: phrase('Calculation', 'Cálculo', 'Càlcul'),
  hearing: phrase("The contractor's answer", 'Alegaciones del contratista', 'Al·legacions del contractista'),
  proposal: phrase('Proposal', 'Propuesta', 'Proposta'),
  decision: phrase('Decision', 'Decisión', 'Decisió'),
};

export const goods = phrase('{quantity} of {product}', '{quantity} de {product}', '{quantity} de {product}');
export const ordered = phrase(
  'On {time} the contractor was given notice of order {number}: {goods}, for {place}.',
  'El {time} se notificó al contratista el pedido {number}: {goods}, con destino a {place}.',
  'El {time} es va notificar al contractista la comanda {number}: {goods}, amb destinació a {place}.',
);
export const signed = phrase(
  'On {day} order {number} was signed, for: {what}.',
  'El {day} se formalizó el pedido {number}, que tiene por objeto: {what}.',
  'El {day} es va formalitzar la comanda {number}, que té per objecte: {what}.',
);
export const dueAt = phrase(
  'The deadline for delivery was {time}.',
  'El plazo de entrega vencía el {time}.',
  'El termini de lliurament vencia el {time}.',
);
export const dueAtEndOf = phrase(
  'The deadline for delivery was the end of {day}.',
  'El plazo de entrega vencía al terminar el {day}.',
  'El termini de lliurament vencia en acabar el {day}.',
);
export const excused = phrase(
  'That deadline already allows for the time from {from} to {until}, which was excused: {reason}',
  'Ese plazo ya incluye el tiempo justificado del {from} al {until}: {reason}',
  'Aquest termini ja inclou el temps justificat del {from} al {until}: {reason}',
);
export const deliveredWithNote = phrase(
  'On {time} there was a delivery of {quantity}, with delivery note {note}.',
  'El {time} se produjo una entrega de {quantity}, con el albarán {note}.',
  'El {time} es va fer un lliurament de {quantity}, amb l’albarà {note}.',
);
export const claimed = phrase(
  'The contractor’s delivery note {note} states a delivery on {time}, which the site has not confirmed.',
  'El albarán {note} del contratista indica una entrega el {time}, que el centro no ha confirmado.',
  'L’albarà {note} del contractista indica un lliurament el {time}, que el centre no ha confirmat.',
);
export const received = phrase(
  'It was received on {time}, with delivery note {note}.',
  'Se recibió el {time}, con el albarán {note}.',
  'Es va rebre el {time}, amb l’albarà {note}.',
);
export const deliveredBySensor = phrase(
  'The level sensor recorded a delivery of about {quantity} on {time}.',
  'El sensor de nivel registró una entrega de aproximadamente {quantity} el {time}.',
  'El sensor de nivell va registrar un lliurament d’aproximadament {quantity} el {time}.',
);
export const sentBack = phrase(
  'The load that came on {time} was sent back.',
  'La carga que llegó el {time} fue rechazada.',
  'La càrrega que va arribar el {time} es va rebutjar.',
);
export const outstanding = phrase(
  'On {time} the order had still not been delivered in full.',
  'El {time} el pedido seguía sin entregarse por completo.',
  'El {time} la comanda encara no s’havia lliurat del tot.',
);
export const delayCovered = phrase(
  'This proposal covers the delay from {from} to {until}.',
  'Esta propuesta comprende la demora del {from} al {until}.',
  'Aquesta proposta comprèn la demora del {from} al {until}.',
);
export const defectCovered = phrase(
  'The defect stayed uncorrected from {from} to {until}.',
  'El defecto permaneció sin subsanar del {from} al {until}.',
  'El defecte va restar sense esmenar del {from} al {until}.',
);
export const breach = phrase(
  'The following breach is recorded, dated {day}. {what}',
  'Consta el siguiente incumplimiento, con fecha {day}. {what}',
  'Consta l’incompliment següent, amb data {day}. {what}',
);

export const clause = phrase(
  'The contract provides for this penalty in: {clause}.',
  'El contrato prevé esta penalidad en: {clause}.',
  'El contracte preveu aquesta penalitat a: {clause}.',
);
export const noClause = phrase(
  'The penalty follows from the specifications of the contract, clause __________.',
  'La penalidad resulta de los pliegos del contrato, cláusula __________.',
  'La penalitat resulta dels plecs del contracte, clàusula __________.',
);
export const statutoryDelay = phrase(
  'Article 193.3 of Law 9/2017 on Public Sector Contracts (LCSP) sets the daily penalty for delay. Under article 193.5 it applies to single deliveries where the specifications say so.',
  'El artículo 193.3 de la Ley 9/2017, de Contratos del Sector Público (LCSP), fija la penalidad diaria por demora. Según el artículo 193.5, se aplica a los plazos parciales cuando así lo prevén los pliegos.',
  'L’article 193.3 de la Llei 9/2017, de contractes del sector públic (LCSP), fixa la penalitat diària per demora. Segons l’article 193.5, s’aplica als terminis parcials quan així ho preveuen els plecs.',
);
export const agreedDelay = phrase(
  'Article 193.3 of Law 9/2017 on Public Sector Contracts (LCSP) lets the specifications set their own penalties for delay.',
  'El artículo 193.3 de la Ley 9/2017, de Contratos del Sector Público (LCSP), permite que los pliegos establezcan sus propias penalidades por demora.',
  'L’article 193.3 de la Llei 9/2017, de contractes del sector públic (LCSP), permet que els plecs estableixin les seves pròpies penalitats per demora.',
);
export const defectivePerformance = phrase(
  'Article 192.1 of Law 9/2017 on Public Sector Contracts (LCSP) lets the specifications set penalties for defective performance.',
  'El artículo 192.1 de la Ley 9/2017, de Contratos del Sector Público (LCSP), permite que los pliegos prevean penalidades por cumplimiento defectuoso.',
  'L’article 192.1 de la Llei 9/2017, de contractes del sector públic (LCSP), permet que els plecs prevegin penalitats per compliment defectuós.',
);
export const whoImposes = phrase(
  'Under article 194.2, the contracting body imposes the penalty and deducts it from what it pays.',
  'Según el artículo 194.2, la penalidad la impone el órgano de contratación y se deduce de los pagos al contratista.',
  'Segons l’article 194.2, la penalitat la imposa l’òrgan de contractació i es dedueix dels pagaments al contractista.',
);

export const notSent = phrase(
  'There is no record that this proposal has been sent to the contractor.',
  'No consta que esta propuesta se haya trasladado al contratista.',
  'No consta que aquesta proposta s’hagi traslladat al contractista.',
);
export const TRANSIT = {
  mailed: phrase(
    'The proposal was sent to the contractor on {time}, for {amount:money}.',
    'La propuesta se trasladó al contratista el {time}, por importe de {amount:money}.',
    'La proposta es va traslladar al contractista el {time}, per un import de {amount:money}.',
  ),
  queued: phrase(
    'A mail to the contractor was prepared on {time}, for {amount:money}. It has not gone out yet.',
    'El {time} se preparó un correo al contratista, por importe de {amount:money}. Aún no ha salido.',
    'El {time} es va preparar un correu al contractista, per un import de {amount:money}. Encara no ha sortit.',
  ),
  refused: phrase(
    'The mail of {time}, for {amount:money}, could not be delivered. There is no record that the contractor has it.',
    'El correo del {time}, por importe de {amount:money}, no pudo entregarse. No consta que el contratista lo tenga.',
    'El correu del {time}, per un import de {amount:money}, no es va poder lliurar. No consta que el contractista el tingui.',
  ),
  link: phrase(
    'A link to the proposal was made on {time}, for {amount:money}, to be passed on by hand. There is no record of its receipt.',
    'El {time} se generó un enlace a la propuesta, por importe de {amount:money}, para entregarlo a mano. No consta su recepción.',
    'El {time} es va generar un enllaç a la proposta, per un import de {amount:money}, per lliurar-lo a mà. No en consta la recepció.',
  ),
};
export const noAnswer = phrase('No answer has been received.', 'No constan alegaciones.', 'No consten al·legacions.');
export const answered = phrase(
  'On {time} the contractor answered: "{text}"',
  'El {time} el contratista alegó: «{text}»',
  'El {time} el contractista va al·legar: «{text}»',
);
export const proposal = phrase(
  'It is proposed that a penalty of {amount:money} be imposed on the contractor ({supplier}) after it has been heard, and deducted from the payments due to it.',
  'Se propone imponer al contratista ({supplier}), previa audiencia, una penalidad de {amount:money} y deducirla de los pagos que le correspondan.',
  'Es proposa imposar al contractista ({supplier}), amb audiència prèvia, una penalitat de {amount:money} i deduir-la dels pagaments que li corresponguin.',
);
export const stillRunning = phrase(
  'The breach goes on, so this is the amount accrued so far.',
  'El incumplimiento continúa, por lo que este es el importe devengado hasta ahora.',
  'L’incompliment continua, de manera que aquest és l’import meritat fins ara.',
);
export const DECIDED = {
  confirmed: phrase(
    'Confirmed on {time} by {by}. Reason: {reason}',
    'Confirmada el {time} por {by}. Motivo: {reason}',
    'Confirmada el {time} per {by}. Motiu: {reason}',
  ),
  waived: phrase(
    'Waived on {time} by {by}. Reason: {reason}',
    'Condonada el {time} por {by}. Motivo: {reason}',
    'Condonada el {time} per {by}. Motiu: {reason}',
  ),
};
export const withdrawn = phrase(
  'The proposal has been withdrawn, and nothing is deducted.',
  'La propuesta se ha retirado y no se deduce nada.',
  'La proposta s’ha retirat i no es dedueix res.',
);

export const annex = phrase('Annex: technical evidence', 'Anexo: justificación técnica', 'Annex: justificació tècnica');
export const annexIntro = phrase(
  'The records on which the facts rest, as the system stored them. Times are those of {timezone}.',
  'Registros en que se basan los hechos, tal como los guardó el sistema. Las horas son las de {timezone}.',
  'Registres en què es basen els fets, tal com els va desar el sistema. Les hores són les de {timezone}.',
);
export const ANNEX = {
  notices: phrase('Notices to the contractor', 'Avisos al contratista', 'Avisos al contractista'),
  level: phrase('Measured level', 'Nivel medido', 'Nivell mesurat'),
  deliveries: phrase('Time of each delivery', 'Hora de cada entrega', 'Hora de cada lliurament'),
  history: phrase('Record of events', 'Registro de actuaciones', 'Registre d’actuacions'),
};
export const PURPOSES: Record<OrderPurpose, () => Text> = {
  order: phrase('The order', 'El pedido', 'La comanda'),
  escalation: phrase('The order is made urgent', 'El pedido pasa a urgente', 'La comanda passa a urgent'),
  amendment: phrase('A change to the order', 'Modificación del pedido', 'Modificació de la comanda'),
  cancellation: phrase('Cancellation', 'Anulación', 'Anul·lació'),
  reinstatement: phrase('The order stands again', 'El pedido vuelve a estar vigente', 'La comanda torna a ser vigent'),
  relaxation: phrase(
    'The order is no longer urgent',
    'El pedido deja de ser urgente',
    'La comanda deixa de ser urgent',
  ),
  revision: phrase('The deadline is revised', 'Revisión del plazo', 'Revisió del termini'),
  objection: phrase('The answer to a delivery note', 'Respuesta a un albarán', 'Resposta a un albarà'),
  reminder: phrase('Reminder', 'Recordatorio', 'Recordatori'),
  overdue: phrase('The deadline has passed', 'Plazo vencido', 'Termini vençut'),
  enquiry: phrase('Has it been delivered?', 'Consulta sobre la entrega', 'Consulta sobre el lliurament'),
  emergency: phrase('To the 24-hour contact', 'Al contacto de 24 horas', 'Al contacte de 24 hores'),
};
export const NOTICE = {
  purpose: phrase('Message', 'Mensaje', 'Missatge'),
  other: phrase('Other message', 'Otra comunicación', 'Una altra comunicació'),
  accepted: phrase('Accepted by the server', 'Aceptado por el servidor', 'Acceptat pel servidor'),
  to: phrase('Channel and recipients', 'Canal y destinatarios', 'Canal i destinataris'),
  answer: phrase("The server's reply", 'Respuesta del servidor', 'Resposta del servidor'),
  fingerprint: phrase('Fingerprint (SHA-256)', 'Huella del mensaje (SHA-256)', 'Empremta (SHA-256)'),
  email: phrase('E-mail', 'Correo electrónico', 'Correu electrònic'),
};

export const objected = phrase(
  'The site objected to delivery note {note}, of {time}, and {quantity} is counted for it.',
  'El centro puso reparos al albarán {note}, de {time}, por el que se cuentan {quantity}.',
  'El centre va posar objeccions a l’albarà {note}, de {time}, pel qual es compten {quantity}.',
);

export const excusedLater = phrase(
  'No delay is counted from {from} to {until}, which is excused: {reason}',
  'No se cuenta demora del {from} al {until}, tiempo que está justificado: {reason}',
  'No es compta demora del {from} al {until}, temps que està justificat: {reason}',
);
