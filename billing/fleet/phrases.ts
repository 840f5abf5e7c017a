import { phrase } from '../../core/text.ts';

export const unknownPlate = phrase(
  '{plate} is not in the register.',
  '{plate} no figura en el registro.',
  '{plate} no figura al registre.',
);
export const notValidThen = phrase(
  '{plate} was not authorised on {day:day}.',
  '{plate} no estaba autorizado el {day:day}.',
  '{plate} no estava autoritzat el {day:day}.',
);
export const otherCard = phrase(
  'Card {card} does not belong to {plate}.',
  'La tarjeta {card} no corresponde a {plate}.',
  'La targeta {card} no correspon a {plate}.',
);
export const wrongFuel = phrase(
  '{plate} takes {fuel}, not {product}.',
  '{plate} usa {fuel}, no {product}.',
  '{plate} fa servir {fuel}, no {product}.',
);
export const otherGoods = phrase(
  '"{product}" is not a fuel of this contract.',
  '«{product}» no es un combustible de este contrato.',
  '«{product}» no és un combustible d’aquest contracte.',
);
export const overLimit = phrase(
  '{plate} has taken {litres:exact} L in the period, over its limit of {limit:exact} L.',
  '{plate} lleva {litres:exact} L en el periodo, más que su límite de {limit:exact} L.',
  '{plate} porta {litres:exact} L en el període, més que el seu límit de {limit:exact} L.',
);
export const missingFields = phrase(
  'The ticket lacks: {fields}.',
  'Al tique le falta: {fields}.',
  'Al tiquet li falta: {fields}.',
);
export const TICKET_LABELS = {
  station: { en: 'station', es: 'estación', ca: 'estació' },
  time: { en: 'time', es: 'hora', ca: 'hora' },
  department: { en: 'department', es: 'departamento', ca: 'departament' },
  ticket: { en: 'number', es: 'número', ca: 'número' },
  signed: { en: 'signature', es: 'firma', ca: 'signatura' },
  odometer: { en: 'odometer', es: 'kilómetros', ca: 'quilòmetres' },
};
export const overcharge = phrase(
  'Charged {amount:money} for {litres:exact} L; at the contract price of {price:exact} €/L it is {due:money}.',
  'Se cobraron {amount:money} por {litres:exact} L; al precio del contrato, {price:exact} €/L, son {due:money}.',
  'S’han cobrat {amount:money} per {litres:exact} L; al preu del contracte, {price:exact} €/L, són {due:money}.',
);
export const faultTitle = phrase(
  'Refuelling of {plate} on {time:time}: {what}',
  'Repostaje de {plate} el {time:time}: {what}',
  'Proveïment de {plate} el {time:time}: {what}',
);

