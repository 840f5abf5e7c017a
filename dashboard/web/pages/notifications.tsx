import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { NotificationsView } from '../../routes/notifications.ts';
import type { Wire } from '../../wire.ts';
import { may, mayEditConfig, send, useApi } from '../api.ts';
import { hasOwnAlerts } from '../destinations.ts';
import { date, MINUTE, span } from '../format.ts';
import { lazy } from '../lazy.tsx';
import { currentSubscription, pushObstacle, turnPushOn } from '../push.ts';
import { state, toast } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { type Field, Form, type Values } from '../ui/form.tsx';
import { Icon } from '../ui/icon.tsx';
import { Badge, Callout, Card } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { choiceFields, contactFrom, emailField, languageField, phoneField } from './contact-fields.ts';

type Settings = Wire<NotificationsView>;

const clockTime = (minutesPastMidnight: number): string =>
  new Date(minutesPastMidnight * MINUTE).toISOString().slice(11, 16);

function Devices({ devices, pushKey }: Settings): VNode {
  const [own, setOwn] = useState<PushSubscription | null>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => void currentSubscription().then(setOwn, () => setOwn(null)), [devices]);
  const isOn = devices.some(({ endpoint }) => endpoint === own?.endpoint);
  const obstacle = pushObstacle();
  const turnOn = (): Promise<void> =>
    turnPushOn(pushKey).then(
      () => setFailure(undefined),
      (error: Error) => setFailure(error.message),
    );
  return (
    <Card title={t('push.title')}>
      {devices.length === 0 && <p class="soft">{t('push.intro')}</p>}
      {devices.length > 0 && (
        <ul class="list">
          {devices.map(({ id, name, endpoint, createdAt }) => (
            <li key={id}>
              <div class="grow">
                <strong>{name}</strong>{' '}
                {endpoint === own?.endpoint && <Badge tone="good">{t('push.thisDevice')}</Badge>}
                <div class="soft small">{date(createdAt)}</div>
              </div>
              <Action
                label={t('remove')}
                look="quiet"
                intro={t('removeDeviceIntro', { name })}
                submit={() => send(`/me/devices/${id}`, {}, 'DELETE')}
                done={t('did.remove', { name })}
              />
            </li>
          ))}
        </ul>
      )}
      {obstacle && <Callout tone="warn">{t(`push.${obstacle}`)}</Callout>}
      {failure && !obstacle && (
        <div role="alert">
          <Callout tone="bad">{failure}</Callout>
        </div>
      )}
      {!obstacle && !isOn && own !== undefined && (
        <div class="row">
          <button type="button" class="button primary" onClick={turnOn}>
            <Icon name="bell" />
            {t('push.turnOn')}
          </button>
        </div>
      )}
    </Card>
  );
}

function Preferences({ contact, sites, hasMail, hasSms }: Settings): VNode {
  const sitesField: Field = {
    name: 'sites',
    label: t('notify.sites'),
    hint: t('notify.sitesHint'),
    type: 'checks',
    optional: true,
    options: sites.map(({ id, name }) => [id, name]),
    checked: contact.sites,
  };
  const fields = [
    { ...emailField(contact), hint: hasMail ? undefined : t('notify.noMailServer') },
    ...(hasSms ? [phoneField(contact)] : []),
    languageField(contact.language ?? state.session?.language),
    ...choiceFields(contact),
    ...(sites.length > 1 || contact.sites.length > 0 ? [sitesField] : []),
  ];
  const save = async (values: Values): Promise<void> => {
    await send('/me/notifications', contactFrom(fields, values), 'PUT');
    toast(t('notify.saved'));
  };
  return (
    <Card title={t('notify.preferences')}>
      <Form fields={fields} label={t('notify.save')} submit={save} />
    </Card>
  );
}

function HowItWorks({ turn, repeatMinutes, nextPersonMinutes, digestMinutesPastMidnight, contact }: Settings): VNode {
  const sendTest = (): Promise<void> =>
    send('/me/notifications/test').then(
      () => toast(t('notify.testSent')),
      (error: Error) => toast(error.message),
    );
  const pauses = { repeat: span(repeatMinutes * MINUTE), next: span(nextPersonMinutes * MINUTE) };
  return (
    <Card title={t('notify.how')}>
      <p>{turn === null ? t('notify.neverWoken') : t('notify.howHeat', pauses)}</p>
      {contact.digest && <p>{t('notify.howDigest', { time: clockTime(digestMinutesPastMidnight) })}</p>}
      <div class="row">
        <button type="button" class="button" onClick={sendTest}>
          {t('notify.test')}
        </button>
      </div>
    </Card>
  );
}

function OwnAlerts(): VNode {
  return (
    <Loading of={useApi<NotificationsView>('/me/notifications')}>
      {(settings) => (
        <div class="columns">
          <div class="stack">
            <Devices {...settings} />
            <HowItWorks {...settings} />
          </div>
          <Preferences {...settings} />
        </div>
      )}
    </Loading>
  );
}

const ToldPeople = lazy(async () => (await import('./told-people.tsx')).ToldPeople);
const ToldSettings = lazy(async () => (await import('../settings/town/told.tsx')).ToldSettings);

/** All that decides who hears of an alert. Everybody has their own part; an admin has the others' too. */
export function Notifications(): VNode {
  return (
    <Page title={t('set.section.told')}>
      {may('admins') && <ToldPeople />}
      {mayEditConfig() && <ToldSettings />}
      {hasOwnAlerts() && may('admins') && <h2>{t('notify.mine')}</h2>}
      {hasOwnAlerts() && <OwnAlerts />}
    </Page>
  );
}
