import type { OrderPurpose } from '../core/model/orders.ts';
import { type Phrase, phrase } from '../core/text.ts';

export const SUBJECTS: Record<OrderPurpose, Phrase<{ title: string; place: string }>> = {
  order: phrase('{title}: {place}', '{title}: {place}', '{title}: {place}'),
  escalation: phrase('Now urgent. {title}: {place}', 'Ahora urgente. {title}: {place}', 'Ara urgent. {title}: {place}'),
  amendment: phrase(
    'New quantity. {title}: {place}',
    'Nueva cantidad. {title}: {place}',
    'Nova quantitat. {title}: {place}',
  ),
  enquiry: phrase(
    'Has it been delivered? {title}: {place}',
    '¿Se ha entregado? {title}: {place}',
    'S’ha lliurat? {title}: {place}',
  ),
  reminder: phrase('Reminder. {title}: {place}', 'Recordatorio. {title}: {place}', 'Recordatori. {title}: {place}'),
  overdue: phrase('Overdue. {title}: {place}', 'Plazo vencido. {title}: {place}', 'Termini vençut. {title}: {place}'),
  emergency: phrase(
    'Not acknowledged. {title}: {place}',
    'Sin confirmar. {title}: {place}',
    'Sense confirmar. {title}: {place}',
  ),
  cancellation: phrase('Cancelled. {title}: {place}', 'Anulado. {title}: {place}', 'Anul·lada. {title}: {place}'),
  reinstatement: phrase(
    'It stands again. {title}: {place}',
    'Vuelve a estar vigente. {title}: {place}',
    'Torna a ser vigent. {title}: {place}',
  ),
  relaxation: phrase(
    'No longer urgent. {title}: {place}',
    'Ya no es urgente. {title}: {place}',
    'Ja no és urgent. {title}: {place}',
  ),
  revision: phrase(
    'Deadline revised. {title}: {place}',
    'Plazo revisado. {title}: {place}',
    'Termini revisat. {title}: {place}',
  ),
  objection: phrase(
    'About your delivery note. {title}: {place}',
    'Sobre su albarán. {title}: {place}',
    'Sobre el vostre albarà. {title}: {place}',
  ),
};

export const OPENINGS: Record<OrderPurpose, Phrase> = {
  order: phrase(
    'Please deliver the following.',
    'Les rogamos que entreguen lo siguiente.',
    'Us demanem que lliureu el següent.',
  ),
  escalation: phrase(
    'This order has become urgent. It is the same order, with the deadline below.',
    'Este pedido ha pasado a ser urgente. Es el mismo pedido, con el plazo indicado.',
    'Aquesta comanda ha passat a ser urgent. És la mateixa comanda, amb el termini indicat.',
  ),
  amendment: phrase(
    'The quantity of this order has changed. It is the same order, with the same deadline: please bring one load, of the quantity below.',
    'La cantidad de este pedido ha cambiado. Es el mismo pedido, con el mismo plazo: traigan una sola carga, por la cantidad indicada.',
    'La quantitat d’aquesta comanda ha canviat. És la mateixa comanda, amb el mateix termini: porteu una sola càrrega, per la quantitat indicada.',
  ),
  enquiry: phrase(
    'We cannot tell whether this order has been delivered. If it has, please enter its delivery note. If it has not, it still stands: please tell us when you will come.',
    'No podemos saber si este pedido se ha entregado. Si es así, introduzcan el albarán. Si no, sigue en pie: indíquennos cuándo vendrán.',
    'No podem saber si aquesta comanda s’ha lliurat. Si és així, introduïu-ne l’albarà. Si no, continua vigent: digueu-nos quan vindreu.',
  ),
  reminder: phrase(
    'This order is due soon, and no delivery is on record yet.',
    'Este pedido vence pronto y aún no consta su entrega.',
    'Aquesta comanda venç aviat i encara no en consta el lliurament.',
  ),
  overdue: phrase(
    'The deadline of this order has passed with no delivery on record.',
    'El plazo de este pedido ha vencido sin que conste la entrega.',
    'El termini d’aquesta comanda ha vençut sense que en consti el lliurament.',
  ),
  emergency: phrase(
    'This urgent order has not been acknowledged, so it is sent to your 24-hour contact.',
    'Este pedido urgente no se ha confirmado, por lo que se envía a su contacto de 24 horas.',
    'Aquesta comanda urgent no s’ha confirmat, i per això s’envia al vostre contacte de 24 hores.',
  ),
  cancellation: phrase(
    'This order is cancelled. Please do not deliver it.',
    'Este pedido queda anulado. No lo entreguen.',
    'Aquesta comanda queda anul·lada. No la lliureu.',
  ),
  reinstatement: phrase(
    'This order was cancelled by mistake, and stands again. Please bring one load, of the quantity and by the deadline below.',
    'Este pedido se anuló por error y vuelve a estar vigente. Traigan una sola carga, por la cantidad y en el plazo indicados.',
    'Aquesta comanda es va anul·lar per error i torna a ser vigent. Porteu una sola càrrega, per la quantitat i en el termini indicats.',
  ),
  relaxation: phrase(
    'This order is no longer urgent: the ordinary deadline counts.',
    'Este pedido ya no es urgente: cuenta el plazo ordinario.',
    'Aquesta comanda ja no és urgent: compta el termini ordinari.',
  ),
  revision: phrase(
    'The time allowed for this order has been revised. The deadline, and any period that is excused, are given below.',
    'Se ha revisado el tiempo concedido para este pedido. Más abajo figuran el plazo y los periodos justificados, si los hay.',
    'S’ha revisat el temps concedit per a aquesta comanda. Més avall consten el termini i els períodes justificats, si n’hi ha.',
  ),
  objection: phrase(
    'The site has answered a delivery note of this order.',
    'El centro ha respondido a un albarán de este pedido.',
    'El centre ha respost a un albarà d’aquesta comanda.',
  ),
};

