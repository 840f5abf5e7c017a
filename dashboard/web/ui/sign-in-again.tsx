import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { send } from '../api.ts';
import { t } from '../words/index.ts';
import { type Field, Form, type Values } from './form.tsx';

const TOKEN_PREFIX = 'token:';

/** Covers the page when a sign-in expires. The page stays underneath, and with it whatever was being typed. */
export function SignInAgain({ name }: { name: string }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const show = (): void => dialog.current?.showModal();
  useLayoutEffect(show, []);
  const byToken = name.startsWith(TOKEN_PREFIX);
  const secret: Field = {
    name: 'password',
    label: t(byToken ? 'token' : 'password'),
    type: 'password',
    autoComplete: 'current-password',
  };
  const submit = (values: Values): Promise<unknown> =>
    send('/auth/login', { name: byToken ? '' : name, password: values.raw('password') });
  return (
    <dialog ref={dialog} class="covering" aria-labelledby={id} onClose={show}>
      <h2 id={id}>{t('signInExpired')}</h2>
      <p class="soft">{t('signInExpiredHint', { name })}</p>
      <Form fields={[secret]} label={t('signIn')} submit={submit}>
        <button type="button" class="button quiet" onClick={() => location.reload()}>
          {t('signInAsOther')}
        </button>
      </Form>
    </dialog>
  );
}
