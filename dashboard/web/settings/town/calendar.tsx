import type { VNode } from 'preact';
import type { Data } from '../../../../core/config/editing/data.ts';
import type { ClosureList } from '../../../settings/closure-list.ts';
import { send } from '../../api.ts';
import { toast } from '../../state.ts';
import { Callout } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { Flag, Ticks } from '../kit/choices.tsx';
import { choicesFrom, entriesIn, entryIn, textIn, useDraft } from '../kit/draft.ts';
import { EntryPage, type EntryProps, entryChange, entryOf, idFor, linkChanges } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { FileButton } from '../kit/file-button.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Rows, Section } from '../kit/groups.tsx';

function spanOf(closure: Data): string {
  const { from, to = from } = entryIn(closure);
  return `${textIn(from)} ${textIn(to)}`;
}

export function CalendarPage({ view, id }: EntryProps): VNode {
  const sites = entriesIn(view.settings.sites);
  const draft = useDraft(() => ({
    calendar: entryOf(view, 'calendars', id),
    sites: sites.filter((site) => id !== undefined && textIn(site.calendar) === id).map((site) => textIn(site.id)),
  }));
  const changes = (): FormChange[] => {
    const own = idFor(view, 'calendars', draft.entry('calendar'));
    return [
      entryChange(view, 'calendars', draft.entry('calendar'), 'calendar'),
      ...linkChanges(view, 'sites', 'calendar', own, draft.list('sites')),
    ];
  };
  const addFrom = async (file: File): Promise<void> => {
    const closures = draft.list('calendar.closures');
    const known = new Set(closures.map(spanOf));
    const read = await send<ClosureList>('/settings/read/closures', file);
    const added = read.filter((closure) => !known.has(spanOf(closure)));
    draft.set('calendar.closures', [...closures, ...added]);
    toast(t('imported', { added: added.length, known: read.length - added.length }));
  };
  const file = draft.text('calendar.file');
  return (
    <EntryPage
      view={view}
      id={id}
      list="calendars"
      newTitle={t('set.add.calendars')}
      alsoRemove={id ? linkChanges(view, 'sites', 'calendar', id, []) : []}
    >
      <SettingsForm view={view} draft={draft} changes={changes} next="#/settings/calendars">
        <Section intro={t('set.about.calendars')}>
          <Field path="calendar.name" label={t('name')} placeholder={id} hint={t('set.calendarNameHint')} />
          <Flag path="calendar.stopsTrucks" label={t('plan.stopsTrucks')} hint={t('plan.stopsTrucksHint')} />
          {sites.length > 0 ? (
            <Ticks path="sites" label={t('set.calendarSites')} options={choicesFrom(sites)} />
          ) : (
            <p class="setting soft small">{t('set.calendarNeedsSite')}</p>
          )}
        </Section>
        <Section title={t('set.closedDays')}>
          {file && (
            <div class="setting">
              <Callout tone="plain">{t('set.calendarFile', { file })}</Callout>
            </div>
          )}
          <Rows path="calendar.closures" addLabel={t('set.addClosure')} blank={{}}>
            {(row) => (
              <>
                <Field path={`${row}.name`} optional label={t('reason')} />
                <Field path={`${row}.from`} kind="date" half label={t('set.firstDay')} />
                <Field path={`${row}.to`} kind="date" half optional label={t('set.lastDay')} />
              </>
            )}
          </Rows>
          <FileButton
            label={t('set.fromFile')}
            accept=".ics,.csv,.txt,.xlsx,.ods"
            hint={t('set.closuresFileHint')}
            take={addFrom}
          />
        </Section>
      </SettingsForm>
    </EntryPage>
  );
}
