import type { PlanRow, PlanStatus } from '../core/model/plan.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatNumber, type Language, phrase, type Text } from '../core/text.ts';
import { DAY, WEEKDAYS } from '../core/time.ts';

export const planTitle = phrase('Delivery plan', 'Plan de entregas', 'Pla de lliuraments');
export const sheetTitle = phrase('Deliveries on {day:day}', 'Entregas del {day:day}', 'Lliuraments del {day:day}');
export const noStops = phrase(
  'Nothing is planned for this day.',
  'No hay nada previsto para este día.',
  'No hi ha res previst per a aquest dia.',
);
export const notAnOrder = phrase(
  'A line with no order number is a forecast, not an order.',
  'Una línea sin número de pedido es una previsión, no un pedido.',
  'Una línia sense número de comanda és una previsió, no una comanda.',
);
export const window = phrase(
  'From {earliest:day} to {latest:day}',
  'Del {earliest:day} al {latest:day}',
  'Del {earliest:day} al {latest:day}',
);
export const trip = phrase(
  'Trip {number}: {truck}, {load} of {capacity} {unit}',
  'Viaje {number}: {truck}, {load} de {capacity} {unit}',
  'Viatge {number}: {truck}, {load} de {capacity} {unit}',
);
export const extraTrip = phrase(
  'Trip {number}, with no truck free: {load} {unit}',
  'Viaje {number}, sin camión libre: {load} {unit}',
  'Viatge {number}, sense camió lliure: {load} {unit}',
);
export const straightKm = phrase('{km} km in straight lines', '{km} km en línea recta', '{km} km en línia recta');
export const withNoTrip = phrase('Other deliveries', 'Otras entregas', 'Altres lliuraments');
export const afterHours = phrase(
  'May arrive after hours',
  'Puede llegar fuera de horario',
  'Pot arribar fora d’horari',
);
export const overloaded = phrase(
  'This is more than the trucks of {supplier} can carry in a day.',
  'Es más de lo que los camiones de {supplier} pueden llevar en un día.',
  'És més del que els camions de {supplier} poden portar en un dia.',
);
export const total = phrase('Total', 'Total', 'Total');
export const place = phrase('Tank and address', 'Depósito y dirección', 'Dipòsit i adreça');
export const load = phrase('Load', 'Carga', 'Càrrega');
export const order = phrase('Order', 'Pedido', 'Comanda');
export const unloading = phrase('Unloading', 'Descarga', 'Descàrrega');
export const contact = phrase('Contact and access', 'Contacto y acceso', 'Contacte i accés');
export const delivered = phrase('Delivered, time', 'Entregado, hora', 'Lliurat, hora');

export const STATUS: Record<PlanStatus, () => Text> = {
  late: phrase('Late', 'Con retraso', 'Amb retard'),
  unconfirmed: phrase('Past its deadline', 'Plazo vencido', 'Termini vençut'),
  urgent: phrase('Urgent', 'Urgente', 'Urgent'),
  ordered: phrase('Ordered', 'Pedido', 'Demanat'),
  forecast: phrase('Forecast', 'Previsión', 'Previsió'),
  optional: phrase('Can wait', 'Puede esperar', 'Pot esperar'),
};

// 1970-01-05 was a Monday.
const FIRST_MONDAY = 4 * DAY;

export const quantityIn = (quantity: number, unit: string, language: Language): string =>
  `${formatNumber(quantity, language, 3)} ${unitLabel(unit)}`;

/** Null where a truck may come at any time. */
export function hoursIn({ days, from, to }: PlanRow['unloading'], language: Language): string | null {
  const names = new Intl.DateTimeFormat(language, { weekday: 'short', timeZone: 'UTC' });
  const weekdays = days.map((day) => names.format(FIRST_MONDAY + WEEKDAYS.indexOf(day) * DAY));
  const allDay = from === '00:00' && to === '24:00';
  const parts = [days.length < WEEKDAYS.length && weekdays.join(', '), !allDay && `${from}–${to}`];
  return parts.filter(Boolean).join('; ') || null;
}

/** Joins what is there, one part a line. */
export const lines = (...parts: (string | null | undefined | false)[]): string => parts.filter(Boolean).join('\n');
