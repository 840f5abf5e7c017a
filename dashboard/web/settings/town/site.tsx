import type { VNode } from 'preact';
import { t } from '../../words/index.ts';
import { Select } from '../kit/choices.tsx';
import { choicesFrom, useDraft } from '../kit/draft.ts';
import { EntryPage, type EntryProps, entryChange, entryOf } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Section } from '../kit/groups.tsx';
import { ClimateFields, climateDraft, weatherFrom } from './climate-fields.tsx';
import { UnloadingFields } from './unloading-fields.tsx';

export function SitePage({ view, id }: EntryProps): VNode {
  const written = entryOf(view, 'sites', id);
  const draft = useDraft(() => ({ site: written, climate: climateDraft(written.weather) }));
  const changes = (): FormChange[] => [
    entryChange(view, 'sites', { ...draft.entry('site'), weather: weatherFrom(draft) }, 'site'),
  ];
  const calendars = choicesFrom(view.settings.calendars);
  return (
    <EntryPage view={view} id={id} list="sites" newTitle={t('set.add.sites')}>
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings/sites">
        <Section>
          <Field path="site.name" label={t('name')} placeholder={id} />
          <Field path="site.address" optional label={t('set.deliveryAddress')} />
          {calendars.length > 0 && (
            <Select
              path="site.calendar"
              label={t('set.closedDays')}
              options={[['', t('set.neverCloses')], ...calendars]}
            />
          )}
        </Section>
        <Section title={t('set.forDriver')}>
          <Field path="site.contact" half optional label={t('set.contact')} />
          <Field path="site.phone" half optional label={t('set.phone')} />
          <Field path="site.access" kind="long" optional label={t('set.accessNotes')} hint={t('set.accessNotesHint')} />
          <Field path="site.coordinates.latitude" kind="signed" half optional label={t('set.latitude')} />
          <Field path="site.coordinates.longitude" kind="signed" half optional label={t('set.longitude')} />
          <More title={t('set.ownHours')}>
            <UnloadingFields path="site.unloading" hint={t('set.ownHoursHint')} />
          </More>
          <More title={t('set.ownClimate')}>
            <ClimateFields inherited={t('set.townClimate')} />
          </More>
        </Section>
      </SettingsForm>
    </EntryPage>
  );
}
