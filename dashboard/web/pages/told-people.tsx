import type { VNode } from 'preact';
import { TURNS } from '../../../core/model/people.ts';
import type { UserView } from '../../routes/accounts.ts';
import type { Wire } from '../../wire.ts';
import { send, useApi } from '../api.ts';
import { state } from '../state.ts';
import { Action } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Callout, Card } from '../ui/parts.tsx';
import { Loading } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { choiceFields, contactFrom, emailField, languageField, phoneField } from './contact-fields.ts';

type User = Wire<UserView>;

function describeContact({ contact, devices, wokenInTurn }: User): string {
  const ways = [contact.email, contact.phone, devices > 0 && t('push.devices', { count: devices })].filter(Boolean);
  if (ways.length === 0 || contact.severity === 'none') return t('notify.notTold');
  return [...ways, ...(wokenInTurn === null ? [] : [t('notify.wokenInTurn', { turn: wokenInTurn })])].join(' · ');
}

function ContactAction({ user, path }: { user: User; path: string }): VNode {
  const { contact } = user;
  const turnField: Field = {
    name: 'turn',
    label: t('notify.turn'),
    hint: t('notify.turnHint'),
    optional: true,
    value: contact.turn,
    options: [['', t('notify.turnByRole')], ...TURNS.map((turn): [string, string] => [String(turn), String(turn)])],
  };
  const fields = [
    emailField(contact),
    phoneField(contact),
    languageField(contact.language ?? state.session?.language),
    ...choiceFields(contact),
    ...(user.role === 'viewer' ? [] : [turnField]),
  ];
  const submit = (values: Values): Promise<unknown> => send(path, { contact: contactFrom(fields, values) }, 'PUT');
  return (
    <Action
      label={t('notify.setUp')}
      look="quiet"
      intro={user.name}
      fields={fields}
      submit={submit}
      done={t('did.contact', { name: user.name })}
    />
  );
}

/** The order in which users are woken, and how each is reached. */
export function ToldPeople(): VNode {
  const inTurn = (a: User, b: User): number =>
    (a.wokenInTurn ?? TURNS.length + 1) - (b.wokenInTurn ?? TURNS.length + 1);
  const accounts = (
    <a class="button quiet" href="#/accounts">
      {t('accounts')}
    </a>
  );
  return (
    <Card title={t('told.people')} actions={accounts}>
      <Loading of={useApi<UserView[]>('/users')}>
        {(users) => (
          <>
            {users.every(({ wokenInTurn }) => wokenInTurn === null) && (
              <Callout tone="warn">{t('notify.nobodyOnCall')}</Callout>
            )}
            <ul class="list">
              {users.toSorted(inTurn).map((user) => (
                <li key={user.name}>
                  <div class="grow">
                    <strong>{user.name}</strong> <span class="soft small">{t(`role.${user.role}`)}</span>
                    <div class="soft small">{describeContact(user)}</div>
                  </div>
                  <ContactAction user={user} path={`/users/${encodeURIComponent(user.name)}`} />
                </li>
              ))}
            </ul>
          </>
        )}
      </Loading>
    </Card>
  );
}
