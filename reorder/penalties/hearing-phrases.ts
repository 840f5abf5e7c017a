import { phrase } from '../../core/text.ts';

export const proposalSubject = phrase(
  'Proposed penalty. {title}',
  'Propuesta de penalidad. {title}',
  'Proposta de penalitat. {title}',
);
export const outcomeSubject = phrase(
  'Decision on a penalty. {title}',
  'Resolución de penalidad. {title}',
  'Resolució de penalitat. {title}',
);
export const proposal = phrase(
  'A penalty of {amount:money} has been proposed, and is not yet decided. Its subject: {title}',
  'Se ha propuesto una penalidad de {amount:money}, pendiente de resolución. Asunto: {title}',
  'S’ha proposat una penalitat de {amount:money}, pendent de resolució. Assumpte: {title}',
);
export const imposed = phrase(
  'A penalty of {amount:money} has been confirmed. Its subject: {title}',
  'Se ha confirmado una penalidad de {amount:money}. Asunto: {title}',
  'S’ha confirmat una penalitat de {amount:money}. Assumpte: {title}',
);
export const stillGrowing = phrase(
  'The breach goes on, so the amount may still grow.',
  'El incumplimiento continúa, por lo que el importe aún puede aumentar.',
  'L’incompliment continua, de manera que l’import encara pot augmentar.',
);
export const answerAt = phrase(
  'You can see the evidence, and answer before the decision, here:\n{link}',
  'Pueden consultar las pruebas y presentar alegaciones antes de la resolución aquí:\n{link}',
  'Podeu consultar les proves i presentar al·legacions abans de la resolució aquí:\n{link}',
);
export const seeAt = phrase(
  'You can see the evidence here:\n{link}',
  'Pueden consultar las pruebas aquí:\n{link}',
  'Podeu consultar les proves aquí:\n{link}',
);
export const sent = phrase(
  'Penalty of {amount:money} opened to {supplier}, with a mail waiting to go.',
  'Penalidad de {amount:money} puesta a disposición de {supplier}, con un correo pendiente de envío.',
  'Penalitat de {amount:money} posada a disposició de {supplier}, amb un correu pendent d’enviament.',
);
export const shown = phrase(
  'Penalty of {amount:money} opened to {supplier}, with a link to pass on by hand.',
  'Penalidad de {amount:money} puesta a disposición de {supplier}, con un enlace para entregar a mano.',
  'Penalitat de {amount:money} posada a disposició de {supplier}, amb un enllaç per lliurar a mà.',
);
export const answered = phrase(
  'The supplier answered: {text}',
  'El proveedor alega: {text}',
  'El proveïdor al·lega: {text}',
);
export const noSupplier = phrase(
  'The supplier of this penalty is no longer in the settings.',
  'El proveedor de esta penalidad ya no figura en la configuración.',
  'El proveïdor d’aquesta penalitat ja no figura a la configuració.',
);
