import type { VNode } from 'preact';
import type { Trial } from '../../../settings/trials.ts';
import { send } from '../../api.ts';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { useDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { TestButton } from '../kit/test-button.tsx';

export function HeartbeatPage({ view }: { view: Settings }): VNode {
  const draft = useDraft(() => ({
    heartbeat: view.settings.heartbeat,
  }));
  const changes = (): FormChange[] => [
    { path: ['heartbeat'], value: draft.get('heartbeat.url') ? draft.entry('heartbeat') : null, from: 'heartbeat' },
  ];
  return (
    <Page title={t('set.section.heartbeat')} back="#/settings">
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings">
        <Section title={t('set.monitor')} intro={t('set.monitorIntro')}>
          <Field path="heartbeat.url" optional label={t('set.monitorUrl')} placeholder="https://" />
          <Field path="heartbeat.everyMinutes" kind="number" unit="min" label={t('set.monitorEvery')} placeholder="5" />
          {draft.get('heartbeat.url') && (
            <TestButton
              label={t('set.monitorTest')}
              unsaved={{ view, changes }}
              subject={draft.get('heartbeat')}
              test={(tried) => send<Trial>('/settings/test/heartbeat', { changes: tried })}
            />
          )}
        </Section>
        <p class="soft small">
          {t('set.weeklyMail')}: <a href="#/notifications">{t('set.section.told')}</a>
        </p>
      </SettingsForm>
    </Page>
  );
}
