import type { VNode } from 'preact';
import { ROLES, type Role, USER_ROLES } from '../../accounts/roles.ts';
import type { AccountView } from '../../routes/accounts.ts';
import type { Wire } from '../../wire.ts';
import { send, useApi } from '../api.ts';
import { date } from '../format.ts';
import { state } from '../state.ts';
import { Action, Copyable } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Card } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

type Account = Wire<AccountView>;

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

const grantFrom = (values: Values): object => ({ role: values.text('role'), supplier: values.text('supplier') });

function AccountList({ path, empty }: { path: '/users' | '/tokens'; empty: string }): VNode {
  const row = (account: Account): VNode => {
    const { name, role, supplier, createdAt } = account;
    const own = `${path}/${encodeURIComponent(name)}`;
    return (
      <li key={name}>
        <div class="grow">
          <strong>{name}</strong>
          <div class="soft small">{[t(`role.${role}`), supplier, date(createdAt)].filter(Boolean).join(' · ')}</div>
        </div>
        {path === '/users' && (
          <Action
            label={t('edit')}
            look="quiet"
            intro={name}
            fields={[...roleFields(USER_ROLES, account), newPasswordField(true)]}
            submit={(values) =>
              send(own, { ...grantFrom(values), password: values.raw('password') || undefined }, 'PUT')
            }
          />
        )}
        <Action label={t('remove')} look="quiet" intro={name} submit={() => send(own, {}, 'DELETE')} />
      </li>
    );
  };
  return (
    <Loading of={useApi<AccountView[]>(path)}>
      {(accounts) => (accounts.length === 0 ? <p class="soft">{empty}</p> : <ul class="list">{accounts.map(row)}</ul>)}
    </Loading>
  );
}

export function Accounts(): VNode {
  const name: Field = { name: 'name', label: t('name') };
  const addUser = (
    <Action
      label={t('addUser')}
      icon="plus"
      fields={[name, ...roleFields(USER_ROLES), newPasswordField()]}
      submit={(values) =>
        send('/users', { name: values.text('name'), password: values.raw('password'), ...grantFrom(values) })
      }
    />
  );
  const makeToken = async (values: Values): Promise<VNode> => {
    const { token } = await send<{ token: string }>('/tokens', {
      name: values.text('name'),
      vessels: values.text('vessels')?.split(/[\s,]+/),
      ...grantFrom(values),
    });
    return (
      <>
        <p>{t('tokenShownOnce')}</p>
        <Copyable text={token} />
      </>
    );
  };
  const addToken = (
    <Action
      label={t('addToken')}
      icon="plus"
      fields={[name, ...roleFields(ROLES), { name: 'vessels', label: t('onlyVessels'), optional: true }]}
      submit={makeToken}
    />
  );
  return (
    <Page title={t('accounts')}>
      <div class="columns">
        <Card title={t('users')} actions={addUser}>
          <AccountList path="/users" empty={t('noUsers')} />
        </Card>
        <Card title={t('tokens')} actions={addToken}>
          <AccountList path="/tokens" empty={t('noTokens')} />
        </Card>
      </div>
    </Page>
  );
}
