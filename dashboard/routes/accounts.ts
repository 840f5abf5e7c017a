import { z } from 'zod';
import { SYSTEM } from '../../store/ledger.ts';
import { type Account, Accounts } from '../accounts/accounts.ts';
import { ROLES, USER_ROLES } from '../accounts/roles.ts';
import { type Api, paged } from '../api.ts';
import { eventView } from '../views/orders.ts';
import * as wire from '../wire.ts';

export const password = z.string().max(1000);
const named = z.object({ name: z.string() });
const supplier = z.string().nullish();

const accountView = <T extends Account>(account: T) => ({ ...account, createdAt: wire.dated(account.createdAt) });
export type AccountView = ReturnType<typeof accountView<Account>>;

export function accountRoutes(api: Api): void {
  const { context } = api.services;
  const accounts = new Accounts(context);
  const access = 'admins';

  api.route('GET /users', { summary: 'Users', access }, () => accounts.users().map(accountView));

  api.route(
    'POST /users',
    {
      summary: 'Adds a user',
      access,
      body: named.extend({ role: z.enum(USER_ROLES), supplier, password }),
      status: 201,
    },
    ({ who, body }) => accounts.addUser(body, body.password, who.name),
  );

  const change = z.strictObject({ role: z.enum(USER_ROLES).optional(), supplier, password: password.optional() });
  api.route(
    'PUT /users/:name',
    { summary: "Changes a user's role or password", access, params: named, body: change },
    async ({ who, params: { name }, body }) => {
      if (body.password !== undefined) await accounts.setPassword(name, body.password, who.name);
      if (body.role) accounts.setRole({ name, role: body.role, supplier: body.supplier }, who.name);
    },
  );

  api.route('DELETE /users/:name', { summary: 'Removes a user', access, params: named }, ({ who, params }) =>
    accounts.removeUser(params.name, who.name),
  );

  api.route('GET /tokens', { summary: 'API tokens, without their secrets', access }, () =>
    accounts.tokens().map(accountView),
  );

  api.route(
    'POST /tokens',
    {
      summary: 'Makes a token, shown this once',
      access,
      body: named.extend({ role: z.enum(ROLES), supplier, vessels: z.array(z.string()).optional() }),
      status: 201,
    },
    ({ who, body }) => ({
      token: accounts.addToken(body, who.name),
    }),
  );

  api.route('DELETE /tokens/:name', { summary: 'Revokes a token', access, params: named }, ({ who, params }) =>
    accounts.removeToken(params.name, who.name),
  );

  api.route(
    'GET /audit',
    {
      summary: 'Who did what, newest first',
      access: 'managers',
      query: z.object({ actor: z.string().optional(), by: z.literal('people').optional(), ...wire.paging }),
    },
    (call) =>
      paged(
        call,
        context.ledger.page(
          { 'actor = ?': call.query.actor, 'actor != ?': call.query.by && SYSTEM },
          'id DESC',
          call.query,
        ),
        (event) => ({
          ...eventView(event),
          order: context.orders.get(event.order ?? 0)?.number ?? null,
        }),
      ),
  );
}
