import type { VNode } from 'preact';
import type { Change, Entry } from '../../../../core/config/editing/data.ts';
import type { Trial } from '../../../settings/trials.ts';
import type { Wire } from '../../../wire.ts';
import { send } from '../../api.ts';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { type Option, Select, Tiles } from '../kit/choices.tsx';
import { type Draft, entryIn, textIn, useDraft, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { FileButton } from '../kit/file-button.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { TestButton } from '../kit/test-button.tsx';

const HOSTS: Record<string, string> = { microsoft: 'smtp.office365.com', google: 'smtp.gmail.com' };
const SECURITIES = ['auto', 'starttls', 'tls', 'none'] as const;
const GOOGLE_METHODS = ['password', 'serviceAccount', 'refreshToken'] as const;
const ADDRESS = /[^\s<>]+@[^\s<>]+/;

function mailDraft(mail: Entry): Entry {
  const oauth2 = entryIn(mail.oauth2);
  const provider = textIn(oauth2.provider) || (mail.host === HOSTS.google ? 'google' : 'other');
  const googleMethod = GOOGLE_METHODS.find((key) => key in oauth2) ?? 'password';
  return { mail, provider, googleMethod };
}

/** With only the keys of the chosen way of signing in. */
function mailFrom(draft: Draft): Entry {
  const { oauth2: written, password, ...mail } = draft.entry('mail');
  const provider = draft.text('provider');
  if (provider === 'other') return { ...mail, password: mail.username ? password : undefined };
  const { tenant, clientId, clientSecret, refreshToken, serviceAccount, privateKey, tokenUrl } = entryIn(written);
  const ownHost = textIn(entryIn(written).provider) === provider ? mail.host : undefined;
  const username = mail.username ?? ADDRESS.exec(textIn(mail.from))?.[0];
  const common = { ...mail, host: ownHost ?? HOSTS[provider], username };
  if (provider === 'microsoft') return { ...common, oauth2: { provider, tenant, clientId, clientSecret, tokenUrl } };
  const method = draft.text('googleMethod');
  if (method === 'password') return { ...common, password };
  const keys = method === 'serviceAccount' ? { serviceAccount, privateKey } : { clientId, clientSecret, refreshToken };
  return { ...common, oauth2: { provider, ...keys, tokenUrl } };
}

function ClientFields(): VNode {
  return (
    <>
      <Field path="mail.oauth2.clientId" label={t('set.clientId')} />
      <Field path="mail.oauth2.clientSecret" kind="secret" label={t('set.clientSecret')} />
    </>
  );
}

function GoogleFields(): VNode {
  const draft = useFormDraft();
  const method = draft.text('googleMethod');
  const takeKey = async (file: File): Promise<void> => {
    const key = entryIn(await new Response(file).json().catch(() => null));
    if (!key.client_email || !key.private_key) throw new Error(t('set.notAKeyFile'));
    draft.set('mail.oauth2.serviceAccount', key.client_email);
    draft.set('mail.oauth2.privateKey', key.private_key);
  };
  return (
    <>
      <Select
        path="googleMethod"
        label={t('set.signInWith')}
        options={GOOGLE_METHODS.map((each): Option => [each, t(`set.google.${each}`)])}
      />
      {method === 'password' && (
        <Field path="mail.password" kind="secret" label={t('set.google.password')} hint={t('set.appPasswordHint')} />
      )}
      {method === 'serviceAccount' && (
        <FileButton
          label={t('set.keyFile')}
          accept=".json"
          hint={draft.text('mail.oauth2.serviceAccount') || t('set.keyFileHint')}
          take={takeKey}
        />
      )}
      {method === 'refreshToken' && (
        <>
          <ClientFields />
          <Field path="mail.oauth2.refreshToken" kind="secret" label={t('set.refreshToken')} />
        </>
      )}
    </>
  );
}

function ServerFields(): VNode {
  const hasUser = useFormDraft().text('mail.username') !== '';
  return (
    <>
      <Field path="mail.host" half label={t('set.smtpServer')} />
      <Field path="mail.port" kind="number" half label={t('set.port')} placeholder="587" />
      <Field path="mail.username" half optional label={t('set.user')} />
      <Field path="mail.password" kind="secret" half optional={!hasUser} label={t('password')} />
      <More>
        <Select
          path="mail.security"
          label={t('set.encryption')}
          otherwise="auto"
          options={SECURITIES.map((each): Option => [each, t(`set.security.${each}`)])}
        />
      </More>
    </>
  );
}

export function MailPage({ view }: { view: Settings }): VNode {
  const draft = useDraft(() => mailDraft(entryIn(view.settings.mail)));
  const provider = draft.text('provider');
  const choose = (chosen: string): void => {
    draft.set('provider', chosen);
    for (const key of ['host', 'port', 'security', 'username', 'oauth2']) draft.set(`mail.${key}`, undefined);
  };
  const changes = (): FormChange[] => [{ path: ['mail'], value: mailFrom(draft), from: 'mail' }];
  const sender = ADDRESS.exec(draft.text('mail.from'))?.[0] ?? '';
  const test = (sent: Change[]): Promise<Wire<Trial>> =>
    send<Trial>('/settings/test/mail', { changes: sent, to: draft.text('to') || sender });
  const tiles = [
    { value: 'microsoft', label: 'Microsoft 365' },
    { value: 'google', label: 'Google' },
    { value: 'other', label: t('set.otherProvider') },
  ];
  return (
    <Page title={t('set.section.mail')} back="#/settings">
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings">
        <Section intro={t('set.mailIntro')}>
          <Tiles label={t('set.mailProvider')} tiles={tiles} value={provider} choose={choose} />
          <Field path="mail.from" label={t('set.mailFrom')} hint={t('set.mailFromHint')} />
          {provider === 'other' && <ServerFields />}
          {provider === 'google' && <GoogleFields />}
          {provider === 'microsoft' && (
            <>
              <Field path="mail.oauth2.tenant" label={t('set.tenant')} hint={t('set.microsoftHint')} />
              <ClientFields />
            </>
          )}
          <Field path="to" kind="email" optional label={t('set.testTo')} placeholder={sender} />
          <TestButton label={t('set.sendTest')} unsaved={{ view, changes }} test={test} subject={mailFrom(draft)} />
        </Section>
      </SettingsForm>
    </Page>
  );
}
