import type { ComponentChildren, VNode } from 'preact';
import type { Language } from '../../../core/text.ts';
import { may } from '../api.ts';
import { dateTime } from '../format.ts';
import logo from '../logo.svg';
import { now, state, update } from '../state.ts';
import { t } from '../words/index.ts';
import { Icon, type IconName } from './icon.tsx';
import { Callout, Choices } from './parts.tsx';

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
  const { hasVessels, hasContracts, hasPrices, waiting } = state.session ?? {};
  const all: [unknown, Destination][] = [
    [hasVessels || !hasContracts, { section: 'vessels', label: t('vessels'), icon: 'tank', main: true }],
    [
      hasContracts || !may('staff'),
      { section: 'orders', label: t('orders'), icon: 'truck', count: waiting?.orders, main: true },
    ],
    [may('staff'), { section: 'alerts', label: t('alerts'), icon: 'bell', count: waiting?.alerts, main: true }],
    [hasContracts, { section: 'contracts', label: t('contracts'), icon: 'paper', main: true }],
    [hasContracts, { section: 'penalties', label: t('penalties'), icon: 'scales', count: waiting?.penalties }],
    [hasPrices, { section: 'prices', label: t('prices'), icon: 'euro' }],
    [may('operators'), { section: 'commissioning', label: t('commissioning'), icon: 'plug' }],
    [may('admins'), { section: 'accounts', label: t('accounts'), icon: 'person' }],
    [may('managers'), { section: 'audit', label: t('audit'), icon: 'list' }],
    [true, { section: 'api', label: 'API', icon: 'code' }],
  ];
  return all.flatMap(([shown, destination]) => (shown ? [destination] : []));
}

export function LanguageChoice(): VNode {
  const choose = (language: Language): void => {
    localStorage.setItem('language', language);
    update({ language });
  };
  return (
    <Choices<Language>
      label={t('language')}
      value={state.language}
      choose={choose}
      options={[
        ['es', 'Español'],
        ['ca', 'Català'],
        ['en', 'English'],
      ]}
    />
  );
}

function Brand(): VNode {
  return (
    <span class="brand">
      <img src={logo} alt="" width="28" height="28" />
      silowatch
    </span>
  );
}

function Main({ children }: { children: ComponentChildren }): VNode {
  return (
    <main>
      {state.offline && (
        <div role="alert">
          <Callout tone="warn">{t('offline')}</Callout>
        </div>
      )}
      {children}
      <div role="status">
        {state.toast && (
          <div class="toast">
            <Icon name="check" />
            {state.toast}
          </div>
        )}
      </div>
    </main>
  );
}

/** For those who are not signed in. */
export function Bare({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="bare">
      <header class="row spread">
        <Brand />
        <LanguageChoice />
      </header>
      <Main>{children}</Main>
    </div>
  );
}

export function Shell({ section, children }: { section: string; children: ComponentChildren }): VNode {
  const places = destinations();
  const current = section === '' || section === 'setup' ? places[0]?.section : section;
  const links: Destination[] = [...places, { section: 'more', label: t('more'), icon: 'sliders', main: true }];
  const demo = state.session?.demo && <span class="soft small">{t('demoClock', { time: dateTime(now()) })}</span>;
  return (
    <div class="shell">
      <header>
        <div class="masthead">
          <Brand />
          {demo || <span class="soft small">{state.session?.organisation}</span>}
        </div>
        <nav aria-label={t('menu')}>
          {links.map(({ section: target, label, icon, count, main }) => (
            <a
              key={target}
              href={`#/${target}`}
              class={main ? 'main' : undefined}
              aria-current={target === current ? 'page' : undefined}
            >
              <Icon name={icon} />
              <span>{label}</span>
              {!!count && <span class="count">{count > 99 ? '99+' : count}</span>}
            </a>
          ))}
        </nav>
      </header>
      <Main>{children}</Main>
    </div>
  );
}
