import { may } from './api.ts';
import { state } from './state.ts';
import type { IconName } from './ui/icon.tsx';
import { t } from './words/index.ts';

export interface Destination {
  section: string;
  label: string;
  icon: IconName;
  count?: number | undefined;
  /** Has a place in the phone's bottom bar. */
  main?: boolean;
}

/** Only what this user may use, and this installation has. */
export function destinations(): Destination[] {
  const { hasVessels, hasContracts, hasPrices, hasOrders, waiting, demo, who } = state.session ?? {};
  const all: [unknown, Destination][] = [
    [hasVessels || !hasContracts, { section: 'vessels', label: t('vessels'), icon: 'tank', main: true }],
    [
      hasVessels && (hasOrders || !may('staff')),
      { section: 'plan', label: t('plan.menu'), icon: 'calendar', main: true },
    ],
    [
      hasOrders || !may('staff'),
      { section: 'orders', label: t('orders'), icon: 'truck', count: waiting?.orders, main: true },
    ],
    [
      may('staffAndKeepers'),
      { section: 'alerts', label: t('alerts'), icon: 'bell', count: waiting?.alerts, main: true },
    ],
    [
      hasContracts,
      { section: 'contracts', label: t('contracts'), icon: 'paper', main: may('managers') || !hasVessels },
    ],
    [
      hasOrders || !may('staff'),
      { section: 'penalties', label: t('penalties'), icon: 'scales', count: waiting?.penalties },
    ],
    [!may('staff'), { section: 'statements', label: t('statements'), icon: 'euro' }],
    [hasPrices, { section: 'prices', label: t('prices'), icon: 'euro' }],
    [hasVessels && may('staff'), { section: 'figures', label: t('figures.title'), icon: 'bars' }],
    [may('staff'), { section: 'logbook', label: t('log.title'), icon: 'book' }],
    [may('admins') && !demo, { section: 'settings', label: t('set.title'), icon: 'gear', main: !hasContracts }],
    [may('operators') && !who?.limits, { section: 'commissioning', label: t('commissioning'), icon: 'plug' }],
    [may('admins'), { section: 'accounts', label: t('accounts'), icon: 'person' }],
    [may('managers'), { section: 'audit', label: t('audit'), icon: 'list' }],
    [true, { section: 'api', label: 'API', icon: 'code' }],
  ];
  return all.flatMap(([shown, destination]) => (shown ? [destination] : []));
}
