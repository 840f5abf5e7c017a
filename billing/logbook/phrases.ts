import type { LogEntry } from '../../core/model/logbook.ts';
import type { Text } from '../../core/template.ts';
import { phrase } from '../../core/text.ts';

export const RESULTS: Record<LogEntry['result'], Text> = {
  passed: { en: 'passed', es: 'favorable', ca: 'favorable' },
  failed: { en: 'failed', es: 'desfavorable', ca: 'desfavorable' },
  repaired: { en: 'put right', es: 'subsanado', ca: 'esmenat' },
  noted: { en: 'on record', es: 'anotado', ca: 'anotat' },
};
export const described = phrase(
  '{what}, {day:day}, {result}',
  '{what}, {day:day}, {result}',
  '{what}, {day:day}, {result}',
);
export const next = phrase('next on {day:day}', 'próximo el {day:day}', 'següent el {day:day}');
export const entered = phrase('Logbook: {entry}.', 'Libro de registro: {entry}.', 'Llibre de registre: {entry}.');
export const corrected = phrase(
  'Logbook corrected: {entry} (was: {was}).',
  'Libro de registro corregido: {entry} (antes: {was}).',
  'Llibre de registre corregit: {entry} (abans: {was}).',
);
export const withdrawn = phrase(
  'Withdrawn from the logbook: {entry}.',
  'Retirado del libro de registro: {entry}.',
  'Retirat del llibre de registre: {entry}.',
);
export const fallsDue = phrase(
  '{what}: due on {day:day}.',
  '{what}: vence el {day:day}.',
  '{what}: venç el {day:day}.',
);
export const notPutRight = phrase(
  '{what}, of {day:day}: nothing says that it has been put right.',
  '{what}, del {day:day}: no consta que se haya subsanado.',
  '{what}, del {day:day}: no consta que s’hagi esmenat.',
);
export const unknownKind = phrase(
  'The logbook has no such kind of entry. It has: {kinds}.',
  'El libro de registro no tiene ese tipo de anotación. Tiene: {kinds}.',
  'El llibre de registre no té aquest tipus d’anotació. Té: {kinds}.',
);
export const notYet = phrase(
  'That day has not come yet. Enter what is planned as the next due date of an earlier entry.',
  'Ese día aún no ha llegado. Indique lo previsto como próximo vencimiento de una anotación anterior.',
  'Aquest dia encara no ha arribat. Indiqueu el que està previst com a pròxim venciment d’una anotació anterior.',
);
export const dueBeforeDay = phrase(
  "The next due date must be after the entry's own.",
  'El próximo vencimiento debe ser posterior a la fecha de la anotación.',
  'El pròxim venciment ha de ser posterior a la data de l’anotació.',
);
export const badFile = phrase(
  'Only photos and PDFs can be attached, up to {most} for an entry.',
  'Solo se pueden adjuntar fotos y PDF, hasta {most} por anotación.',
  'Només es poden adjuntar fotos i PDF, fins a {most} per anotació.',
);
export const onlyFailed = phrase(
  'A deduction can only be proposed from an entry that failed.',
  'Solo se puede proponer un descuento a partir de una anotación desfavorable.',
  'Només es pot proposar un descompte a partir d’una anotació desfavorable.',
);
export const deduction = phrase(
  'Deduction of {amount:money}: {reason}',
  'Descuento de {amount:money}: {reason}',
  'Descompte de {amount:money}: {reason}',
);
