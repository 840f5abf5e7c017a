import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Change } from '../../../../core/config/editing/data.ts';
import { newId } from '../../../../core/config/editing/new-id.ts';
import { get, send } from '../../api.ts';
import { toast } from '../../state.ts';
import { Failure, useWork } from '../../ui/faults.tsx';
import { Callout, Card, Choices } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { loadSettings, newPassword, saveChanges } from '../kit/requests.ts';
import { EVERY_ADDRESS, hostsOf, pagesAddress } from './addresses.ts';
import type { Discovery } from './heard.tsx';

const WAYS = ['mqtt', 'webhook', 'outside'] as const;
type Way = (typeof WAYS)[number];

const saveNow = async (change: Change): Promise<unknown> => saveChanges(await loadSettings(), [change]);

/** The clipboard is only offered to pages on HTTPS or localhost; elsewhere one tap selects the text. */
function CopyRow({ label, value }: { label: string; value: string }): VNode {
  const copy = (): Promise<void> => navigator.clipboard.writeText(value).then(() => toast(t('copied')));
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        <code>{value}</code>
        {'clipboard' in navigator && (
          <button type="button" class="button quiet" aria-label={`${t('copy')}: ${label}`} onClick={copy}>
            {t('copy')}
          </button>
        )}
      </dd>
    </div>
  );
}

function WorkButton({
  work,
  look = '',
  children,
}: {
  work(): Promise<unknown>;
  look?: string;
  children: ComponentChildren;
}): VNode {
  const { busy, error, run } = useWork();
  return (
    <>
      <div class="row">
        <button type="button" class={`button ${look}`} aria-busy={busy} onClick={() => run(work)}>
          {children}
        </button>
      </div>
      <Failure text={error} />
    </>
  );
}

function OpenToNetwork({ listener, text }: { listener: 'mqtt' | 'http'; text: string }): VNode {
  return (
    <Callout tone="warn">
      <div class="stack tight">
        {text}
        <WorkButton work={() => saveNow({ path: [listener, 'host'], value: EVERY_ADDRESS })}>
          {t('set.openToNetwork')}
        </WorkButton>
      </div>
    </Callout>
  );
}

function OwnBroker({ broker, inContainer }: Discovery): VNode {
  // The password is made here and only travels to the service, which never sends one back.
  const [login, setLogin] = useState<{ username: string; password: string }>();
  if (!broker) return <Callout tone="warn">{t('set.brokerOff')}</Callout>;
  const makeLogin = async (): Promise<void> => {
    const made = { username: newId('gateway', broker.users), password: newPassword() };
    await saveNow({ path: ['mqtt', 'users', made.username], value: made });
    setLogin(made);
  };
  const [host, ...otherHosts] = hostsOf(broker);
  return (
    <>
      <p class="soft">{t('set.mqttIntro')}</p>
      {!broker.open && <OpenToNetwork listener="mqtt" text={t('set.brokerClosed')} />}
      {broker.open && !host && (
        <Callout tone="plain">{t(inContainer ? 'set.containerAddress' : 'set.noAddress')}</Callout>
      )}
      <dl class="copy-rows">
        {host && <CopyRow label={t('set.server')} value={host} />}
        <CopyRow label={t('set.port')} value={String(broker.port)} />
        {broker.tlsPort !== null && <CopyRow label={t('set.tlsPort')} value={String(broker.tlsPort)} />}
        {login && <CopyRow label={t('set.user')} value={login.username} />}
        {login && <CopyRow label={t('password')} value={login.password} />}
      </dl>
      {otherHosts.length > 0 && (
        <p class="soft small">{t('set.otherAddresses', { addresses: otherHosts.join(', ') })}</p>
      )}
      {login ? (
        <Callout tone="plain" icon="warning">
          {t('set.passwordOnce')}
        </Callout>
      ) : (
        <WorkButton work={makeLogin} look={broker.users.length === 0 ? 'primary' : ''}>
          {t(broker.users.length === 0 ? 'set.makeLogin' : 'set.makeAnotherLogin')}
        </WorkButton>
      )}
      <p class="soft small">{t('set.clientsConnected', { count: broker.connections })}</p>
    </>
  );
}

function Webhook({ pages, inContainer }: Discovery): VNode {
  const [token, setToken] = useState<string>();
  const makeToken = async (): Promise<void> => {
    const taken = (await get<{ name: string }[]>('/tokens')).map(({ name }) => name);
    setToken((await send<{ token: string }>('/tokens', { name: newId('lorawan', taken), role: 'sensor' })).token);
  };
  const address = pagesAddress(pages);
  return (
    <>
      <p class="soft">{t('set.webhookIntro')}</p>
      {!address && !pages.open && <OpenToNetwork listener="http" text={t('set.pagesClosed')} />}
      {!address && pages.open && (
        <Callout tone="plain">{t(inContainer ? 'set.containerAddress' : 'set.noAddress')}</Callout>
      )}
      <dl class="copy-rows">
        {address && <CopyRow label="URL" value={`${address}/api/v1/uplinks`} />}
        {token && <CopyRow label={t('set.header')} value="Authorization" />}
        {token && <CopyRow label={t('set.headerValue')} value={`Bearer ${token}`} />}
      </dl>
      {token ? (
        <Callout tone="plain" icon="warning">
          {t('tokenShownOnce')}
        </Callout>
      ) : (
        <WorkButton work={makeToken}>{t('set.makeKey')}</WorkButton>
      )}
      {address && !pages.publicUrl && <p class="soft small">{t('set.webhookLocal')}</p>}
    </>
  );
}

function OutsideBroker(): VNode {
  return (
    <>
      <p class="soft">{t('set.outsideIntro')}</p>
      <div class="row">
        <a class="button" href="#/settings/brokers/new">
          {t('set.add.brokers')}
        </a>
      </div>
    </>
  );
}

/** What to enter at the other end, for each way in which a message can get here. */
export function HowToConnect({ discovery }: { discovery: Discovery }): VNode {
  const [way, setWay] = useState<Way>('mqtt');
  return (
    <Card title={t('set.howToConnect')}>
      <Choices<Way>
        label={t('set.howToConnect')}
        value={way}
        choose={setWay}
        options={WAYS.map((each) => [each, t(`set.way.${each}`)])}
      />
      <div class="stack way" hidden={way !== 'mqtt'}>
        <OwnBroker {...discovery} />
      </div>
      <div class="stack way" hidden={way !== 'webhook'}>
        <Webhook {...discovery} />
      </div>
      <div class="stack way" hidden={way !== 'outside'}>
        <OutsideBroker />
      </div>
    </Card>
  );
}