export const notAFleet = phrase(
  '"{id}" is not a contract for vehicle fuel.',
  '«{id}» no es un contrato de combustible para vehículos.',
  '«{id}» no és un contracte de combustible per a vehicles.',
);
export const unknownFuel = phrase(
  '"{fuel}" is not one of this contract\'s fuels: {fuels}.',
  '«{fuel}» no es un combustible de este contrato: {fuels}.',
  '«{fuel}» no és un combustible d’aquest contracte: {fuels}.',
);
export const endsBeforeStart = phrase(
  'The last day is before the first.',
  'El último día es anterior al primero.',
  'L’últim dia és anterior al primer.',
);
export const vehicleAdded = phrase(
  '{plate} joins the fleet: {details}.',
  'Alta de {plate}: {details}.',
  'Alta de {plate}: {details}.',
);
export const vehicleChanged = phrase(
  '{plate} changes: {details} (was: {was}).',
  'Cambio en {plate}: {details} (antes: {was}).',
  'Canvi a {plate}: {details} (abans: {was}).',
);
export const vehicleRemoved = phrase(
  '{plate} leaves the fleet (was: {was}).',
  'Baja de {plate} (era: {was}).',
  'Baixa de {plate} (era: {was}).',
);
export const withCard = phrase('card {card}', 'tarjeta {card}', 'targeta {card}');
export const validFrom = phrase('from {day:day}', 'desde el {day:day}', 'des del {day:day}');
export const validUntil = phrase('until {day:day}', 'hasta el {day:day}', 'fins al {day:day}');
export const LIMIT_PER = {
  day: phrase('{litres:exact} L a day', '{litres:exact} L al día', '{litres:exact} L al dia'),
  week: phrase('{litres:exact} L a week', '{litres:exact} L a la semana', '{litres:exact} L a la setmana'),
  month: phrase('{litres:exact} L a month', '{litres:exact} L al mes', '{litres:exact} L al mes'),
  year: phrase('{litres:exact} L a year', '{litres:exact} L al año', '{litres:exact} L a l’any'),
};
export const registerChanged = phrase(
  '{buyer}: changes to the authorised vehicles and cards',
  '{buyer}: cambios en los vehículos y tarjetas autorizados',
  '{buyer}: canvis en els vehicles i les targetes autoritzats',
);
export const applyFromToday = phrase(
  'Please apply these changes from today.',
  'Les rogamos que apliquen estos cambios desde hoy.',
  'Us demanem que apliqueu aquests canvis a partir d’avui.',
);
export const noHeading = phrase(
  'No heading row was found with a date, a plate or card, a product, litres, and an amount or price.',
  'No se ha encontrado una cabecera con fecha, matrícula o tarjeta, producto, litros e importe o precio.',
  'No s’ha trobat cap capçalera amb data, matrícula o targeta, producte, litres i import o preu.',
);
export const noRegisterHeading = phrase(
  'No heading row was found with a plate, a fuel and a department.',
  'No se ha encontrado una cabecera con matrícula, combustible y departamento.',
  'No s’ha trobat cap capçalera amb matrícula, combustible i departament.',
);
export const emptyCell = phrase(
  'Line {line:exact}: "{column}" is empty.',
  'Línea {line:exact}: «{column}» está vacío.',
  'Línia {line:exact}: «{column}» és buit.',
);
export const badCell = phrase(
  'Line {line:exact}: "{value}" is not valid under "{column}".',
  'Línea {line:exact}: «{value}» no es válido en «{column}».',
  'Línia {line:exact}: «{value}» no és vàlid a «{column}».',
);
export const imported = phrase(
  '{count:plural:# refuelling|# refuellings} imported from {name}.',
  '{count:plural:# repostaje importado|# repostajes importados} de {name}.',
  '{count:plural:# proveïment importat|# proveïments importats} de {name}.',
);
export const outsideDates = phrase(
  "{day:day} is outside the contract's dates.",
  'El {day:day} queda fuera de la vigencia del contrato.',
  'El {day:day} queda fora de la vigència del contracte.',
);
export const invoiceFaultTitle = phrase(
  'Invoice for {month}: {count:plural:# line is|# lines are} in breach of the contract.',
  'Factura de {month}: {count:plural:# línea incumple|# líneas incumplen} el contrato.',
  'Factura mensual ({month}): {count:plural:# línia incompleix|# línies incompleixen} el contracte.',
);
export const oneFaultPerInvoice = phrase(
  'A wrong invoice is one fault, however many of its lines are wrong.',
  'Una factura incorrecta es una sola falta, afecte a las líneas que afecte.',
  'Una factura incorrecta és una sola falta, afecti les línies que afecti.',
);
export const moreLines = phrase(
  'And {count:plural:# more line|# more lines}.',
  'Y {count:plural:# línea más|# líneas más}.',
  'I {count:plural:# línia més|# línies més}.',
);
export const cutCard = phrase(
  'The spreadsheet cut the card number to {card}, and its last digits are lost. Format that column as text and enter the numbers again.',
  'La hoja de cálculo ha recortado el número de tarjeta a {card} y se han perdido las últimas cifras. Dé formato de texto a esa columna y vuelva a escribir los números.',
  'El full de càlcul ha retallat el número de targeta a {card} i se n’han perdut les últimes xifres. Doneu format de text a aquesta columna i torneu a escriure els números.',
);
export const onLine = phrase('Line {line:exact}: {what}', 'Línea {line:exact}: {what}', 'Línia {line:exact}: {what}');
export const salesCorrected = phrase(
  '{count:plural:# sale|# sales} corrected.',
  '{count:plural:# repostaje corregido|# repostajes corregidos}.',
  '{count:plural:# proveïment corregit|# proveïments corregits}.',
);
export const importInterrupted = phrase(
  'Another import began meanwhile, and nothing of this list was stored. Import it again.',
  'Mientras tanto empezó otra importación y no se ha guardado nada de este listado. Vuelva a importarlo.',
  'Mentrestant ha començat una altra importació i no s’ha desat res d’aquest llistat. Torneu-lo a importar.',
);
export const importWithdrawn = phrase(
  'The list {name} was withdrawn: {reason}',
  'Se retiró el listado {name}: {reason}',
  'S’ha retirat el llistat {name}: {reason}',
);
export const saleWithdrawn = phrase(
  'The refuelling of {plate} on {time:time} was withdrawn: {reason}',
  'Se retiró el repostaje de {plate} del {time:time}: {reason}',
  'S’ha retirat el proveïment de {plate} del {time:time}: {reason}',
);
export const saleRestored = phrase(
  'The refuelling of {plate} on {time:time} counts again: {reason}',
  'El repostaje de {plate} del {time:time} vuelve a contar: {reason}',
  'El proveïment de {plate} del {time:time} torna a comptar: {reason}',
);
export const alreadyWithdrawn = phrase('It is already withdrawn.', 'Ya se ha retirado.', 'Ja s’ha retirat.');
export const notWithdrawn = phrase('It has not been withdrawn.', 'No se ha retirado.', 'No s’ha retirat.');
export const budgetExceeded = phrase(
  "{contract} has passed the year's budget: {used:money} of {ceiling:money}.",
  '{contract} ha superado el presupuesto del año: {used:money} de {ceiling:money}.',
  '{contract} ha superat el pressupost de l’any: {used:money} de {ceiling:money}.',
);
export const sharedWithOtherLots = phrase(
  'This station’s lists and register also cover a lot that you do not manage.',
  'Los listados y el registro de esta estación abarcan también un lote que usted no gestiona.',
  'Els llistats i el registre d’aquesta estació també inclouen un lot que no gestioneu.',
);
