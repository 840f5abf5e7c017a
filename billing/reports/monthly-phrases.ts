import { phrase } from '../../core/text.ts';

export const subject = phrase(
  '[silowatch] {contract}: the service in {month}',
  '[silowatch] {contract}: el servicio en {month}',
  '[silowatch] {contract}: el servei durant {month}',
);
export const stocked = phrase(
  'At least {days:days} of fuel were in stock for {count} of the {of} hours that are known.',
  'Hubo existencias para al menos {days:days} durante {count} de las {of} horas de las que hay datos.',
  'Hi va haver existències per a almenys {days:days} durant {count} de les {of} hores de què hi ha dades.',
);
export const stockUnknown = phrase(
  'Nothing is known of the stock in that month.',
  'No hay datos de las existencias de ese mes.',
  'No hi ha dades de les existències d’aquell mes.',
);
export const uptime = phrase(
  'The sensor or meter worked for {count} of {of} hours.',
  'El sensor o contador funcionó {count} de {of} horas.',
  'El sensor o comptador va funcionar {count} de {of} hores.',
);
export const spells = phrase('Under {days:days}:', 'Por debajo de {days:days}:', 'Per sota de {days:days}:');
export const spell = phrase(
  '- {name}: from {from:time} to {to:time} ({length:span})',
  '- {name}: del {from:time} al {to:time} ({length:span})',
  '- {name}: del {from:time} al {to:time} ({length:span})',
);
export const loads = phrase('Loads:', 'Cargas:', 'Càrregues:');
export const noLoads = phrase('No load was noted.', 'No se registró ninguna carga.', 'No es va registrar cap càrrega.');
export const load = phrase(
  '- {name}, {time:time}: {quantity} {unit}, note {number}',
  '- {name}, {time:time}: {quantity} {unit}, albarán {number}',
  '- {name}, {time:time}: {quantity} {unit}, albarà {number}',
);
export const late = phrase(
  'Late, or sent back: {count:plural:# order|# orders}.',
  'Con retraso o devueltos: {count:plural:# pedido|# pedidos}.',
  'Amb retard o retornades: {count:plural:# comanda|# comandes}.',
);
export const toAccept = phrase(
  '{count:plural:# delivery waits|# deliveries wait} for you. Nothing is billed until you accept its note: {link}',
  'Tiene {count:plural:# entrega pendiente|# entregas pendientes}. No se factura nada hasta que acepte su albarán: {link}',
  'Teniu {count:plural:# lliurament pendent|# lliuraments pendents}. No es factura res fins que n’accepteu l’albarà: {link}',
);
export const nothingToDo = phrase('You need do nothing.', 'No tiene que hacer nada.', 'No heu de fer res.');
export const report = phrase('The full report: {link}', 'El informe completo: {link}', 'L’informe complet: {link}');
