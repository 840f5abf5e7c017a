import type { FastifyError, FastifyInstance, FastifyRequest, FastifySchemaCompiler } from 'fastify';
import type { z } from 'zod';
import { problemsIn } from '../core/config/problems.ts';
import { type ErrorCode, invalid, messageOf, Refusal } from '../core/errors.ts';
import type { Language, Text } from '../core/template.ts';
import { joinTexts, phrase, untranslated } from '../core/text.ts';
import { languageOf, MEGABYTE } from './api.ts';
import * as say from './phrases.ts';
import type { Services } from './services.ts';

export const STATUS: Record<ErrorCode, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
  unavailable: 503,
};

const noSuchRoute = phrase(
  'There is no such page or route.',
  'No existe esa página o ruta.',
  'No existeix aquesta pàgina o ruta.',
);

/** Checks a part of a request against its schema, and refuses it in the sender's language. */
export const validateRequest: FastifySchemaCompiler<z.ZodType> =
  ({ schema, httpPart = '' }) =>
  (data) => {
    const parsed = schema.safeParse(data);
    if (parsed.success) return { value: parsed.data };
    const fields = problemsIn(schema, data).map(({ path, message }) => ({ path: path.map(String), text: message }));
    const faults = fields.map(({ path, text }) => joinTexts([untranslated(path.join('.') || httpPart), text], ': '));
    return { error: new Refusal('invalid', joinTexts(faults, '; '), { fields }) };
  };

function refusalFor(error: FastifyError, request: FastifyRequest): Refusal | null {
  if ((error as Error) instanceof Refusal) return error as Error as Refusal;
  if (error.statusCode === 413)
    return new Refusal('too-large', say.bodyTooLarge({ megabytes: request.routeOptions.bodyLimit / MEGABYTE }));
  if (error.statusCode && error.statusCode < 500) return invalid(error.message);
  return /disk|I\/O|readonly|locked/i.test(error.message)
    ? new Refusal('unavailable', say.cannotStore({ cause: error.message }))
    : null;
}

/** A reader of files serves the command line too, and names its option in brackets. */
const COMMAND_LINE_OPTION = / \(--[^)]*\)/g;

function answerFor({ code, text, particulars: { fields, missing } }: Refusal, language: Language): object {
  const said = (each: Text): string => each[language].replace(COMMAND_LINE_OPTION, '');
  return {
    code,
    message: said(text),
    fields: fields?.map(({ path, text, choices }) => ({ path, message: said(text), choices })),
    missing,
  };
}

/** Every error leaves as `{error: {code, message}}`, with `fields` where parts of the request are at fault. */
export function answerErrors(app: FastifyInstance, services: Services): void {
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const refusal = refusalFor(error, request);
    // The route's pattern is logged, never its URL, which may hold an order link's secret.
    if (!refusal)
      services.context.log.warn(
        `${request.method} ${request.routeOptions.url} failed: ${error.stack ?? messageOf(error)}`,
      );
    const language = languageOf(request, services);
    reply.removeHeader('content-disposition');
    return reply
      .status(refusal ? STATUS[refusal.code] : 500)
      .type('application/json')
      .send({
        error: refusal ? answerFor(refusal, language) : { code: 'internal', message: say.internal()[language] },
      });
  });
  app.setNotFoundHandler(() => {
    throw new Refusal('not-found', noSuchRoute());
  });
}
