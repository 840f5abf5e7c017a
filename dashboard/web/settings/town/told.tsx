import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { entriesIn, nameOf, textIn, useDraft, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Rows, Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { WithSettings } from '../with-settings.tsx';

function Gateway({ path }: { path: string }): VNode {
  const kinds = (['chat', 'sms'] as const).map((kind): Option => [kind, t(`told.${kind}`)]);
  const severities = (['warning', 'critical'] as const).map((each): Option => [each, t(`notify.severity.${each}`)]);
  const isChat = useFormDraft().text(`${path}.kind`) !== 'sms';
  return (
    <>
      <Select path={`${path}.kind`} half label={t('told.gatewayKind')} options={kinds} otherwise="chat" />
      {isChat && (
        <Select path={`${path}.severity`} half label={t('notify.severity')} options={severities} otherwise="warning" />
      )}
      <Field path={`${path}.url`} label={t('told.gatewayUrl')} />
      <Field path={`${path}.secret`} kind="secret" label={t('told.gatewaySecret')} hint={t('told.gatewaySecretHint')} />
    </>
  );
}

function ToldForm({ view }: { view: Settings }): VNode {
  const { maintenance, alerts } = view.settings;
  const [sites] = useState(entriesIn(view.settings.sites));
  // By position, since an id may hold a dot.
  const draft = useDraft(() => ({
    maintenance,
    alerts,
    bySite: Object.fromEntries(sites.map((site, index) => [`at${index}`, site.maintenance])),
  }));
  const changes = (): FormChange[] => [
    ...sites.map((site, index) => {
      const from = `bySite.at${index}`;
      return { path: ['sites', textIn(site.id), 'maintenance'], value: draft.get(from) ?? null, from };
    }),
    { path: ['alerts'], value: draft.entry('alerts'), from: 'alerts' },
    { path: ['maintenance'], value: draft.list('maintenance'), from: 'maintenance' },
  ];
  // The checklist leads here too, and is then returned to.
  const next = location.hash.startsWith('#/settings') ? '#/settings' : location.hash;
  return (
    <SettingsForm view={view} draft={draft} changes={changes} next={next} label={t('told.save')}>
      <Section title={t('told.addresses')} intro={t('set.toldIntro')}>
        <Field
          path="maintenance"
          kind="list"
          placeholder=""
          label={t('set.toldAddresses')}
          hint={t('set.severalAddresses')}
        />
        <Field
          path="alerts.weeklyMail"
          kind="list"
          optional
          label={t('set.weeklyMail')}
          hint={t('set.weeklyMailIntro')}
        />
        {sites.length > 0 && (
          <More title={t('told.bySite')}>
            {sites.map((site, index) => (
              <Field key={site.id} path={`bySite.at${index}`} kind="list" optional label={nameOf(site)} />
            ))}
          </More>
        )}
        <More title={t('told.when')}>
          <Field path="alerts.repeatMinutes" kind="number" unit="min" label={t('told.repeat')} placeholder="15" />
          <Field
            path="alerts.nextPersonMinutes"
            kind="number"
            unit="min"
            label={t('told.nextPerson')}
            placeholder="30"
          />
          <Field path="alerts.digestAt" kind="time" optional label={t('told.digestAt')} hint={t('told.digestAtHint')} />
        </More>
        <More title={t('told.gateways')}>
          <Rows path="alerts.webhooks" addLabel={t('told.addGateway')} blank={{ kind: 'chat' }}>
            {(row) => <Gateway path={row} />}
          </Rows>
        </More>
      </Section>
    </SettingsForm>
  );
}

export function ToldSettings(): VNode {
  return <WithSettings>{(view) => <ToldForm view={view} />}</WithSettings>;
}
