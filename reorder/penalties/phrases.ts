import { phrase } from '../../core/text.ts';

export const proposed = phrase(
  'Penalty of {amount:money} proposed.',
  'Penalidad de {amount:money} propuesta.',
  'Penalitat de {amount:money} proposada.',
);
export const recomputed = phrase(
  'Penalty recomputed from {before:money} to {amount:money}; it awaits a decision.',
  'Penalidad recalculada de {before:money} a {amount:money}; queda pendiente de decisión.',
  'Penalitat recalculada de {before:money} a {amount:money}; queda pendent de decisió.',
);
export const withdrawn = phrase(
  'Penalty of {amount:money} withdrawn: the facts no longer support it.',
  'Penalidad de {amount:money} retirada: los hechos ya no la sustentan.',
  'Penalitat de {amount:money} retirada: els fets ja no la sustenten.',
);
export const lessDecided = phrase(
  'Less {settled:money} already decided for the same breach = {amount:money}.',
  'Menos {settled:money} ya resueltos por el mismo incumplimiento = {amount:money}.',
  'Menys {settled:money} ja resolts pel mateix incompliment = {amount:money}.',
);
export const noLongerSupported = phrase(
  '{amount:money} was confirmed, but the facts now support {supported:money}. The decision stands until a manager revokes it.',
  'Se confirmaron {amount:money}, pero los hechos sustentan ahora {supported:money}. La decisión se mantiene hasta que un responsable la revoque.',
  'Es van confirmar {amount:money}, però ara els fets sustenten {supported:money}. La decisió es manté fins que un responsable la revoqui.',
);

export const notProposed = phrase(
  'Only a proposed penalty can be decided.',
  'Solo se puede decidir una penalidad propuesta.',
  'Només es pot decidir una penalitat proposada.',
);
export const alreadyDecided = phrase(
  'The penalty has been decided, and stays as it is.',
  'La penalidad ya está resuelta y no cambia.',
  'La penalitat ja està resolta i no canvia.',
);
export const notDecided = phrase(
  'The penalty has not been confirmed or waived.',
  'La penalidad no está confirmada ni condonada.',
  'La penalitat no està confirmada ni condonada.',
);
export const amountChanged = phrase(
  'The amount is now {amount:money}. Look at it again.',
  'El importe es ahora {amount:money}. Revíselo.',
  'L’import ara és {amount:money}. Reviseu-lo.',
);
export const nothingToSend = phrase(
  'A penalty that was waived or withdrawn is not sent to the supplier.',
  'Una penalidad condonada o retirada no se envía al proveedor.',
  'Una penalitat condonada o retirada no s’envia al proveïdor.',
);
export const answersClosed = phrase(
  'A penalty can be answered only after it has been sent and before it is decided.',
  'Solo se pueden presentar alegaciones después del envío de la penalidad y antes de su resolución.',
  'Només es poden presentar al·legacions després de l’enviament de la penalitat i abans de la resolució.',
);
export const tooManyAnswers = phrase(
  'A penalty takes at most {count} answers.',
  'Una penalidad admite como máximo {count} alegaciones.',
  'Una penalitat admet com a màxim {count} al·legacions.',
);
export const alreadyRecorded = phrase(
  'This has already been recorded.',
  'Esto ya está registrado.',
  'Això ja està registrat.',
);

export const lateDelivery = phrase(
  'Late delivery of order {number} ({place})',
  'Retraso del pedido {number} ({place})',
  'Retard de la comanda {number} ({place})',
);
export const fossilEstimated = phrase(
  'The litres are estimated from {empty:span} empty at the earlier rate of use; record the real figure on the order.',
  'Los litros se estiman a partir de {empty:span} vacío al ritmo de consumo anterior; anote la cifra real en el pedido.',
  'Els litres s’estimen a partir de {empty:span} buit al ritme de consum anterior; anoteu la xifra real a la comanda.',
);
export const defectTitle = phrase(
  'Uncorrected defect in order {number}: {text}',
  'Defecto sin subsanar en el pedido {number}: {text}',
  'Defecte sense esmenar a la comanda {number}: {text}',
);
export const defectReported = phrase(
  'Defect reported from {time:time}: {text}',
  'Defecto comunicado desde el {time:time}: {text}',
  'Defecte comunicat des del {time:time}: {text}',
);
export const defectCorrected = phrase(
  'Defect corrected on {time:time}.',
  'Defecto subsanado el {time:time}.',
  'Defecte esmenat el {time:time}.',
);

export const DECIDED = {
  confirmed: phrase(
    'Penalty of {amount:money} confirmed: {reason}',
    'Penalidad de {amount:money} confirmada: {reason}',
    'Penalitat de {amount:money} confirmada: {reason}',
  ),
  waived: phrase(
    'Penalty of {amount:money} waived: {reason}',
    'Penalidad de {amount:money} condonada: {reason}',
    'Penalitat de {amount:money} condonada: {reason}',
  ),
};
export const revoked = phrase(
  'The decision on the penalty of {amount:money} was revoked: {reason}',
  'Se revocó la decisión sobre la penalidad de {amount:money}: {reason}',
  'S’ha revocat la decisió sobre la penalitat de {amount:money}: {reason}',
);
