import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventView } from '../../views/orders.ts';
import { useApi, withQuery } from '../api.ts';
import { dateTime } from '../format.ts';
import { Card, Choices, FileLink, Pager } from '../ui/parts.tsx';
import { PeriodFields } from '../ui/period.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';

const PAGE = 25;

export function Audit(): VNode {
  const [view, setView] = useState({ by: 'people', from: '', until: '', offset: 0 });
  const { offset: _, ...filters } = view;
  const loaded = useApi<(EventView & { order: string | null })[]>(withQuery('/audit', { ...view, limit: PAGE }));
  return (
    <Page title={t('audit')} actions={<FileLink path="/audit.csv" query={filters} label="CSV" />}>
      <PeriodFields optional period={view} change={(period) => setView({ ...view, ...period, offset: 0 })} />
      <Choices
        label={t('filter')}
        value={view.by}
        choose={(by) => setView({ ...view, by, offset: 0 })}
        options={[
          ['people', t('byPeople')],
          ['', t('all')],
        ]}
      />
      <Loading of={loaded}>
        {(events) =>
          events.length === 0 ? (
            <Empty icon="list" text={t('nothingMatches')} />
          ) : (
            <Card>
              <Table
                rows={events}
                keyOf={({ id }) => id}
                columns={[
                  [
                    t('what'),
                    ({ text, order }) => (
                      <>
                        {order && <a href={`#/orders/${order}`}>{order}</a>} {text}
                      </>
                    ),
                    'wide',
                  ],
                  [t('who'), ({ actor }) => actor],
                  [t('when'), ({ time }) => dateTime(time), 'number'],
                ]}
              />
            </Card>
          )
        }
      </Loading>
      <Pager offset={view.offset} size={PAGE} total={loaded.total} go={(offset) => setView({ ...view, offset })} />
    </Page>
  );
}
