import { may } from './api.ts';
import { state } from './state.ts';
import type { IconName } from './ui/icon.tsx';
import { t } from './words/index.ts';

/** The menu's headings, by task. */
export const MENU_GROUPS = ['daily', 'contract', 'setUp'] as const;

export interface Destination {
  group?: (typeof MENU_GROUPS)[number];
  section: string;
  label: string;
  icon: IconName;
  count?: number | undefined;
  /** Has a place in the phone's bottom bar. */
  main?: boolean;
}

type Offer = [shown: unknown, Destination];

/** A token has no address or phone. */
export const hasOwnAlerts = (): boolean => may('staffAndKeepers') && !state.session?.who?.name.startsWith('token:');

/** Only what this user may use, and this installation has. */
export function destinations(): Destination[] {
  const { hasVessels, hasContracts, hasPrices, hasOrders, waiting, demo, who } = state.session ?? {};
  const daily: Offer[] = [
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
  ];
  const contract: Offer[] = [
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
  ];
  const setUp: Offer[] = [
    [may('admins') && !demo, { section: 'settings', label: t('set.title'), icon: 'gear', main: !hasContracts }],
    [may('operators') && !who?.limits, { section: 'sensors', label: t('set.section.connections'), icon: 'plug' }],
    [may('admins') || hasOwnAlerts(), { section: 'notifications', label: t('set.section.told'), icon: 'phone' }],
    [may('admins'), { section: 'accounts', label: t('accounts'), icon: 'person' }],
    [may('managers'), { section: 'audit', label: t('audit'), icon: 'list' }],
  ];
  const offers = { daily, contract, setUp };
  return MENU_GROUPS.flatMap((group) =>
    offers[group].flatMap(([shown, destination]) => (shown ? [{ ...destination, group }] : [])),
  );
}
