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
export const registered = phrase(
  '{plate} saved in the register.',
  '{plate} guardado en el registro.',
  '{plate} desat al registre.',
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
