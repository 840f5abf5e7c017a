import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { send } from '../api.ts';
import { type Field, Form, type Values } from '../ui/form.tsx';
import { Card } from '../ui/parts.tsx';
import { Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import { newPasswordField } from './accounts.tsx';

export function SignIn({ setup, code }: { setup: boolean; code: string | undefined }): VNode {
  const [withToken, setWithToken] = useState(false);
  const creating = setup && !withToken;
  const name: Field = { name: 'name', label: t('name'), autoComplete: 'username' };
  const secret: Field = {
    name: 'password',
    label: t(withToken ? 'token' : 'password'),
    type: 'password',
    autoComplete: 'current-password',
  };
  // The link carries the code, so it is only asked of somebody who came without it.
  const codeField: Field = code
    ? { name: 'code', label: '', type: 'hidden', value: code }
    : { name: 'code', label: t('setupCode'), hint: t('setupCodeHint') };
  const signingIn = withToken ? [secret] : [name, secret];
  const fields = creating ? [codeField, name, newPasswordField()] : signingIn;
  const submit = async (values: Values): Promise<void> => {
    await send(creating ? '/auth/setup' : '/auth/login', {
      code: values.text('code'),
      name: values.text('name'),
      password: values.raw('password'),
    });
    if (creating) location.replace('#/settings');
    else if (code) location.replace('#/');
  };
  return (
    <div class="narrow stack">
      <Page title={t(creating ? 'welcome' : 'signIn')} subtitle={creating && t('welcomeIntro')}>
        <Card>
          <Form key={fields.length} fields={fields} label={t(creating ? 'createAdmin' : 'signIn')} submit={submit}>
            {!(creating && code) && (
              <button type="button" class="button quiet" onClick={() => setWithToken(!withToken)}>
                {t(withToken ? 'back' : 'useToken')}
              </button>
            )}
          </Form>
        </Card>
      </Page>
    </div>
  );
}
