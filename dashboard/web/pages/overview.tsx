import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview as OverviewView } from '../../views/overview.ts';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { may, useApi, withQuery } from '../api.ts';
import { ago, amount, exact, percent } from '../format.ts';
import { autonomyOf, VesselBadges } from '../ui/badges.tsx';
import { Gauge } from '../ui/gauge.tsx';
import { Choices, Pager } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

const PAGE = 30;
const FILTERS = ['critical', 'attention', 'ordered', 'unknown'] as const;
const SEARCH_FROM = 6;

function VesselCard({ vessel }: { vessel: Wire<VesselView> }): VNode {
  const { level, measuredAt, site } = vessel;
  return (
    <a class={`card vessel ${vessel.status}`} href={`#/vessels/${vessel.id}`}>
      <Gauge vessel={vessel} />
      <div class="grow">
        <h2>{vessel.name}</h2>
        {site.name !== vessel.name && <div class="soft small">{site.name}</div>}
        <div class={vessel.autonomyDays === null ? 'autonomy none' : 'autonomy'}>{autonomyOf(vessel)}</div>
        <div class="soft small">
          {level === null
            ? t('noReadingYet')
            : `${amount(level, vessel.unit)} · ${percent(Math.round(vessel.percent ?? 0))}`}
          {measuredAt && ` · ${ago(measuredAt)}`}
        </div>
        <div class="row tight">
          <VesselBadges vessel={vessel} />
        </div>
      </div>
    </a>
  );
}

export function Overview(): VNode {
  const [view, setView] = useState({ search: '', status: '', offset: 0 });
  const loaded = useApi<OverviewView>(withQuery('/overview', { ...view, limit: PAGE }));
  const counts = loaded.data?.counts;
  const troubled = (counts?.critical ?? 0) + (counts?.attention ?? 0);
  const summary = counts &&
    counts.all > 0 && [
      troubled > 0 ? t('needAttention', { count: exact(troubled) }) : counts.unknown === 0 && t('allWell'),
      counts.unknown > 0 && t('countUnknown', { count: exact(counts.unknown) }),
      counts.ordered > 0 && t('countOrdered', { count: exact(counts.ordered) }),
    ];
  const search = (view.search !== '' || (counts?.all ?? 0) >= SEARCH_FROM) && (
    <input
      type="search"
      aria-label={t('search')}
      placeholder={t('search')}
      value={view.search}
      onInput={({ currentTarget }) => setView({ ...view, search: currentTarget.value, offset: 0 })}
    />
  );
  return (
    <Page title={t('vessels')} subtitle={summary ? summary.filter(Boolean).join(' · ') : undefined} actions={search}>
      <Loading of={loaded}>
        {({ counts, items, total }) => (
          <>
            {(counts.all > 1 || view.status !== '') && (
              <Choices<string>
                label={t('filter')}
                value={view.status}
                choose={(status) => setView({ ...view, status, offset: 0 })}
                options={[
                  ['', `${t('all')} ${exact(counts.all)}`],
                  ...FILTERS.filter((name) => counts[name] > 0 || name === view.status).map(
                    (name): [string, string] => [name, `${t(`status.${name}`)} ${exact(counts[name])}`],
                  ),
                ]}
              />
            )}
            {items.length > 0 && (
              <div class="vessels">
                {items.map((vessel) => (
                  <VesselCard key={vessel.id} vessel={vessel} />
                ))}
              </div>
            )}
            {items.length === 0 &&
              (view.search || view.status ? (
                <Empty icon="tank" text={t('nothingMatches')} />
              ) : (
                <Empty icon="tank" text={t('noVessels')}>
                  {may('operators') && (
                    <a class="button" href="#/commissioning">
                      {t('commissioning')}
                    </a>
                  )}
                </Empty>
              ))}
            <Pager offset={view.offset} size={PAGE} total={total} go={(offset) => setView({ ...view, offset })} />
          </>
        )}
      </Loading>
    </Page>
  );
}
