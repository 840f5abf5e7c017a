import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { VesselSheet } from '../../../settings/vessel-sheet.ts';
import { send } from '../../api.ts';
import { quantity } from '../../format.ts';
import { Badge, Callout, Card } from '../../ui/parts.tsx';
import { Page } from '../../ui/states.tsx';
import { Table } from '../../ui/table.tsx';
import { t } from '../../words/index.ts';
import { useDraft } from '../kit/draft.ts';
import { FileButton } from '../kit/file-button.tsx';
import { SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';

function Understood({ view, sheet }: { view: Settings; sheet: VesselSheet }): VNode {
  const draft = useDraft(() => ({}));
  return (
    <SettingsForm
      view={view}
      draft={draft}
      changes={() => sheet.changes}
      next="#/settings/vessels"
      label={t('set.saveVessels', { count: sheet.vessels.length })}
    >
      <Card title={t('set.sheetUnderstood')}>
        {sheet.ignored.length > 0 && (
          <Callout tone="plain">{t('set.columnsIgnored', { names: sheet.ignored.join(', ') })}</Callout>
        )}
        <Table
          rows={sheet.vessels}
          keyOf={({ id }) => id}
          columns={[
            [t('name'), ({ name }) => name, 'wide'],
            [t('set.capacity'), ({ capacity, unit }) => capacity !== null && quantity(capacity, unit), 'number'],
            [
              t('set.sheetEffect'),
              ({ known }) => (
                <Badge tone={known ? 'warn' : 'info'} icon={known ? 'pencil' : 'plus'}>
                  {t(known ? 'set.willChange' : 'set.willAdd')}
                </Badge>
              ),
              'actions',
            ],
          ]}
        />
      </Card>
    </SettingsForm>
  );
}

export function SheetPage({ view }: { view: Settings }): VNode {
  const [sheet, setSheet] = useState<VesselSheet>();
  const read = async (file: File): Promise<void> => {
    setSheet(undefined);
    setSheet((await send<object>('/settings/read/vessels', file)) as VesselSheet);
  };
  return (
    <Page title={t('set.sheetTitle')} back="#/settings/vessels">
      <Section intro={t('set.sheetIntro')}>
        <pre class="setting">{t('set.sheetExample')}</pre>
        <FileButton label={t('set.chooseFile')} accept=".csv,.txt,.xlsx,.ods" take={read} />
      </Section>
      {sheet && <Understood view={view} sheet={sheet} />}
    </Page>
  );
}