export const restCancelled = phrase(
  'The rest of this order is cancelled. Please do not deliver it.',
  'El resto de este pedido queda anulado. No lo entreguen.',
  'La resta d’aquesta comanda queda anul·lada. No la lliureu.',
);
export const replacedBy = phrase(
  'Order {number} takes its place.',
  'Lo sustituye el pedido {number}.',
  'La substitueix la comanda {number}.',
);
export const becauseOf = phrase('The reason: {reason}.', 'Motivo: {reason}.', 'Motiu: {reason}.');
export const ifAlreadyDelivered = phrase(
  'If you have already delivered it, enter its delivery note at the link below.',
  'Si ya lo han entregado, registren el albarán en el enlace de abajo.',
  'Si ja l’heu lliurada, registreu-ne l’albarà a l’enllaç de sota.',
);
export const replacesOrder = phrase(
  'It replaces order {number}: nothing more is to be delivered for that one.',
  'Sustituye al pedido {number}, del que ya no hay que entregar nada.',
  'Substitueix la comanda {number}, de la qual ja no cal lliurar res.',
);
export const replacesLoad = phrase(
  'It replaces the load of order {number}, which was sent back.',
  'Sustituye la carga del pedido {number}, que fue rechazada.',
  'Substitueix la càrrega de la comanda {number}, que va ser rebutjada.',
);
export const firstAskedFor = phrase(
  'The quantity below replaces the {quantity:exact} {unit} first asked for.',
  'La cantidad indicada sustituye a la que se pidió al principio ({quantity:exact} {unit}).',
  'La quantitat indicada substitueix la que es va demanar al principi ({quantity:exact} {unit}).',
);

export const stillWanted = phrase(
  'The order stands, for the quantity below.',
  'El pedido sigue en pie, por la cantidad indicada.',
  'La comanda continua vigent, per la quantitat indicada.',
);
export const nothingMoreWanted = phrase(
  'The order is closed, and nothing more is to be delivered for it.',
  'El pedido está cerrado y no hay que entregar nada más.',
  'La comanda està tancada i no cal lliurar res més.',
);
export const periodExcused = phrase(
  'Excused from {from:time} to {to:time}: {reason}',
  'Justificado del {from:time} al {to:time}: {reason}',
  'Justificat del {from:time} al {to:time}: {reason}',
);
export const noteObjected = phrase(
  'It objects to note {number}: {remark}',
  'Pone reparos al albarán {number}: {remark}',
  'Posa objeccions a l’albarà {number}: {remark}',
);
export const siteCounted = phrase(
  'It says that {quantity:exact} {unit} came.',
  'Indica que llegaron {quantity:exact} {unit}.',
  'Indica que van arribar {quantity:exact} {unit}.',
);
export const objectionLifted = phrase(
  'It no longer objects to note {number}, and has accepted it.',
  'Retira sus reparos al albarán {number} y lo acepta.',
  'Retira les objeccions a l’albarà {number} i l’accepta.',
);
export const noteVoided = phrase(
  'Note {number} is void: {remark}',
  'El albarán {number} queda anulado: {remark}',
  'L’albarà {number} queda anul·lat: {remark}',
);
