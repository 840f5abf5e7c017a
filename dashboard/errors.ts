import type { FastifyError, FastifyInstance, FastifyRequest } from 'fastify';
import { type ErrorCode, invalid, messageOf, Refusal } from '../core/errors.ts';
import { languageOf, MEGABYTE } from './api.ts';
import * as say from './phrases.ts';
import type { Services } from './services.ts';

const STATUS: Record<ErrorCode, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
  unavailable: 503,
};

function refusalFor(error: FastifyError, request: FastifyRequest): Refusal | null {
  if ((error as Error) instanceof Refusal) return error as Error as Refusal;
  if (error.validation)
    return invalid(
      error.validation
        .map(
          ({ instancePath, message }) =>
            `${instancePath.slice(1).replaceAll('/', '.') || error.validationContext}: ${message}`,
        )
        .join('; '),
    );
  if (error.statusCode === 413)
    return new Refusal('too-large', say.bodyTooLarge({ megabytes: request.routeOptions.bodyLimit / MEGABYTE }));
  if (error.statusCode && error.statusCode < 500) return invalid(error.message);
  return /disk|I\/O|readonly|locked/i.test(error.message)
    ? new Refusal('unavailable', say.cannotStore({ cause: error.message }))
    : null;
}

/** Every error leaves as `{error: {code, message}}`. */
export function answerErrors(app: FastifyInstance, services: Services): void {
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const refusal = refusalFor(error, request);
    // The route's pattern is logged, never its URL, which may hold an order link's secret.
    if (!refusal)
      services.context.log.warn(
        `${request.method} ${request.routeOptions.url} failed: ${error.stack ?? messageOf(error)}`,
      );
    const message = (refusal?.text ?? say.internal())[languageOf(request, services)];
    reply.removeHeader('content-disposition');
    return reply
      .status(refusal ? STATUS[refusal.code] : 500)
      .type('application/json')
      .send({ error: { code: refusal?.code ?? 'internal', message } });
  });
  app.setNotFoundHandler(() => {
    throw new Refusal('not-found', 'There is no such page or route.');
  });
}
