import type {} from '@fastify/cookie';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Refusal } from '../core/errors.ts';
import { sameSecret } from '../core/secrets.ts';
import { csrfTokenOf, type Logins } from './accounts/logins.ts';
import { allows, type Who } from './accounts/roles.ts';
import { keepWithinLimits } from './limited-routes.ts';
import * as say from './phrases.ts';

export const LOGIN_COOKIE = 'silowatch_login';

function identify(request: FastifyRequest, logins: Logins): void {
  const token = /^Bearer\s+(.+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const login = request.cookies[LOGIN_COOKIE];
  const lookUp = (): Who | null => (token ? logins.byToken(token) : login ? logins.byCookie(login) : null) ?? null;
  request.who = lookUp();
  request.isStillLetIn = () => lookUp() !== null;
  if (!request.who)
    throw token ? logins.refuse(request.ip, say.signInFirst()) : new Refusal('unauthenticated', say.signInFirst());
  // A browser sends the cookie by itself, so a change must also carry what only our own page can know.
  const changes = request.method !== 'GET' && request.method !== 'HEAD';
  if (!token && changes && !sameSecret(String(request.headers['x-csrf-token']), csrfTokenOf(login ?? '')))
    throw new Refusal('forbidden', say.staleForm());
}

/** Checks every request against its route's rule before the body is read. A route with no rule stops the start. */
export function guardRoutes(app: FastifyInstance, logins: Logins): void {
  app.decorateRequest('who', null);
  app.decorateRequest('isStillLetIn', null);
  app.addHook('onRoute', ({ config, method, url }) => {
    if (!config?.access) throw new Error(`${method} ${url} does not say who may use it`);
  });
  app.addHook('onRequest', async (request) => {
    const access = request.routeOptions.config.access ?? (request.url.startsWith('/api/') ? 'people' : 'public');
    if (access === 'public' || access === 'link') return;
    identify(request, logins);
    if (!request.who || !allows(access, request.who)) throw new Refusal('forbidden', say.notAllowed());
    if (request.who.limits) keepWithinLimits(logins.context, request.who, request);
  });
}
