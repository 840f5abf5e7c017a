import type { VNode } from 'preact';
import { may, send } from '../api.ts';
import { destinations } from '../destinations.ts';
import { state, type Theme, update } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { Icon } from '../ui/icon.tsx';
import { Card, Choices } from '../ui/parts.tsx';
import { LanguageChoice } from '../ui/shell.tsx';
import { Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { newPasswordField } from './accounts.tsx';

export function More(): VNode {
  const who = state.session?.who;
  const isUser = !who?.name.startsWith('token:');
  const setTheme = (theme: Theme): void => {
    localStorage.setItem('theme', theme);
    update({ theme });
  };
  return (
    <Page title={t('more')}>
      <div class="card phone-only">
        <ul class="list">
          {destinations()
            .filter(({ main }) => !main)
            .map(({ section, label, icon, count }) => (
              <li key={section} class="linked">
                <Icon name={icon} />
                <a class="cover grow" href={`#/${section}`}>
                  {label}
                </a>
                {!!count && <span class="count">{count}</span>}
              </li>
            ))}
        </ul>
      </div>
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
          {isUser && may('staffAndKeepers') && (
            <a class="button" href="#/notifications">
              {t('notify.mine')}
            </a>
          )}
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
            />
          )}
          <button type="button" class="button" onClick={() => send('/auth/logout')}>
            {t('signOut')}
          </button>
        </div>
      </Card>
    </Page>
  );
}
