import { z } from 'zod';
import { seriesInUse } from '../../billing/price-book.ts';
import { sameSecret } from '../../core/secrets.ts';
import { SECOND } from '../../core/time.ts';
import { Accounts } from '../accounts/accounts.ts';
import { csrfTokenOf, LOGIN_LIFE, type Logins } from '../accounts/logins.ts';
import type { Api, Call } from '../api.ts';
import { LOGIN_COOKIE } from '../guard.ts';
import * as say from '../phrases.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { password } from './accounts.ts';
import { NEEDS_SITE } from './deliveries.ts';

/** What the pages need before they can draw: who is there, the service's time, and which sections exist. */
function sessionView({ context, demo }: Services, logins: Logins, login: string | undefined) {
  const { config, clock, alerts, orders, deliveries, penalties } = context;
  const who = (login && logins.byCookie(login)) || null;
  const staff = who !== null && who.role !== 'supplier' && who.role !== 'sensor';
  return {
    who,
    csrf: who && csrfTokenOf(login ?? ''),
    needsSetup: !who && !demo && logins.setupCode() !== null,
    language: config.language,
    demo,
    now: dated(clock.now()),
    timezone: config.timezone,
    organisation: who && (config.organisation?.name ?? null),
    hasVessels: who !== null && config.vessels.size > 0,
    hasContracts: staff && config.contracts.size > 0,
    hasPrices: staff && seriesInUse(config).size > 0,
    suppliers: who?.role === 'admin' ? [...config.suppliers.values()].map(({ id, name }) => ({ id, name })) : [],
    waiting: {
      alerts: staff ? alerts.count("closedAt IS NULL AND doc ->> 'acknowledged' IS NULL") : 0,
      orders: staff ? orders.count("closedAt IS NULL AND state != 'notified'") + deliveries.count(NEEDS_SITE) : 0,
      penalties: staff ? penalties.count("state = 'proposed'") : 0,
    },
  };
}

export type SessionView = ReturnType<typeof sessionView>;

export function sessionRoutes(api: Api, logins: Logins): void {
  const { services } = api;
  const accounts = new Accounts(services.context);
  const signIn = ({ request, reply }: Call, by: { user: string } | { token: string }): SessionView => {
    const login = logins.open(by, request.ip);
    reply.setCookie(LOGIN_COOKIE, login, {
      path: '/',
      httpOnly: true,
      sameSite: 'lax',
      secure: request.protocol === 'https',
      maxAge: LOGIN_LIFE / SECOND,
    });
    return sessionView(services, logins, login);
  };
  const name = z.string().trim().max(200);

  api.route('GET /auth/session', { summary: 'Who is signed in', access: 'public' }, ({ request }) =>
    sessionView(services, logins, request.cookies[LOGIN_COOKIE]),
  );

  api.route(
    'POST /auth/login',
    {
      summary: 'Signs in with a name and password, or with a token as the password',
      access: 'public',
      body: z.strictObject({ name: name.default(''), password }),
    },
    async (call) => {
      const { body, request } = call;
      return signIn(
        call,
        body.name === ''
          ? { token: body.password }
          : { user: await logins.checkPassword(body.name, body.password, request.ip) },
      );
    },
  );

  api.route(
    'POST /auth/setup',
    {
      summary: 'Creates the first admin with the code from the data folder',
      access: 'public',
      body: z.strictObject({ code: name, name, password }),
    },
    async (call) => {
      const { body, request } = call;
      const code = logins.setupCode();
      if (code === null || !sameSecret(body.code, code)) throw logins.refuse(request.ip, say.wrongCode());
      await accounts.addUser({ name: body.name, role: 'admin' }, body.password, body.name, true);
      logins.setupCode();
      return signIn(call, { user: body.name });
    },
  );

  api.route(
    'POST /auth/password',
    { summary: "Changes one's own password", access: 'people', body: z.strictObject({ current: password, password }) },
    async (call) => {
      const user = await logins.checkPassword(call.who.name, call.body.current, call.request.ip);
      await accounts.setPassword(user, call.body.password, user);
      return signIn(call, { user });
    },
  );

  api.route('POST /auth/logout', { summary: 'Signs out', access: 'people' }, ({ request, reply }) => {
    logins.close(request.cookies[LOGIN_COOKIE] ?? '');
    reply.clearCookie(LOGIN_COOKIE, { path: '/' });
  });

  if (!services.demo) return;
  api.route(
    'GET /auth/demo',
    { summary: "The demo's link", access: 'public', query: z.object({ token: z.string() }) },
    (call) => {
      signIn(call, { token: call.query.token });
      return call.reply.redirect('/', 302);
    },
  );
}
