import { phrase } from '../../core/text.ts';

export const orderStaysOpen = phrase(
  'Order {number} for {name} stays open with {supplier}. Cancel it if the truck should not come.',
  'El pedido {number} para {name} sigue abierto con {supplier}. Anúlelo si el camión no debe venir.',
  'La comanda {number} per a {name} continua oberta amb {supplier}. Anul·leu-la si el camió no ha de venir.',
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
