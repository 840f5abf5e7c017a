import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PlanRow, PlanTotal } from '../../../../core/model/plan.ts';
import { useApi, withQuery } from '../../api.ts';
import { useView } from '../../navigation.ts';
import { Filters, isFiltered, NO_FILTER } from '../../ui/filters.tsx';
import { Modal } from '../../ui/modal.tsx';
import { Choices, FileLink, Pager } from '../../ui/parts.tsx';
import { SiteMap } from '../../ui/site-map.tsx';
import { Empty, Loading, Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { Days } from './days.tsx';
import { ExportPlan } from './export.tsx';
import { Picked } from './picked.tsx';
import { type Picking, PLAN_TONES, PlanTable, type Row } from './table.tsx';
import { Trips } from './trips.tsx';
import '../../styles/plan.css';

const TABLE_ROWS = 50;
const MAP_ROWS = 2000;
/** The service books no more at once. */
const MOST_PICKED = 200;
/** Levels change all the time, and a plan of days need not follow each reading. */
const REFRESH_MS = 1000;
const DEFAULT_VIEW = { ...NO_FILTER, day: '', layout: 'table', picked: '', offset: 0 };

function PlanMap({ rows, picked, pick }: Picking & { rows: Row[] }): VNode {
  return (
    <SiteMap
      items={rows}
      toneOf={({ status }) => PLAN_TONES[status]}
      isPicked={({ vessel }) => picked.includes(vessel)}
    >
      {(here) => <PlanTable rows={here} picked={picked} pick={pick} />}
    </SiteMap>
  );
}

function BookingOutcome({ outcome, closed }: { outcome: VNode; closed(): void }): VNode {
  return (
    <Modal title={t('plan.booking')} closed={closed}>
      {(close) => (
        <>
          {outcome}
          <div class="row end">
            <button type="button" class="button primary" onClick={close}>
              {t('close')}
            </button>
          </div>
        </>
      )}
    </Modal>
  );
}

export function Plan(): VNode {
  const [view, change] = useView(DEFAULT_VIEW);
  const [outcome, setOutcome] = useState<VNode>();
  const { search, site, supplier, day, layout, offset } = view;
  const filter = { search, site, supplier };
  const limit = layout === 'map' ? MAP_ROWS : TABLE_ROWS;
  const loaded = useApi<PlanRow[]>(withQuery('/plan', { ...filter, day, offset, limit }), REFRESH_MS);
  const totals = useApi<PlanTotal[]>(withQuery('/plan/totals', filter), REFRESH_MS).data ?? [];
  const restart = (part: Partial<typeof view>): void => change({ ...part, offset: 0 });
  const picking: Picking = {
    picked: view.picked.split(',').filter(Boolean),
    pick: (vessels) => change({ picked: [...new Set(vessels)].slice(0, MOST_PICKED).join() }),
  };
  const pickShown = (): void => picking.pick([...picking.picked, ...(loaded.data ?? []).map(({ vessel }) => vessel)]);
  const Layout = layout === 'map' ? PlanMap : PlanTable;
  const narrowed = isFiltered(view) || day !== '';
  return (
    <Page title={t('plan.title')} aside={<ExportPlan query={{ ...filter, day }} />}>
      <Filters filter={view} change={restart} />
      <Days totals={totals} chosen={day} choose={(chosen) => restart({ day: chosen })} />
      <div class="row spread">
        <div class="row">
          {day && <FileLink path="/plan/day-sheet.pdf" query={{ ...filter, day }} label={t('plan.daySheet')} />}
          {loaded.total > 1 && (
            <button type="button" class="button quiet" onClick={pickShown}>
              {t('plan.pickShown')}
            </button>
          )}
        </div>
        <Choices<string>
          label={t('layout')}
          look="joined"
          value={layout}
          choose={(chosen) => restart({ layout: chosen })}
          options={(['table', 'map'] as const).map((name) => [name, t(`layout.${name}`)])}
        />
      </div>
      {day && <Trips query={{ ...filter, day }} />}
      <Loading of={loaded}>
        {(rows) =>
          rows.length > 0 ? (
            <Layout rows={rows} {...picking} />
          ) : (
            <Empty icon="calendar" text={t(narrowed ? 'nothingMatches' : 'plan.empty')} />
          )
        }
      </Loading>
      <Pager offset={offset} size={limit} total={loaded.total} go={(to) => change({ offset: to })} />
      {picking.picked.length > 0 && <Picked {...picking} report={setOutcome} />}
      {outcome && <BookingOutcome outcome={outcome} closed={() => setOutcome(undefined)} />}
    </Page>
  );
}
