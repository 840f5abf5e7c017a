import { phrase } from '../core/text.ts';

export const stillOwed = phrase(
  'Due {due:deadline}, and still not delivered on {until:time}: {late:span} late so far.',
  'Vencía el {due:deadline} y el {until:time} seguía sin entregarse: {late:span} de retraso hasta ahora.',
  'Vencia el {due:deadline} i el {until:time} encara no s’havia lliurat: {late:span} de retard fins ara.',
);
export const owedWhenClosed = phrase(
  'Due {due:deadline}, and still not delivered in full on {until:time}: {late:span} late.',
  'Vencía el {due:deadline} y el {until:time} seguía sin entregarse por completo: {late:span} de retraso.',
  'Vencia el {due:deadline} i el {until:time} encara no s’havia lliurat del tot: {late:span} de retard.',
);
export const afterRejection = phrase(
  'The first load was sent back, and no good one had come by the first deadline, {due:deadline}.',
  'La primera carga se rechazó y al vencer el primer plazo, el {due:deadline}, no había llegado ninguna válida.',
  'La primera càrrega es va rebutjar i en vèncer el primer termini, el {due:deadline}, no n’havia arribat cap de vàlida.',
);
export const chargedElsewhere = phrase(
  'Less {amount:exact} € for time that is already charged on another late order.',
  'Menos {amount:exact} € por el tiempo que ya se imputa a otro pedido retrasado.',
  'Menys {amount:exact} € pel temps que ja s’imputa a una altra comanda endarrerida.',
);
export const chargedOnce = phrase(
  'Also late in this time, which is charged once: {numbers}.',
  'También con retraso en este tiempo, que se penaliza una sola vez: {numbers}.',
  'També amb retard en aquest temps, que es penalitza una sola vegada: {numbers}.',
);
export const bookedDay = phrase(
  'The supplier booked {day:day}, so it is due at the end of that day.',
  'El proveedor reservó el {day:day}, así que vence al final de ese día.',
  'El proveïdor va reservar el {day:day}, així que venç al final d’aquell dia.',
);
export const shortNotice = phrase(
  'Warning: the same day leaves only {left:span} to deliver.',
  'Atención: el mismo día solo deja {left:span} para entregar.',
  'Atenció: el mateix dia només deixa {left:span} per lliurar.',
);

export const asTold = phrase(
  'The supplier had been told {due:deadline}, so that is the deadline.',
  'Al proveedor se le había comunicado el {due:deadline}, así que ese es el plazo.',
  'Al proveïdor se li havia comunicat el {due:deadline}, així que aquest és el termini.',
);
export const lessExcused = phrase(
  'Of that time, {excused:span} is excused (LCSP 195.2) and is not charged.',
  'De ese tiempo, no se penaliza lo justificado (LCSP 195.2): {excused:span}.',
  'D’aquest temps, no es penalitza el que està justificat (LCSP 195.2): {excused:span}.',
);
