import { phrase } from '../../core/text.ts';

export const detected = phrase(
  'The level rose by {quantity} {unit}.',
  'El nivel subió {quantity} {unit}.',
  'El nivell ha pujat {quantity} {unit}.',
);
export const riseGone = phrase(
  'The rise in level turned out to be false.',
  'La subida de nivel resultó ser falsa.',
  'La pujada de nivell ha resultat falsa.',
);
export const noted = phrase(
  'Delivery note {number}: {quantity:exact} {unit} on {time:time}.',
  'Albarán {number}: {quantity:exact} {unit} el {time:time}.',
  'Albarà {number}: {quantity:exact} {unit} el {time:time}.',
);
export const corrected = phrase(
  'Note {number} corrected to {quantity:exact} {unit} on {time:time}: {reason}',
  'Albarán {number} corregido a {quantity:exact} {unit} el {time:time}: {reason}',
  'Albarà {number} corregit a {quantity:exact} {unit} el {time:time}: {reason}',
);
export const DECIDED = {
  accepted: phrase(
    'The site accepted the delivery. {remark}',
    'El centro aceptó la entrega. {remark}',
    'El centre ha acceptat el lliurament. {remark}',
  ),
  objected: phrase(
    'The site objected: {remark}',
    'El centro puso reparos: {remark}',
    'El centre hi ha posat objeccions: {remark}',
  ),
  rejected: phrase(
    'The site sent the load back: {remark}',
    'El centro rechazó la carga: {remark}',
    'El centre ha rebutjat la càrrega: {remark}',
  ),
  void: phrase(
    'The delivery was voided: {remark}',
    'Se anuló la entrega: {remark}',
    'S’ha anul·lat el lliurament: {remark}',
  ),
};
export const attached = phrase('{kind} attached: {name}', '{kind} adjunto: {name}', '{kind} adjunt: {name}');

export const unordered = phrase(
  'No order was open for this delivery.',
  'No había ningún pedido abierto para esta entrega.',
  'No hi havia cap comanda oberta per a aquest lliurament.',
);
export const differsFromOrder = phrase(
  '{delivered:exact} {unit} delivered against {ordered:exact} {unit} ordered.',
  '{delivered:exact} {unit} entregados frente a {ordered:exact} {unit} pedidos.',
  'S’han lliurat {delivered:exact} {unit} i se n’havien demanat {ordered:exact} {unit}.',
);
export const differsFromSensor = phrase(
  'The note says {noted:exact} {unit}, but the sensor measured {measured} {unit} (tolerance {tolerance} {unit}).',
  'El albarán dice {noted:exact} {unit}, pero el sensor midió {measured} {unit} (tolerancia {tolerance} {unit}).',
  'L’albarà diu {noted:exact} {unit}, però el sensor ha mesurat {measured} {unit} (tolerància {tolerance} {unit}).',
);
export const unseen = phrase(
  'The sensor saw no rise for this note.',
  'El sensor no vio ninguna subida para este albarán.',
  'El sensor no ha vist cap pujada per a aquest albarà.',
);
export const lacksAttachment = phrase('Missing: {kind}.', 'Falta: {kind}.', 'Falta: {kind}.');

