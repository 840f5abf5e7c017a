import { z } from 'zod';
import { contractName } from '../../core/config/model.ts';
import type { Token, User } from '../../core/model/people.ts';
import { isReachable, personOf, turnOf } from '../../notify/audience.ts';
import type { Context } from '../../store/context.ts';
import { Accounts } from '../accounts/accounts.ts';
import { contactSchema } from '../accounts/contacts.ts';
import { siteNames } from '../accounts/grants.ts';
import { ROLES, USER_ROLES } from '../accounts/roles.ts';
import type { Api } from '../api.ts';
import * as wire from '../wire.ts';

export const password = z.string().max(1000);
const named = z.object({ name: z.string() });
const ids = z.array(z.string()).default([]);
const rights = {
  supplier: z.string().nullish(),
  limits: z.strictObject({ sites: ids, contracts: ids }).nullish().describe('Null for the whole installation'),
};
// Other unknown keys are passed over, as they always were. These would make an account that sees everything.
const misplaced = z.never('put it under "limits"').optional();
const newAccount = named.extend({ ...rights, sites: misplaced, contracts: misplaced });

function userView(context: Context, user: User) {
  const person = personOf(context, user);
  const isOnCall = isReachable(person) && user.contact.severity !== 'none';
  return {
    ...user,
    createdAt: wire.dated(user.createdAt),
    devices: person.devices.length,
    /** Null if nothing would wake this user for an alert that threatens heat. */
    wokenInTurn: isOnCall ? turnOf(user) : null,
  };
}

const tokenView = (token: Token) => ({ ...token, createdAt: wire.dated(token.createdAt) });

function limitChoices({ config }: Context) {
  return {
    sites: [...siteNames(config)].map(([id, name]) => ({ id, name })),
    contracts: [...config.contracts.values()].map((contract) => ({ id: contract.id, name: contractName(contract) })),
  };
}

export type UserView = ReturnType<typeof userView>;
export type TokenView = ReturnType<typeof tokenView>;
export type LimitChoices = ReturnType<typeof limitChoices>;

export function accountRoutes(api: Api): void {
  const { context } = api.services;
  const accounts = new Accounts(context);
  const access = 'admins';

  api.route('GET /users', { summary: 'Users', access }, () => accounts.users().map((user) => userView(context, user)));

  const newUser = newAccount.extend({ role: z.enum(USER_ROLES), password, contact: contactSchema.optional() });
  api.route('POST /users', { summary: 'Adds a user', access, body: newUser, status: 201 }, ({ who, body }) =>
    accounts.addUser(body, body.password, who.name),
  );

  const change = z.strictObject({
    ...rights,
    role: z.enum(USER_ROLES).optional(),
    password: password.optional(),
    contact: contactSchema.optional(),
  });
  api.route(
    'PUT /users/:name',
    { summary: "Changes a user's role, limits, contact or password", access, params: named, body: change },
    ({ who, params, body }) => accounts.changeUser(params.name, body, who.name),
  );

  api.route('DELETE /users/:name', { summary: 'Removes a user', access, params: named }, ({ who, params }) =>
    accounts.removeUser(params.name, who.name),
  );

  api.route('GET /tokens', { summary: 'API tokens, without their secrets', access }, () =>
    accounts.tokens().map(tokenView),
  );

  const newToken = newAccount.extend({ role: z.enum(ROLES), vessels: z.array(z.string()).optional() });
  api.route(
    'POST /tokens',
    { summary: 'Makes a token, shown this once', access, body: newToken, status: 201 },
    ({ who, body }) => ({ token: accounts.addToken(body, who.name) }),
  );

  api.route('DELETE /tokens/:name', { summary: 'Revokes a token', access, params: named }, ({ who, params }) =>
    accounts.removeToken(params.name, who.name),
  );

  api.route('GET /limits', { summary: 'The sites and contracts that an account can be limited to', access }, () =>
    limitChoices(context),
  );
}
