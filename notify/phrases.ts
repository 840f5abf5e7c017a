import { phrase } from '../core/text.ts';

export const failed = phrase(
  'The notice of order {number} could not be sent by {channel} ({cause}). It is being retried; phone the supplier if it is pressing.',
  'No se pudo enviar el aviso del pedido {number} por {channel} ({cause}). Se reintenta; llame al proveedor si corre prisa.',
  'No s’ha pogut enviar l’avís de la comanda {number} per {channel} ({cause}). Es torna a provar; truqueu al proveïdor si corre pressa.',
);
export const alertsFailing = phrase(
  'Alerts cannot be sent by e-mail ({cause}).',
  'No se pueden enviar las alertas por correo ({cause}).',
  'No es poden enviar les alertes per correu ({cause}).',
);
export const sent = phrase(
  'Sent to {to} ({channel}): "{subject}".',
  'Enviado a {to} ({channel}): «{subject}».',
  'Enviat a {to} ({channel}): «{subject}».',
);
export const manyAlerts = phrase(
  '{count:exact} new alerts',
  '{count:exact} alertas nuevas',
  '{count:exact} alertes noves',
);
export const askedToWait = phrase(
  'the receiver asked to wait until {until:time}',
  'el destinatario ha pedido esperar hasta el {until:time}',
  'el destinatari ha demanat esperar fins al {until:time}',
);
export const recipientRefused = phrase(
  'Messages are not reaching {address} ({answer}). Check the address.',
  'Los mensajes no llegan a {address} ({answer}). Compruebe la dirección.',
  'Els missatges no arriben a {address} ({answer}). Comproveu l’adreça.',
);
export const webhookGone = phrase(
  'The webhook at {host} has asked for no more messages (HTTP 410), so none is sent to it. Give it a new address or secret in the config, or remove it.',
  'El webhook de {host} ha pedido no recibir más mensajes (HTTP 410), así que no se le envía ninguno. Póngale otra dirección u otro secreto en la configuración, o quítelo.',
  'El webhook de {host} ha demanat no rebre més missatges (HTTP 410), i per això no se n’hi envia cap. Poseu-hi una altra adreça o un altre secret a la configuració, o traieu-lo.',
);
export const deviceGone = phrase(
  'The phone of {name} no longer takes notifications. They can be turned on again from that phone, under "My notifications".',
  'El teléfono de {name} ya no recibe notificaciones. Se pueden volver a activar desde ese teléfono, en «Mis avisos».',
  'El telèfon de {name} ja no rep notificacions. Es poden tornar a activar des d’aquell telèfon, a «Els meus avisos».',
);

export const orders = phrase('{count:exact} orders', '{count:exact} pedidos', '{count:exact} comandes');
export const ordersSomeUrgent = phrase(
  '{count:exact} orders, {urgent:plural:# urgent|# urgent}',
  '{count:exact} pedidos, {urgent:plural:# urgente|# urgentes}',
  '{count:exact} comandes, {urgent:plural:# urgent|# urgents}',
);
export const jointOpening = phrase(
  'This message is about {count:exact} orders. Each follows below in full.',
  'Este mensaje trata de {count:exact} pedidos. Cada uno figura completo más abajo.',
  'Aquest missatge tracta de {count:exact} comandes. Cadascuna consta sencera més avall.',
);
export const acknowledgeTogether = phrase(
  'To acknowledge them together:',
  'Para confirmarlos a la vez:',
  'Per confirmar-les alhora:',
);
export const partOfJointMail = phrase(
  '[This order’s part of a message about {count:exact} orders]',
  '[Parte de este pedido en un mensaje sobre {count:exact} pedidos]',
  '[Part d’aquesta comanda en un missatge sobre {count:exact} comandes]',
);

export const stillOpen = phrase('Still open. {alert}', 'Sigue abierta. {alert}', 'Continua oberta. {alert}');
export const manyStillOpen = phrase(
  '{count:exact} alerts are still open',
  '{count:exact} alertas siguen abiertas',
  '{count:exact} alertes continuen obertes',
);
export const morningDigest = phrase(
  'This morning: {count:plural:# open alert|# open alerts}',
  'Esta mañana: {count:plural:# alerta abierta|# alertas abiertas}',
  'Aquest matí: {count:plural:# alerta oberta|# alertes obertes}',
);
export const heatAtRisk = phrase('Heating at risk', 'Calefacción en riesgo', 'Calefacció en risc');
export const repeatsUntilAcknowledged = phrase(
  'Heating is at risk, so this is repeated until somebody acknowledges it:',
  'La calefacción está en riesgo, así que este aviso se repite hasta que alguien lo marque como visto:',
  'La calefacció està en risc, i per això aquest avís es repeteix fins que algú el marqui com a vist:',
);
export const allAlerts = phrase('All alerts:', 'Todas las alertas:', 'Totes les alertes:');
export const andMore = phrase('And {count:exact} more.', 'Y {count:exact} más.', 'I {count:exact} més.');
export const acknowledge = phrase('Acknowledge', 'Visto', 'Vist');
export const testHeadline = phrase('Test message', 'Mensaje de prueba', 'Missatge de prova');
export const testMessage = phrase(
  'This is a test. Alerts will reach you in the same way.',
  'Esto es una prueba. Las alertas le llegarán del mismo modo.',
  'Això és una prova. Les alertes us arribaran de la mateixa manera.',
);
export const alertAcknowledged = phrase(
  'Alert acknowledged: {text}',
  'Alerta reconocida: {text}',
  'Alerta reconeguda: {text}',
);
export const dryInDays = phrase(
  'It may now run dry in {days:days}.',
  'Ahora podría vaciarse en {days:days}.',
  'Ara es podria buidar en {days:days}.',
);
export const dryToday = phrase(
  'It may now run dry within a day.',
  'Ahora podría vaciarse en menos de un día.',
  'Ara es podria buidar en menys d’un dia.',
);
