import { phrase } from '../../core/text.ts';

export const booked = phrase(
  'Booked from the delivery plan by {actor} for {day:day}.',
  'Reservado en el plan de entregas por {actor} para el {day:day}.',
  'Reservat al pla de lliuraments per {actor} per al {day:day}.',
);
export const notInContract = phrase(
  'The contract does not allow refills without notice.',
  'El contrato no permite reponer sin aviso.',
  'El contracte no permet reomplir sense avís.',
);
export const townOrders = phrase(
  'The buyer decides each order for this tank.',
  'El comprador decide cada pedido de este depósito.',
  'El comprador decideix cada comanda d’aquest dipòsit.',
);
export const alreadyOrdered = phrase(
  'It already has an order, open or waiting for approval.',
  'Ya tiene un pedido, en curso o pendiente de aprobación.',
  'Ja té una comanda, en curs o pendent d’aprovació.',
);
export const paused = phrase(
  'The buyer has paused deliveries to it.',
  'El comprador ha pausado sus entregas.',
  'El comprador n’ha posat en pausa els lliuraments.',
);
export const justClosed = phrase(
  'Its last order was only just delivered or cancelled. It can be booked from {until:time}.',
  'Su último pedido acaba de entregarse o anularse. Se podrá reservar a partir del {until:time}.',
  'L’última comanda s’acaba de lliurar o d’anul·lar. Es podrà reservar a partir del {until:time}.',
);
export const notCovered = phrase(
  'It is not under this contract on {day:day}.',
  'No está incluido en este contrato el {day:day}.',
  'No està inclòs en aquest contracte el {day:day}.',
);
export const levelNotKnown = phrase(
  'Its level is not known just now, so neither is the room.',
  'Ahora no se conoce su nivel y, por tanto, tampoco el espacio libre.',
  'Ara no se’n coneix el nivell i, per tant, tampoc l’espai lliure.',
);
export const noUnloading = phrase(
  'The site does not unload on {day:day}, or its hours are over.',
  'El centro no admite descargas el {day:day}, o su horario ya ha terminado.',
  'El centre no admet descàrregues el {day:day}, o l’horari ja s’ha acabat.',
);
export const tooFull = phrase(
  'No worthwhile load fits in the coming weeks.',
  'En las próximas semanas no cabe una carga que compense el viaje.',
  'Les properes setmanes no hi cap una càrrega que compensi el viatge.',
);
export const tooEarly = phrase(
  'No worthwhile load fits before {day:day}.',
  'No cabe una carga que compense el viaje antes del {day:day}.',
  'No hi cap una càrrega que compensi el viatge abans del {day:day}.',
);
export const notBefore = phrase(
  'Its order cannot be delivered before {day:day}.',
  'Su pedido no puede entregarse antes del {day:day}.',
  'La seva comanda no es pot lliurar abans del {day:day}.',
);
export const tooLate = phrase(
  'Its last safe day is {day:day}.',
  'Su último día seguro es el {day:day}.',
  'El seu últim dia segur és el {day:day}.',
);
// The amounts are the buyer's business, and a supplier reads this.
export const overBudget = phrase(
  'It would pass the budget, so the buyer must order it.',
  'Superaría el presupuesto, así que debe pedirlo el comprador.',
  'Superaria el pressupost, de manera que l’ha de demanar el comprador.',
);
export const nothingBooked = phrase('Nothing was booked.', 'No se ha reservado nada.', 'No s’ha reservat res.');
export const refusedFor = phrase('{name}: {reason}', '{name}: {reason}', '{name}: {reason}');
export const dayOutOfReach = phrase(
  'Choose a day from {from:day} to {to:day}.',
  'Elija un día entre el {from:day} y el {to:day}.',
  'Trieu un dia entre el {from:day} i el {to:day}.',
);

export const topUp = phrase(
  'Topped up on the trip of order {number}: it would have needed its own by {orderBy:day}.',
  'Se rellena en el viaje del pedido {number}: habría necesitado uno propio antes del {orderBy:day}.',
  'S’omple en el viatge de la comanda {number}: n’hauria necessitat un de propi abans del {orderBy:day}.',
);
export const notRebookable = phrase(
  'Only a booking that is still to come, and has not become urgent, can be moved or undone.',
  'Solo puede cambiarse o anularse una reserva que aún no ha vencido ni ha pasado a ser urgente.',
  'Només es pot canviar o anul·lar una reserva que encara no ha vençut ni ha passat a ser urgent.',
);
export const neededByNow = phrase(
  'The tank needs this load by now. The booking can be moved within its safe days, but not undone.',
  'El depósito ya necesita esta carga. La reserva puede cambiarse dentro de los días seguros, pero no anularse.',
  'El dipòsit ja necessita aquesta càrrega. La reserva es pot canviar dins dels dies segurs, però no anul·lar.',
);
export const undone = phrase(
  '{actor} undid the booking.',
  '{actor} anuló la reserva.',
  '{actor} va anul·lar la reserva.',
);
export const moved = phrase(
  '{actor} moved the booking to {day:day}.',
  '{actor} cambió la reserva al {day:day}.',
  '{actor} va canviar la reserva al {day:day}.',
);
export const fitsOn = phrase(
  'This is what fits on {day:day}, when the truck is to come.',
  'Es lo que cabe el {day:day}, cuando vendrá el camión.',
  'És el que hi cap el {day:day}, quan vindrà el camió.',
);
