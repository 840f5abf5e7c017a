import type { VNode } from 'preact';
import type { CommissioningView } from '../../routes/commissioning.ts';
import type { Wire } from '../../wire.ts';
import { may, mayEditConfig, send, useApi } from '../api.ts';
import { ago, dateTime, exact } from '../format.ts';
import { lazy } from '../lazy.tsx';
import { Action, Copyable } from '../ui/action.tsx';
import { Warnings } from '../ui/faults.tsx';
import { Badge, Callout, Card, Facts, FileLink } from '../ui/parts.tsx';
import { RefusedLogins } from '../ui/refused-logins.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

const SensorSettings = lazy(async () => (await import('../settings/sensors/connections.tsx')).SensorSettings);

const PARTS = ['store', 'engine', 'notices', 'config', 'influx', 'weather'] as const;

function partName(name: string): string {
  const known = PARTS.find((part) => part === name);
  if (name === 'mqtt') return t('set.mqttPart');
  return known ? t(`part.${known}`) : name;
}

function Unmatched({ message }: { message: Wire<CommissioningView>['unmatched'][number] }): VNode {
  const { topic, reasonText, payload, time, count, snippet } = message;
  return (
    <details>
      <summary>
        <code>{topic}</code>
        <div class="soft small">
          {reasonText} · {exact(count)} × · {ago(time)}
        </div>
      </summary>
      <pre>{payload}</pre>
      {snippet && (
        <>
          <p>{t('snippetIntro')}</p>
          <Copyable text={snippet} />
        </>
      )}
    </details>
  );
}

function Details({ view }: { view: Wire<CommissioningView> }): VNode {
  const { config, parts, unmatched, removedVessels } = view;
  return (
    <>
      {config.errors.length > 0 && (
        <Callout tone="bad">
          {t('configRejected')}
          <pre>{config.errors.join('\n')}</pre>
        </Callout>
      )}
      {config.needsRestart.length > 0 && (
        <Callout tone="warn">{t('needsRestart', { keys: config.needsRestart.join(', ') })}</Callout>
      )}
      {config.notes.map((note) => (
        <Callout key={note} tone="plain">
          {note}
        </Callout>
      ))}
      <Warnings texts={config.warnings} />
      {mayEditConfig() ? <SensorSettings /> : <RefusedLogins logins={view.refusedLogins} />}
      <Card title={t('service')}>
        <div class="row tight">
          {parts.map(({ name, error }) =>
            name === 'notices' && !error && !view.canNotify ? (
              <Badge key={name} tone="plain">
                {t('set.noticesNotSetUp')}
              </Badge>
            ) : (
              <Badge key={name} tone={error ? 'bad' : 'good'}>
                {partName(name)}
              </Badge>
            ),
          )}
        </div>
        <Facts
          rows={[
            ...parts
              .filter(({ name }) => name !== 'config')
              .map(({ name, error }): [string, string | null] => [partName(name), error]),
            [t('configLoaded'), dateTime(config.loadedAt)],
            [t('connections'), exact(view.connections)],
            [t('readingsSinceStart'), exact(view.readingsStored)],
            [t('influxBacklog'), view.influxBacklog !== null && exact(view.influxBacklog)],
          ]}
        />
      </Card>
      <Card
        title={t('unmatched')}
        actions={
          view.unmatchedTotal > 0 && <span class="soft">{t('inAll', { count: exact(view.unmatchedTotal) })}</span>
        }
      >
        {unmatched.length === 0 && <p class="soft">{t('noUnmatched')}</p>}
        {unmatched.map((message) => (
          <Unmatched key={`${message.topic} ${message.reason}`} message={message} />
        ))}
      </Card>
      {removedVessels.length > 0 && (
        <Card title={t('removedVessels')}>
          <div class="row">
            {removedVessels.slice(0, 100).map((id) => (
              <FileLink key={id} path={`/vessels/${id}/readings.csv`} label={id} />
            ))}
          </div>
        </Card>
      )}
    </>
  );
}

/** Every sensor, what is heard that belongs to none, and whether the parts that carry readings work. */
export function Sensors(): VNode {
  const actions = may('admins') && (
    <Action
      label={t('reloadConfig')}
      intro={t('reloadIntro')}
      submit={async () =>
        (await send<{ errors: string[] }>('/config/reload')).errors.length > 0 ? t('configRejected') : t('did.reload')
      }
    />
  );
  return (
    <Page title={t('set.section.connections')} actions={actions}>
      <Loading of={useApi<CommissioningView>('/commissioning')}>{(view) => <Details view={view} />}</Loading>
    </Page>
  );
}
