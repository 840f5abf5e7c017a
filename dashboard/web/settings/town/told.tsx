import type { VNode } from 'preact';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { useDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';

export function ToldPage({ view }: { view: Settings }): VNode {
  const draft = useDraft(() => ({ maintenance: view.settings.maintenance }));
  const changes = (): FormChange[] => [
    { path: ['maintenance'], value: draft.list('maintenance'), from: 'maintenance' },
  ];
  return (
    <Page title={t('set.section.told')} back="#/settings">
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings">
        <Section intro={t('set.toldIntro')}>
          <Field
            path="maintenance"
            kind="list"
            placeholder=""
            label={t('set.toldAddresses')}
            hint={t('set.severalAddresses')}
          />
          <p class="setting soft small">
            {t('set.toldByUser')} <a href="#/accounts">{t('accounts')}</a> ·{' '}
            <a href="#/notifications">{t('set.myAlerts')}</a>
          </p>
        </Section>
      </SettingsForm>
    </Page>
  );
}
