import type { VNode } from 'preact';
import { may, send } from '../api.ts';
import { destinations, MENU_GROUPS } from '../destinations.ts';
import { state, type Theme, update } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { Icon } from '../ui/icon.tsx';
import { Card, Choices } from '../ui/parts.tsx';
import { LanguageChoice } from '../ui/shell.tsx';
import { Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { newPasswordField } from './accounts.tsx';

/** Those for which the phone's bottom bar has no room. */
function OtherPlaces({ group }: { group: (typeof MENU_GROUPS)[number] }): VNode | null {
  const places = destinations().filter((place) => place.group === group && !place.main);
  if (places.length === 0) return null;
  return (
    <div class="phone-only">
      <Card title={t(`menu.${group}`)}>
        <ul class="list">
          {places.map(({ section, label, icon, count }) => (
            <li key={section} class="linked">
              <Icon name={icon} />
              <a class="cover grow" href={`#/${section}`}>
                {label}
              </a>
              {!!count && <span class="count">{count}</span>}
            </li>
          ))}
        </ul>
      </Card>
    </div>
  );
}

function Help(): VNode {
  return (
    <Card title={t('help')}>
      <div class="row">
        {may('staff') && (
          <a class="button" href="#/guide/caretaker">
            {t('guide.caretaker')}
          </a>
        )}
        <a class="button" href="#/guide/supplier">
          {t('guide.supplier')}
        </a>
      </div>
      <p class="soft small">
        silowatch {state.session?.version} · <a href="#/api">{t('apiForPrograms')}</a>
      </p>
    </Card>
  );
}

export function More(): VNode {
  const who = state.session?.who;
  const isUser = !who?.name.startsWith('token:');
  const setTheme = (theme: Theme): void => {
    localStorage.setItem('theme', theme);
    update({ theme });
  };
  return (
    <Page title={t('more')}>
      {MENU_GROUPS.map((group) => (
        <OtherPlaces key={group} group={group} />
      ))}
      <Card title={t('language')}>
        <LanguageChoice />
      </Card>
      <Card title={t('theme')}>
        <Choices<Theme>
          label={t('theme')}
          value={state.theme}
          choose={setTheme}
          options={[
            ['auto', t('themeAuto')],
            ['light', t('themeLight')],
            ['dark', t('themeDark')],
          ]}
        />
      </Card>
      <Card title={who ? `${who.name} · ${t(`role.${who.role}`)}` : ''}>
        <div class="row">
          {isUser && (
            <Action
              label={t('changePassword')}
              fields={[
                { name: 'current', label: t('password'), type: 'password', autoComplete: 'current-password' },
                newPasswordField(),
              ]}
              submit={(values) =>
                send('/auth/password', { current: values.raw('current'), password: values.raw('password') })
              }
              done={t('did.password')}
            />
          )}
          <button type="button" class="button" onClick={() => send('/auth/logout')}>
            {t('signOut')}
          </button>
        </div>
      </Card>
      <Help />
    </Page>
  );
}
