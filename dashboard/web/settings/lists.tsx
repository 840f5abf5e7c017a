import type { VNode } from 'preact';
import { fold } from '../../../core/collections.ts';
import { dataAt, type Entry } from '../../../core/config/editing/data.ts';
import { quantity } from '../format.ts';
import { useView } from '../navigation.ts';
import { Icon, type IconName } from '../ui/icon.tsx';
import { Card, Pager } from '../ui/parts.tsx';
import { Empty, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { entriesIn, entryIn, listIn, nameOf, textIn } from './kit/draft.ts';
import type { Settings } from './kit/requests.ts';

const PAGE = 30;
const SEARCH_FROM = 10;

interface ListKind {
  icon: IconName;
  /** What tells the entry from its neighbours, under its name. */
  notes(entry: Entry, settings: Entry): string[];
}

const nameIn = (settings: Entry, list: string, id: Entry[string]): string =>
  nameOf(entryIn(dataAt(settings, [list, textIn(id)])));

const LISTS = {
  vessels: {
    icon: 'tank',
    notes: (vessel, settings) => [
      quantity(Number(vessel.capacity), textIn(vessel.unit)),
      nameIn(settings, 'contracts', vessel.contract) || t('set.noContract'),
    ],
  },
  sites: { icon: 'pin', notes: (site) => [textIn(site.address)] },
  calendars: {
    icon: 'calendar',
    notes: (calendar) => [textIn(calendar.file) || t('set.closureCount', { count: listIn(calendar.closures).length })],
  },
  suppliers: { icon: 'truck', notes: (supplier) => [...listIn(supplier.email).map(textIn), textIn(supplier.phone)] },
  contracts: { icon: 'paper', notes: (contract, settings) => [nameIn(settings, 'suppliers', contract.supplier)] },
} satisfies Record<string, ListKind>;

type ListName = keyof typeof LISTS;

export const isListName = (name: string): name is ListName => Object.hasOwn(LISTS, name);

export function LinkRow({ href, name, note }: { href: string; name: string; note: string }): VNode {
  return (
    <li class="linked">
      <div class="grow">
        <a class="cover" href={href}>
          {name}
        </a>
        <div class="soft small">{note}</div>
      </div>
      <Icon name="right" />
    </li>
  );
}

export function ListPage({ view, list }: { view: Settings; list: ListName }): VNode {
  const [{ search, offset }, change] = useView({ search: '', offset: 0 });
  const { icon, notes }: ListKind = LISTS[list];
  const all = entriesIn(view.settings[list]);
  const matching = all.filter((entry) => fold(nameOf(entry)).includes(fold(search)));
  const actions = (
    <>
      {list === 'vessels' && (
        <a class="button" href="#/settings/vessels/sheet">
          <Icon name="upload" />
          {t('set.fromSheet')}
        </a>
      )}
      <a class="button primary" href={`#/settings/${list}/new`}>
        <Icon name="plus" />
        {t(`set.add.${list}`)}
      </a>
    </>
  );
  return (
    <Page title={t(`set.section.${list}`)} back="#/settings" actions={actions}>
      {all.length >= SEARCH_FROM && (
        <input
          type="search"
          aria-label={t('search')}
          placeholder={t('search')}
          value={search}
          onInput={({ currentTarget }) => change({ search: currentTarget.value, offset: 0 })}
        />
      )}
      {matching.length === 0 ? (
        <Empty icon={icon} text={all.length > 0 ? t('nothingMatches') : t(`set.about.${list}`)} />
      ) : (
        <Card>
          <ul class="list">
            {matching.slice(offset, offset + PAGE).map((entry) => (
              <LinkRow
                key={entry.id}
                href={`#/settings/${list}/${textIn(entry.id)}`}
                name={nameOf(entry)}
                note={notes(entry, view.settings).filter(Boolean).join(' · ')}
              />
            ))}
          </ul>
        </Card>
      )}
      <Pager offset={offset} size={PAGE} total={matching.length} go={(next) => change({ offset: next })} />
      {list === 'vessels' && view.listedVessels.length > 0 && (
        <p class="soft small">{t('set.listedVessels', { count: view.listedVessels.length })}</p>
      )}
    </Page>
  );
}
