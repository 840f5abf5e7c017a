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
