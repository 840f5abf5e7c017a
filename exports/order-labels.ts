import { phrase } from '../core/text.ts';

export const received = phrase('Already delivered', 'Ya entregado', 'Ja lliurat');
export const neededBy = phrase('Now needed by', 'Se necesita antes del', 'Es necessita abans del');
export const replaces = phrase('Replaces', 'Sustituye a', 'Substitueix');
export const contact = phrase('Contact', 'Contacto', 'Contacte');
export const access = phrase('Access', 'Acceso', 'Accés');
export const bookedFor = phrase(
  'Booked for (it fits from that day)',
  'Día reservado (cabe desde ese día)',
  'Dia reservat (hi cap des d’aquell dia)',
);
