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
