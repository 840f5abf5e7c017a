import { z } from 'zod';
import { seriesInUse } from '../../billing/prices/price-book.ts';
import { VERSION } from '../../core/package.ts';
import { sameSecret } from '../../core/secrets.ts';
import { SECOND } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { Accounts } from '../accounts/accounts.ts';
import { csrfTokenOf, LOGIN_LIFE, type Logins } from '../accounts/logins.ts';
import { allows, type Who } from '../accounts/roles.ts';
import type { Api, Call } from '../api.ts';
import { LOGIN_COOKIE } from '../guard.ts';
import * as say from '../phrases.ts';
import { contractsFor, reachOf, vesselsFor } from '../scope.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { password } from './accounts.ts';

/** The numbers beside the menu's entries. */
function waitingFor(context: Context, who: Who) {
  const { alerts, orders, deliveries, penalties } = context;
  if (who.role === 'supplier')
    return { alerts: alerts.unacknowledgedCount(reachOf(context, who)), orders: 0, penalties: 0 };
  return {
    alerts: alerts.unacknowledgedCount(reachOf(context, who)),
    orders: orders.countWaiting(who.limits) + deliveries.countPending(who.limits),
    penalties: penalties.countProposed(who.limits),
  };
}

/** What the pages need before they can draw: who is there, the service's time, and which sections exist. */
function sessionView({ context, demo, configStatus }: Services, logins: Logins, login: string | undefined) {
  const { config, clock } = context;
  const who = (login && logins.byCookie(login)) || null;
  const staff = who !== null && allows('staff', who);
  const hasContracts = staff && contractsFor(context, who).length > 0;
  return {
    who,
    csrf: who && csrfTokenOf(login ?? ''),
    needsSetup: !who && !demo && logins.setupCode() !== null,
    language: config.language,
    demo,
    version: who && VERSION,
    now: dated(clock.now()),
    timezone: config.timezone,
    organisation: who && (config.organisation?.name ?? null),
    hasVessels: who !== null && (who.limits ? vesselsFor(context, who).length : config.vessels.size) > 0,
    hasContracts,
    /** Somebody who is limited to a site has its orders and penalties, though not its contract. */
    hasOrders: hasContracts || (staff && vesselsFor(context, who).some(({ contract }) => contract !== undefined)),
    hasPrices: hasContracts && seriesInUse(config).size > 0,
    configFaulty: who !== null && allows('operators', who) && !who.limits && configStatus.errors.length > 0,
    suppliers: who?.role === 'admin' ? [...config.suppliers.values()].map(({ id, name }) => ({ id, name })) : [],
    waiting: who && allows('staffAndKeepers', who) ? waitingFor(context, who) : { alerts: 0, orders: 0, penalties: 0 },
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
      await accounts.changeUser(user, { password: call.body.password }, user);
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
