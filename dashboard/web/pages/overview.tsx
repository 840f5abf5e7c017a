import type { VNode } from 'preact';
import type { Overview as OverviewView } from '../../views/overview.ts';
import type { Wire } from '../../wire.ts';
import { mayEditConfig, useApi, withQuery } from '../api.ts';
import { exact } from '../format.ts';
import { useView } from '../navigation.ts';
import { STATUS_TONES } from '../ui/badges.tsx';
import { Filters, isFiltered, NO_FILTER } from '../ui/filters.tsx';
import { Icon } from '../ui/icon.tsx';
import { Choices, Pager } from '../ui/parts.tsx';
import { SiteMap } from '../ui/site-map.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { VesselCards, VesselTable } from '../ui/vessel-lists.tsx';
import { t } from '../words/index.ts';

type Counts = Wire<OverviewView>['counts'];

/** How many vessels each layout shows at a time. A map takes as many as a browser can draw. */
const PAGE_SIZES: Record<string, number> = { cards: 30, table: 50, map: 2000 };
const STATUS_FILTERS = ['critical', 'attention', 'ordered', 'unknown'] as const;
/** A handful of vessels is taken in at a glance, with no search, filter or table. */
const TOOLS_FROM = 6;
const DEFAULT_VIEW = { ...NO_FILTER, status: '', layout: 'cards', sort: 'risk', offset: 0 };

/** "All is well" speaks for every vessel, so it is never said of a filtered few. */
function summaryOf(counts: Counts, filtered: boolean): string {
  const troubled = counts.critical + counts.attention;
  const parts = [
    troubled > 0 && t('needAttention', { count: exact(troubled) }),
    counts.pastDue > 0 && t('countPastDue', { count: exact(counts.pastDue) }),
    !filtered && counts.ok === counts.all && counts.pastDue === 0 && t('allWell'),
    counts.unknown > 0 && t('countUnknown', { count: exact(counts.unknown) }),
    counts.ordered > 0 && t('countOrdered', { count: exact(counts.ordered) }),
  ];
  return parts.filter(Boolean).join(' · ');
}

function statusOptions(counts: Counts, chosen: string): [string, string][] {
  const shown = STATUS_FILTERS.filter((name) => counts[name] > 0 || name === chosen);
  return [
    ['', `${t('all')} ${exact(counts.all)}`],
    ...shown.map((name): [string, string] => [name, `${t(`status.${name}`)} ${exact(counts[name])}`]),
  ];
}

function NoVessels(): VNode {
  return (
    <Empty icon="tank" text={t('noVessels')}>
      {mayEditConfig() && (
        <a class="button primary" href="#/settings">
          {t('setUpVessels')}
        </a>
      )}
    </Empty>
  );
}

export function Overview(): VNode {
  const [view, change] = useView(DEFAULT_VIEW);
  const { layout, sort, offset, status, search, site, supplier } = view;
  const limit = PAGE_SIZES[layout] ?? PAGE_SIZES.cards ?? 0;
  const query = { search, site, supplier, status, offset, limit, sort: layout === 'table' ? sort : null };
  const loaded = useApi<OverviewView>(withQuery('/overview', query));
  const counts = loaded.data?.counts;
  const filtered = isFiltered(view);
  const restart = (part: Partial<typeof view>): void => change({ ...part, offset: 0 });

  const list = ({ items }: Wire<OverviewView>): VNode => {
    if (items.length === 0)
      return filtered || status || offset ? <Empty icon="tank" text={t('nothingMatches')} /> : <NoVessels />;
    if (layout === 'table')
      return <VesselTable vessels={items} sorting={{ by: sort, choose: (by) => restart({ sort: by }) }} />;
    if (layout !== 'map') return <VesselCards vessels={items.slice(0, limit)} />;
    return (
      <SiteMap items={items} toneOf={(vessel) => STATUS_TONES[vessel.status]}>
        {(here) => <VesselCards vessels={here} />}
      </SiteMap>
    );
  };
  const add = mayEditConfig() && !!counts?.all && (
    <a class="button quiet" href="#/settings/vessels/new">
      <Icon name="plus" />
      {t('addVesselShort')}
    </a>
  );
  const hasTools = filtered || layout !== 'cards' || (counts?.all ?? 0) >= TOOLS_FROM;
  return (
    <Page title={t('vessels')} subtitle={!!counts?.all && summaryOf(counts, filtered)} aside={add}>
      {hasTools && <Filters filter={view} change={restart} />}
      <Loading of={loaded}>
        {(data) => (
          <>
            <div class="row spread">
              {(data.counts.all > 1 || status !== '') && (
                <Choices<string>
                  label={t('filter')}
                  value={status}
                  choose={(chosen) => restart({ status: chosen })}
                  options={statusOptions(data.counts, status)}
                />
              )}
              {hasTools && (
                <Choices<string>
                  label={t('layout')}
                  look="joined"
                  value={layout}
                  choose={(chosen) => restart({ layout: chosen })}
                  options={(['cards', 'table', 'map'] as const).map((name) => [name, t(`layout.${name}`)])}
                />
              )}
            </div>
            {list(data)}
            <Pager offset={offset} size={limit} total={data.total} go={(to) => change({ offset: to })} />
          </>
        )}
      </Loading>
    </Page>
  );
}
