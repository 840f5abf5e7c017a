import { phrase } from '../core/text.ts';

export const closedOn = phrase('Closed on {time} by {by}', 'Cerrada el {time} por {by}', 'Tancada el {time} per {by}');
export const draft = phrase(
  'Draft of {time}: the month is open and the figures may still change',
  'Borrador del {time}: el mes está abierto y las cifras aún pueden cambiar',
  'Esborrany del {time}: el mes és obert i les xifres encara poden canviar',
);
export const carried = phrase(
  '{supplier} owes {amount:money}, which will be taken off the next statement.',
  'Queda un saldo de {amount:money} a cargo de {supplier}, que se descontará de la próxima liquidación.',
  'Queda un saldo de {amount:money} a càrrec del contractista ({supplier}), que es descomptarà de la propera liquidació.',
);
export const nothingSupplied = phrase(
  'There is nothing to bill for this month.',
  'No hay nada que liquidar en este mes.',
  'No hi ha res a liquidar aquest mes.',
);
export const withVat = phrase('with VAT', 'IVA incluido', 'IVA inclòs');
export const withoutVat = phrase('without VAT', 'sin IVA', 'sense IVA');
export const budget = phrase(
  'Budget for {years}: {used:money} used of {ceiling:money}, {side}.',
  'Presupuesto del periodo {years}: consumidos {used:money} de {ceiling:money}, {side}.',
  'Pressupost del període {years}: consumits {used:money} de {ceiling:money}, {side}.',
);
export const projected = phrase(
  'The whole period is expected to take {amount:money}.',
  'Se prevé un gasto de {amount:money} en todo el periodo.',
  'Es preveu una despesa de {amount:money} en tot el període.',
);
export const discountNote = phrase(
  'The discount is already taken off the unit price.',
  'El descuento ya está aplicado en el precio unitario.',
  'El descompte ja està aplicat al preu unitari.',
);
export const provisionalNote = phrase(
  '* Provisional price. The difference from the published one is settled in a later statement.',
  '* Precio provisional. La diferencia con el publicado se regulariza en una liquidación posterior.',
  '* Preu provisional. La diferència amb el publicat es regularitza en una liquidació posterior.',
);
