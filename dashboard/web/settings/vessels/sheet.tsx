import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { VesselSheet } from '../../../settings/vessel-sheet.ts';
import { type ApiError, send, withQuery } from '../../api.ts';
import { DECIMAL_EXAMPLES, quantity } from '../../format.ts';
import { Warnings } from '../../ui/faults.tsx';
import { Form } from '../../ui/form.tsx';
import { Badge, Callout, Card } from '../../ui/parts.tsx';
import { Page } from '../../ui/states.tsx';
import { Table } from '../../ui/table.tsx';
import { t } from '../../words/index.ts';
import { useDraft } from '../kit/draft.ts';
import { FileButton } from '../kit/file-button.tsx';
import { SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';

function fuelName(fuel: string | null): string | null {
  const known = (['oil', 'lpg', 'chips', 'pellets'] as const).find((each) => each === fuel);
  return known ? t(`set.fuel.${known}`) : fuel;
}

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
            [t('set.fuel'), ({ fuel }) => fuelName(fuel), 'text'],
            [t('set.annualUse'), ({ annualUse, unit }) => annualUse !== null && quantity(annualUse, unit), 'number'],
            [t('site'), ({ site, address }) => [site, address].filter(Boolean).join(', '), 'text'],
            [t('set.contract'), ({ contract }) => contract ?? t('set.noContract'), 'text'],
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
  const [doubt, setDoubt] = useState<{ file: File; question: string }>();
  const read = async (file: File, decimal?: string): Promise<void> => {
    setSheet(undefined);
    try {
      setSheet((await send<object>(withQuery('/settings/read/vessels', { decimal }), file)) as VesselSheet);
      setDoubt(undefined);
    } catch (error) {
      const asked = (error as ApiError).fields?.find(({ path }) => path[0] === 'decimal');
      if (!decimal) setDoubt(asked && { file, question: asked.message });
      if (!asked) throw error;
    }
  };
  const marks = Object.entries(DECIMAL_EXAMPLES);
  return (
    <Page title={t('set.sheetTitle')} back="#/settings/vessels">
      <Section intro={t('set.sheetIntro')}>
        <pre class="setting">{t('set.sheetExample')}</pre>
        <FileButton label={t('set.chooseFile')} accept=".csv,.txt,.xlsx,.ods" take={read} />
      </Section>
      {doubt && (
        <Card>
          <Warnings texts={[doubt.question]} />
          <Form
            fields={[{ name: 'decimal', label: t('decimalMark'), options: [['', t('set.choose')], ...marks] }]}
            label={t('imports.read')}
            submit={(values) => read(doubt.file, values.text('decimal'))}
          />
        </Card>
      )}
      {sheet && <Understood view={view} sheet={sheet} />}
    </Page>
  );
}
