import type { DeliveryState } from '../core/model/deliveries.ts';
import type { Text } from '../core/template.ts';
import { phrase } from '../core/text.ts';

export const deliveredAt = phrase('Delivered', 'Fecha y hora de entrega', 'Data i hora del lliurament');
export const noOrder = phrase(
  'None: a refill without notice',
  'Ninguno: reposición sin aviso',
  'Cap: reposició sense avís',
);
export const levelAfter = phrase('Level after the load', 'Nivel tras la descarga', 'Nivell després de la descàrrega');
export const full = phrase('Filled to the top', 'Lleno hasta arriba', 'Ple fins a dalt');
export const mean = phrase('mean {mean} %', 'media {mean} %', 'mitjana {mean} %');
export const files = phrase('Attached', 'Documentos adjuntos', 'Documents adjunts');
export const load = phrase('The load', 'La carga', 'La càrrega');
export const reception = phrase('Reception', 'Recepción', 'Recepció');
export const forSupplier = phrase('For the supplier', 'Por el proveedor', 'Pel proveïdor');
export const receivedBy = phrase('Received by', 'Recibido por', 'Rebut per');
export const signedOnScreen = phrase('Signed on the screen', 'Firmado en la pantalla', 'Signat a la pantalla');
export const remark = phrase('Remark: {remark}', 'Observación: {remark}', 'Observació: {remark}');
export const reallyCame = phrase(
  'The site says that {quantity:exact} {unit} came.',
  'El centro indica que llegaron {quantity:exact} {unit}.',
  'El centre indica que van arribar {quantity:exact} {unit}.',
);

const waiting = phrase(
  'The buyer has not accepted this note yet. A signature shows that the load was taken, and is not its acceptance.',
  'La entidad compradora aún no ha aceptado este albarán. La firma acredita la recepción, no la conformidad.',
  'L’entitat compradora encara no ha acceptat aquest albarà. La signatura acredita la recepció, no la conformitat.',
);
export const STATES: Record<DeliveryState, () => Text> = {
  detected: waiting,
  noted: waiting,
  accepted: phrase(
    'The buyer has accepted this note.',
    'La entidad compradora ha aceptado este albarán.',
    'L’entitat compradora ha acceptat aquest albarà.',
  ),
  objected: phrase(
    'The buyer objects to this note.',
    'La entidad compradora ha puesto un reparo a este albarán.',
    'L’entitat compradora ha fet una objecció a aquest albarà.',
  ),
  rejected: phrase('The load was sent back.', 'La carga fue devuelta.', 'La càrrega es va retornar.'),
  void: phrase('This note is void.', 'Este albarán está anulado.', 'Aquest albarà està anul·lat.'),
};
