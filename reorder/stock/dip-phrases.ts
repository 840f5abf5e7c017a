import { phrase } from '../../core/text.ts';

export const againstSensor = phrase(
  'You entered {dip} {unit}, but the sensor seems to be working and shows {level} {unit}.',
  'Ha anotado {dip} {unit}, pero el sensor parece funcionar y marca {level} {unit}.',
  'Heu anotat {dip} {unit}, però el sensor sembla que funciona i marca {level} {unit}.',
);
export const againstEstimate = phrase(
  'You entered {dip} {unit}, but about {level} {unit} were expected.',
  'Ha anotado {dip} {unit}, pero se esperaban unos {level} {unit}.',
  'Heu anotat {dip} {unit}, però se n’esperaven uns {level} {unit}.',
);
export const orders = phrase(
  'It would set off an order for {quantity} {unit}.',
  'Provocaría un pedido de {quantity} {unit}.',
  'Provocaria una comanda de {quantity} {unit}.',
);
export const ordersUrgently = phrase(
  'It would set off an urgent order for {quantity} {unit}.',
  'Provocaría un pedido urgente de {quantity} {unit}.',
  'Provocaria una comanda urgent de {quantity} {unit}.',
);
export const makesUrgent = phrase(
  'It would make order {number} urgent.',
  'Haría urgente el pedido {number}.',
  'Faria urgent la comanda {number}.',
);
export const endsOrder = phrase(
  'Order {number} would be taken as delivered, cut or withdrawn.',
  'El pedido {number} se daría por entregado, se reduciría o se retiraría.',
  'La comanda {number} es donaria per lliurada, es reduiria o es retiraria.',
);
export const booksDelivery = phrase(
  'It could be taken for a delivery, and would put off the next order.',
  'Podría tomarse por una entrega y retrasaría el próximo pedido.',
  'Es podria prendre per un lliurament i endarreriria la propera comanda.',
);
export const checkIt = phrase(
  'Check the figure and its unit.',
  'Revise la cifra y la unidad.',
  'Reviseu la xifra i la unitat.',
);
