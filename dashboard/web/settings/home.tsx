import type { VNode } from 'preact';
import type { Step } from '../../settings/checklist.ts';
import { send, useApi } from '../api.ts';
import { dateTime } from '../format.ts';
import { Action, summaryFrom } from '../ui/action.tsx';
import { Warnings } from '../ui/faults.tsx';
import { Icon, type IconName } from '../ui/icon.tsx';
import { Callout, Card } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { Checklist } from './checklist.tsx';
import { listIn } from './kit/draft.ts';
import { nameAt, restartIfNeeded, restartService, type Settings } from './kit/requests.ts';

/** The checklist looks at every vessel, so it is not asked for at every reading. */
const CHECKLIST_EVERY_MS = 2000;

const SECTIONS = [
  ['town', 'building'],
  ['vessels', 'tank'],
  ['connections', 'plug'],
  ['sites', 'pin'],
  ['calendars', 'calendar'],
  ['suppliers', 'truck'],
  ['contracts', 'paper'],
  ['mail', 'mail'],
  ['told', 'bell'],
  ['heartbeat', 'clock'],
  ['access', 'phone'],
] as const satisfies readonly [string, IconName][];

/** The section in which each key of the file is changed, where that has another name. */
const SECTION_OF_KEY: Record<string, string> = {
  organisation: 'town',
  timezone: 'town',
  language: 'town',
  weather: 'town',
  mqtt: 'connections',
  brokers: 'connections',
  modbus: 'connections',
  jsonAddresses: 'connections',
  maintenance: 'told',
  alerts: 'told',
  http: 'access',
};
const MOST_CHANGES_NAMED = 4;

/** `vessels.school.sensor` reads as that vessel's name, and `weather` as the section in which it is set. */
function changeLabel(key: string, view: Settings): string {
  const [top = ''] = key.split('.');
  const section = SECTIONS.find(([name]) => name === (SECTION_OF_KEY[top] ?? top))?.[0];
  return nameAt(view, key.split('.')) || t(section ? `set.section.${section}` : 'set.title');
}

function RestartNotice({ keys, canRestart }: { keys: string[]; canRestart: boolean }): VNode | null {
  if (keys.length === 0) return null;
  return (
    <Callout tone="warn">
      <div class="row spread">
        {t('needsRestart', { keys: keys.join(', ') })}
        {canRestart && (
          <Action
            label={t('set.restart')}
            intro={t('set.restartIntro')}
            submit={restartService}
            done={t('did.restart')}
          />
        )}
      </div>
    </Callout>
  );
}

function LastChange({ view }: { view: Settings }): VNode | null {
  const { lastChange, version } = view;
  if (!lastChange || !view.writable) return null;
  const undo = async (): Promise<string> => {
    const { needsRestart } = await send<{ needsRestart: string[] }>('/settings/undo', { version });
    await restartIfNeeded(view, needsRestart);
    return t('set.undone', { what });
  };
  const what = [...new Set(lastChange.changed.map((key) => changeLabel(key, view)))]
    .slice(0, MOST_CHANGES_NAMED)
    .join(', ');
  return (
    <Card>
      <div class="row spread">
        <div class="grow">
          <strong>{t('set.lastChange', { what })}</strong>
          <div class="soft small">
            {dateTime(lastChange.time)} · {lastChange.actor}
          </div>
        </div>
        <Action
          label={t('set.undo')}
          icon="undo"
          intro={t('set.undoIntro', { what })}
          preview={() => summaryFrom('/settings/undo/preview', { version })}
          submit={undo}
        />
      </div>
    </Card>
  );
}

export function Home({ view }: { view: Settings }): VNode {
  const steps = useApi<Step[]>('/settings/checklist', CHECKLIST_EVERY_MS);
  return (
    <Page title={t('set.title')}>
      {!view.writable && <Callout tone="warn">{t('set.readOnly', { file: view.file })}</Callout>}
      <RestartNotice keys={view.needsRestart} canRestart={view.canRestart} />
      <Warnings texts={view.warnings.map(({ text }) => text)} />
      <Loading of={steps}>{(loaded) => <Checklist steps={loaded} view={view} />}</Loading>
      <h2>{t('set.allSettings')}</h2>
      <nav class="settings-sections" aria-label={t('set.allSettings')}>
        {SECTIONS.map(([section, icon]) => (
          <a key={section} class="card" href={`#/settings/${section}`}>
            <Icon name={icon} />
            <span class="grow">{t(`set.section.${section}`)}</span>
            {Array.isArray(view.settings[section]) && <span class="soft">{listIn(view.settings[section]).length}</span>}
          </a>
        ))}
      </nav>
      <LastChange view={view} />
      <p class="soft small">{t('set.savedIn', { file: view.file })}</p>
    </Page>
  );
}