export const duplicateNote = phrase(
  'Note {number} has already been entered.',
  'El albarán {number} ya está registrado.',
  'L’albarà {number} ja està registrat.',
);
export const tooMuch = phrase(
  '{quantity:exact} {unit} is more than the vessel can hold.',
  '{quantity:exact} {unit} es más de lo que cabe en el depósito.',
  '{quantity:exact} {unit} és més del que cap al dipòsit.',
);
export const needsNote = phrase(
  'Enter the delivery note first.',
  'Introduzca primero el albarán.',
  'Introduïu primer l’albarà.',
);
export const needsRemark = phrase('Give the reason.', 'Indique el motivo.', 'Indiqueu el motiu.');
export const cannotDecide = phrase(
  'The delivery does not allow this in its present state.',
  'La entrega no lo permite en su estado actual.',
  'El lliurament no ho permet en el seu estat actual.',
);
export const badAttachment = phrase(
  'Attach a JPEG, PNG, WebP, HEIC or PDF file.',
  'Adjunte un archivo JPEG, PNG, WebP, HEIC o PDF.',
  'Adjunteu un fitxer JPEG, PNG, WebP, HEIC o PDF.',
);
export const tooManyAttachments = phrase(
  'A delivery takes at most {count} files.',
  'Una entrega admite como máximo {count} archivos.',
  'Un lliurament admet com a màxim {count} fitxers.',
);
export const oversized = phrase(
  '{quantity:exact} {unit} is more than the vessel holds. Correct the note, or give a reason to accept it.',
  '{quantity:exact} {unit} es más de lo que cabe en el depósito. Corrija el albarán o indique un motivo para aceptarlo.',
  '{quantity:exact} {unit} és més del que cap al dipòsit. Corregiu l’albarà o indiqueu un motiu per acceptar-lo.',
);
export const oversizedNeedsReason = phrase(
  'The note is for more than the vessel holds. Say why it is right, in the remark, or have it corrected.',
  'El albarán supera lo que cabe en el depósito. Explique en la observación por qué es correcto, o pida que se corrija.',
  'L’albarà supera el que cap al dipòsit. Expliqueu a l’observació per què és correcte, o demaneu que es corregeixi.',
);
export const onlySiteCorrects = phrase(
  'Only the site can correct this note now.',
  'Ahora solo el centro puede corregir este albarán.',
  'Ara només el centre pot corregir aquest albarà.',
);
export const tipped = phrase(
  'The load was refused, but the sensor saw it go in. It must be taken out before its replacement will fit.',
  'La carga se rechazó, pero el sensor la vio entrar. Hay que retirarla para que quepa la de sustitución.',
  'La càrrega es va rebutjar, però el sensor l’ha vista entrar. Cal retirar-la perquè hi càpiga la de substitució.',
);
export const belongsToSuccessor = phrase(
  'By then order {number} had been replaced by order {successor}. Enter the note there.',
  'Para entonces el pedido {successor} ya había sustituido al {number}. Registre el albarán en el nuevo.',
  'Aleshores la comanda {successor} ja havia substituït la {number}. Registreu l’albarà a la nova.',
);

export const repeats = phrase(
  'This looks like the same load as note {number}, of {quantity:exact} {unit} on {time:time}, so it is not counted. Void one of the two, or accept this one if it is another load.',
  'Parece la misma carga que el albarán {number}, de {quantity:exact} {unit} el {time:time}, así que no se cuenta. Anule uno de los dos, o acepte este si es otra carga.',
  'Sembla la mateixa càrrega que l’albarà {number}, de {quantity:exact} {unit} el {time:time}, així que no es compta. Anul·leu-ne un dels dos, o accepteu aquest si és una altra càrrega.',
);
export const repeatNeedsReason = phrase(
  'This looks like the same load as note {number}. Say in the remark why it is another, or void one of the two.',
  'Parece la misma carga que el albarán {number}. Explique en la observación por qué es otra, o anule uno de los dos.',
  'Sembla la mateixa càrrega que l’albarà {number}. Expliqueu a l’observació per què n’és una altra, o anul·leu-ne un dels dos.',
);
export const reallyCame = phrase(
  'What really came: {quantity:exact} {unit}.',
  'Lo que llegó en realidad: {quantity:exact} {unit}.',
  'El que va arribar de debò: {quantity:exact} {unit}.',
);
export const countIsForObjection = phrase(
  'What really came goes with an objection. To accept another quantity, correct the note.',
  'Lo que llegó en realidad se indica al poner reparos. Para aceptar otra cantidad, corrija el albarán.',
  'El que va arribar de debò s’indica en posar objeccions. Per acceptar una altra quantitat, corregiu l’albarà.',
);
export const withdrawn = phrase(
  'The supplier withdrew note {number}: {remark}',
  'El proveedor retiró el albarán {number}: {remark}',
  'El proveïdor ha retirat l’albarà {number}: {remark}',
);
export const joinedNote = phrase(
  'This rise is the load of note {number}, as now corrected.',
  'Esta subida es la carga del albarán {number}, tras su corrección.',
  'Aquesta pujada és la càrrega de l’albarà {number}, un cop corregit.',
);
export const levelOverCapacity = phrase(
  'The level after the load, {level} {unit}, is more than the {capacity} {unit} that fit.',
  'El nivel tras la descarga, {level} {unit}, supera los {capacity} {unit} que caben.',
  'El nivell després de la descàrrega, {level} {unit}, supera els {capacity} {unit} que hi caben.',
);
export const needsOwnLook = phrase(
  'It has a doubt or an objection, so it must be decided by itself.',
  'Tiene una duda o un reparo, así que debe decidirse por separado.',
  'Té un dubte o una objecció, i s’ha de decidir per separat.',
);
export const changedSinceSigned = phrase(
  'The receiver signed for {signed:exact} {unit}, and the note was changed afterwards.',
  'Quien recibió la carga firmó por {signed:exact} {unit}, y el albarán se modificó después.',
  'Qui va rebre la càrrega va signar per {signed:exact} {unit}, i l’albarà es va modificar després.',
);
export const lacksField = phrase(
  'The note does not give: {field}.',
  'El albarán no indica: {field}.',
  'L’albarà no indica: {field}.',
);
