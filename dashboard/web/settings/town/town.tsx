import type { VNode } from 'preact';
import type { Entry } from '../../../../core/config/editing/data.ts';
import { state } from '../../state.ts';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { listIn, useDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { ClimateFields, climateDraft, weatherFrom } from './climate-fields.tsx';
import { Signatories } from './signatories.tsx';

export const LANGUAGE_OPTIONS: Option[] = [
  ['es', 'Español'],
  ['ca', 'Català'],
  ['en', 'English'],
];

const NO_REAL_ZONE = /^(Etc\/)?(UTC|GMT|Unknown)?$/;

/** A server often runs in UTC and in English. On a new installation, the browser knows better where the town is. */
function townDraft({ organisation, timezone, language, weather, contracts }: Entry): Entry {
  const isNew = organisation === undefined && listIn(contracts).length === 0;
  const unplaced = isNew && NO_REAL_ZONE.test(String(timezone ?? ''));
  return {
    organisation,
    timezone: unplaced ? Intl.DateTimeFormat().resolvedOptions().timeZone : timezone,
    language: isNew ? state.language : language,
    climate: climateDraft(weather),
  };
}

export function TownPage({ view }: { view: Settings }): VNode {
  const draft = useDraft(() => townDraft(view.settings));
  const changes = (): FormChange[] => [
    ...['organisation', 'timezone', 'language'].map((key) => ({
      path: [key],
      value: draft.get(key) ?? null,
      from: key,
    })),
    { path: ['weather'], value: weatherFrom(draft), from: 'climate.weather' },
  ];
  const zones = Intl.supportedValuesOf('timeZone').map((zone): Option => [zone, zone.replaceAll('_', ' ')]);
  return (
    <Page title={t('set.section.town')} back="#/settings">
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings">
        <Section>
          <Field path="organisation.name" label={t('set.townName')} hint={t('set.townNameHint')} />
          <More title={t('set.townMore', { zone: draft.text('timezone') || 'UTC' })}>
            <Field path="organisation.taxId" optional label={t('set.taxId')} />
            <Field path="organisation.address" optional label={t('set.address')} />
            <Select path="timezone" half label={t('set.timezone')} options={zones} otherwise="UTC" />
            <Select path="language" half label={t('set.mailLanguage')} options={LANGUAGE_OPTIONS} otherwise="en" />
          </More>
          <More title={t('set.signatories')}>
            <Signatories buyer="organisation" />
          </More>
        </Section>
        <Section title={t('set.climate')} intro={t('set.climateIntro')}>
          <ClimateFields />
        </Section>
      </SettingsForm>
    </Page>
  );
}
