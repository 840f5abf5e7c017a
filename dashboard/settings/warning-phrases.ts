import { phrase } from '../../core/text.ts';

export const orderStaysOpen = phrase(
  '{supplier} still holds order {number} for {name}. Cancel it if the truck should not come.',
  '{supplier} sigue teniendo el pedido {number} para {name}. Anúlelo si el camión no debe venir.',
  '{supplier} encara té la comanda {number} per a {name}. Anul·leu-la si el camió no ha de venir.',
);
export const sameFigure = phrase(
  'This was {value} {was}, and would now mean {value} {unit}.',
  'Esto eran {value} {was}, y ahora serían {value} {unit}.',
  'Això eren {value} {was}, i ara serien {value} {unit}.',
);
export const leavesCaretakers = phrase(
  '{name} goes to another site, so these people will no longer hear of it: {users}.',
  '{name} pasa a otro centro, así que estas personas dejarán de recibir sus avisos: {users}.',
  '{name} passa a un altre centre, i aquestes persones deixaran de rebre’n els avisos: {users}.',
);
export const inherits = phrase(
  '{name} takes over the readings and orders of a vessel that was removed.',
  '{name} recupera las lecturas y los pedidos de un depósito que se quitó.',
  '{name} recupera les lectures i les comandes d’un dipòsit que es va treure.',
);
