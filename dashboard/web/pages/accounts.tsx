import type { VNode } from 'preact';
import { ROLES, type Role, USER_ROLES } from '../../accounts/roles.ts';
import type { LimitChoices, TokenView, UserView } from '../../routes/accounts.ts';
import type { Wire } from '../../wire.ts';
import { send, useApi } from '../api.ts';
import { date } from '../format.ts';
import { state } from '../state.ts';
import { Action, Copyable } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Card } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { emailField } from './contact-fields.ts';

type User = Wire<UserView>;
type Account = User | Wire<TokenView>;

export const newPasswordField = (optional = false): Field => ({
  name: 'password',
  label: t('newPassword'),
  type: 'password',
  autoComplete: 'new-password',
  hint: t('passwordHint'),
  optional,
});

function roleFields(roles: readonly Role[], account?: Account): Field[] {
  const suppliers = (state.session?.suppliers ?? []).map(({ id, name }): [string, string] => [id, name]);
  const offered = roles.filter((role) => role !== 'supplier' || suppliers.length > 0);
  return [
    {
      name: 'role',
      label: t('role'),
      value: account?.role,
      options: offered.map((role) => [role, `${t(`role.${role}`)}: ${t(`may.${role}`)}`]),
    },
    ...(suppliers.length > 0
      ? [
          {
            name: 'supplier',
            label: t('whichSupplier'),
            optional: true,
            value: account?.supplier,
            options: [['', '—'] as [string, string], ...suppliers],
          },
        ]
      : []),
  ];
}

/** An id that has left the config stays on offer, or saving the form would drop it, and might lift the limits. */
function limitFields(choices: LimitChoices, account?: Account): Field[] {
  const offered = (['sites', 'contracts'] as const).map((name): Field => {
    const checked = account?.limits?.[name] ?? [];
    const known = new Map(choices[name].map((choice) => [choice.id, choice.name]));
    const options = [...new Set([...known.keys(), ...checked])].map((id): [string, string] => [
      id,
      known.get(id) ?? id,
    ]);
    return {
      name,
      label: t(`limits.${name}`),
      hint: t(`limits.${name}Hint`),
      type: 'checks',
      optional: true,
      options,
      checked,
    };
  });
  const isWorthAsking = choices.sites.length > 1 || choices.contracts.length > 1 || account?.limits;
  return isWorthAsking ? offered.filter(({ options = [] }) => options.length > 0) : [];
}

function grantFrom(values: Values): object {
  const sites = values.all('sites');
  const contracts = values.all('contracts');
  const limits = sites.length + contracts.length > 0 ? { sites, contracts } : null;
  return { role: values.text('role'), supplier: values.text('supplier'), limits };
}

function describe({ role, supplier, limits, createdAt }: Account, choices: LimitChoices): string {
  const named = (kind: 'sites' | 'contracts'): string[] =>
    (limits?.[kind] ?? []).map((id) => choices[kind].find((choice) => choice.id === id)?.name ?? id);
  const only = limits && t('limits.only', { names: [...named('sites'), ...named('contracts')].join(', ') });
  return [
    t(`role.${role}`),
    state.session?.suppliers.find(({ id }) => id === supplier)?.name ?? supplier,
    only,
    date(createdAt),
  ]
    .filter(Boolean)
    .join(' · ');
}

function AccountRow({ account, choices }: { account: Account; choices: LimitChoices }): VNode {
  const user = 'contact' in account ? account : null;
  const path = `${user ? '/users' : '/tokens'}/${encodeURIComponent(account.name)}`;
  const edit = (values: Values): Promise<unknown> =>
    send(path, { ...grantFrom(values), password: values.raw('password') || undefined }, 'PUT');
  return (
    <li>
      <div class="grow">
        <strong>{account.name}</strong>
        <div class="soft small">{describe(account, choices)}</div>
        <div class="row tight">
          {user && (
            <Action
              label={t('edit')}
              look="quiet"
              intro={user.name}
              fields={[...roleFields(USER_ROLES, user), ...limitFields(choices, user), newPasswordField(true)]}
              submit={edit}
              done={t('did.account', { name: user.name })}
            />
          )}
          <Action
            label={t('remove')}
            look="quiet"
            intro={t(user ? 'removeUserIntro' : 'removeTokenIntro', { name: account.name })}
            submit={() => send(path, {}, 'DELETE')}
            done={t('did.remove', { name: account.name })}
          />
        </div>
      </div>
    </li>
  );
}

function AccountList({
  accounts,
  choices,
  empty,
}: {
  accounts: Account[];
  choices: LimitChoices;
  empty: string;
}): VNode {
  if (accounts.length === 0) return <p class="soft">{empty}</p>;
  return (
    <ul class="list">
      {accounts.map((account) => (
        <AccountRow key={account.name} account={account} choices={choices} />
      ))}
    </ul>
  );
}

const nameField = (): Field => ({ name: 'name', label: t('name') });

function Users({ choices }: { choices: LimitChoices }): VNode {
  const fields = [nameField(), emailField(), ...roleFields(USER_ROLES), ...limitFields(choices), newPasswordField()];
  const add = (values: Values): Promise<unknown> =>
    send('/users', {
      ...grantFrom(values),
      name: values.text('name'),
      password: values.raw('password'),
      contact: { email: values.text('email') },
    });
  return (
    <Card
      title={t('users')}
      actions={<Action label={t('addUser')} icon="plus" fields={fields} submit={add} done={t('did.addUser')} />}
    >
      <Loading of={useApi<UserView[]>('/users')}>
        {(users) => <AccountList accounts={users} choices={choices} empty={t('noUsers')} />}
      </Loading>
      <a class="small" href="#/notifications">
        {t('set.section.told')}
      </a>
    </Card>
  );
}

function Tokens({ choices }: { choices: LimitChoices }): VNode {
  const vesselsField: Field = { name: 'vessels', label: t('onlyVessels'), optional: true };
  const fields = [nameField(), ...roleFields(ROLES), ...limitFields(choices), vesselsField];
  const make = async (values: Values): Promise<VNode> => {
    const { token } = await send<{ token: string }>('/tokens', {
      ...grantFrom(values),
      name: values.text('name'),
      vessels: values.text('vessels')?.split(/[\s,]+/),
    });
    return (
      <>
        <p>{t('tokenShownOnce')}</p>
        <Copyable text={token} />
      </>
    );
  };
  return (
    <Card title={t('tokens')} actions={<Action label={t('addToken')} icon="plus" fields={fields} submit={make} />}>
      <Loading of={useApi<TokenView[]>('/tokens')}>
        {(tokens) => <AccountList accounts={tokens} choices={choices} empty={t('noTokens')} />}
      </Loading>
    </Card>
  );
}

export function Accounts(): VNode {
  return (
    <Page title={t('accounts')}>
      <Loading of={useApi<LimitChoices>('/limits')}>
        {(choices) => (
          <div class="columns">
            <Users choices={choices} />
            <Tokens choices={choices} />
          </div>
        )}
      </Loading>
    </Page>
  );
}
