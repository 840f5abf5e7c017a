import type { VNode } from 'preact';
import type { FilterChoices } from '../../views/overview.ts';
import { useApi } from '../api.ts';
import { t } from '../words/index.ts';

export interface Filter {
  search: string;
  site: string;
  supplier: string;
}

export const NO_FILTER: Filter = { search: '', site: '', supplier: '' };
export const isFiltered = ({ search, site, supplier }: Filter): boolean => `${search}${site}${supplier}` !== '';

/** Sites and suppliers change only with the config. */
const CHOICES_REFRESH_MS = 60_000;
/** The longest search that the service takes. */
const LONGEST_SEARCH = 200;
/** With so few, each on a site of its own, a choice of sites would only repeat the list. */
const FEW_VESSELS = 10;

interface SelectProps {
  label: string;
  any: string;
  value: string;
  options: { id: string; name: string }[];
  choose(id: string): void;
}

function Select({ label, any, value, options, choose }: SelectProps): VNode | null {
  if (options.length < 2 && value === '') return null;
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => choose(currentTarget.value)}>
      <option value="">{any}</option>
      {options.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

interface FiltersProps {
  filter: Filter;
  change(part: Partial<Filter>): void;
}

/** A search box, and a choice of site and of supplier where there is more than one. */
export function Filters({ filter, change }: FiltersProps): VNode {
  const choices = useApi<FilterChoices>('/overview/filters', CHOICES_REFRESH_MS).data;
  const { vessels = 0, sites = [], suppliers = [] } = choices ?? {};
  const repeatsTheList = vessels === sites.length && vessels <= FEW_VESSELS && filter.site === '';
  return (
    <div class="row filters">
      <input
        type="search"
        aria-label={t('search')}
        placeholder={t('search')}
        maxLength={LONGEST_SEARCH}
        value={filter.search}
        onInput={({ currentTarget }) => change({ search: currentTarget.value })}
      />
      <Select
        label={t('site')}
        any={t('allSites')}
        value={filter.site}
        options={repeatsTheList ? [] : sites}
        choose={(site) => change({ site })}
      />
      <Select
        label={t('supplier')}
        any={t('allSuppliers')}
        value={filter.supplier}
        options={suppliers}
        choose={(supplier) => change({ supplier })}
      />
    </div>
  );
}
