import { type ComponentChildren, Fragment, type VNode } from 'preact';
import type { Language } from '../../../core/text.ts';
import { type Destination, destinations } from '../destinations.ts';
import { dateTime } from '../format.ts';
import logo from '../logo.svg';
import { now, state, update } from '../state.ts';
import { t } from '../words/index.ts';
import { Icon } from './icon.tsx';
import { Callout, Choices } from './parts.tsx';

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

function FaultyConfig(): VNode {
  return (
    <div role="alert">
      <Callout tone="warn">
        {t('configFaultyBanner')} <a href="#/sensors">{t('seeConfigErrors')}</a>
      </Callout>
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
          {links.map(({ section: target, label, icon, count, main, group }, index) => (
            <Fragment key={target}>
              {group && group !== links[index - 1]?.group && <span class="menu-group">{t(`menu.${group}`)}</span>}
              <a
                href={`#/${target}`}
                class={main ? 'main' : undefined}
                aria-current={target === current ? 'page' : undefined}
              >
                <Icon name={icon} />
                <span>{label}</span>
                {!!count && <span class="count">{count > 99 ? '99+' : count}</span>}
              </a>
            </Fragment>
          ))}
        </nav>
      </header>
      <Main>
        {state.session?.configFaulty && section !== 'sensors' && <FaultyConfig />}
        {children}
      </Main>
    </div>
  );
}
