import { type ComponentChildren, isValidElement, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Wire } from '../../wire.ts';
import { ask, send, withQuery } from '../api.ts';
import { DATE_EXAMPLES, DECIMAL_EXAMPLES } from '../format.ts';
import { toast } from '../state.ts';
import { t } from '../words/index.ts';
import { useDialog } from './detached.ts';
import { type Field, Form, type Values } from './form.tsx';
import { Icon, type IconName } from './icon.tsx';
import { Modal } from './modal.tsx';
import { Steps } from './parts.tsx';

interface Button {
  label: string;
  icon?: IconName;
  look?: 'primary' | 'quiet' | undefined;
  intro?: ComponentChildren;
  fields?: Field[];
  /** What would happen, shown under the fields and again whenever one changes. */
  preview?: ((values: Values) => Promise<VNode | undefined>) | undefined;
}

/** Each says what happened: in `done`, or in what `submit` resolves to, which is flashed or shown in the dialog. */
export type ActionProps = Button &
  (
    | { done: string; submit(values: Values): Promise<unknown> }
    | { done?: undefined; submit(values: Values): Promise<string | VNode> }
  );

function Dialog({ label, intro, fields = [], preview, submit, done, closed }: ActionProps & { closed(): void }): VNode {
  const [result, setResult] = useState<VNode>();
  const run = async (values: Values, close: () => void): Promise<void> => {
    const outcome = await submit(values);
    if (isValidElement(outcome)) return setResult(outcome);
    toast(typeof outcome === 'string' ? outcome : (done ?? ''));
    close();
  };
  return (
    <Modal title={label} closed={closed}>
      {(close) =>
        result ? (
          <>
            <div class="stack" role="status">
              {result}
            </div>
            <div class="row end">
              <button type="button" class="button primary" onClick={close} ref={(button) => button?.focus()}>
                {t('close')}
              </button>
            </div>
          </>
        ) : (
          <>
            {intro && <p class="soft">{intro}</p>}
            <Form fields={fields} label={label} preview={preview} submit={(values) => run(values, close)}>
              <button type="button" class="button quiet" onClick={close}>
                {t('dismiss')}
              </button>
            </Form>
          </>
        )
      }
    </Modal>
  );
}

/** A button that asks for what it needs, or just for confirmation, before it changes anything. */
export function Action(props: ActionProps): VNode {
  const open = useDialog((closed) => <Dialog {...props} closed={closed} />);
  return (
    <button type="button" class={`button ${props.look ?? ''}`} onClick={open}>
      {props.icon && <Icon name={props.icon} />}
      {props.label}
    </button>
  );
}

interface DialogButtonProps {
  label: string;
  icon?: IconName;
  children(close: () => void): ComponentChildren;
}

/** For a dialog with more to it than one form. */
export function DialogButton({ label, icon, children }: DialogButtonProps): VNode {
  const open = useDialog((closed) => (
    <Modal title={label} closed={closed}>
      {children}
    </Modal>
  ));
  return (
    <button type="button" class="button" onClick={open}>
      {icon && <Icon name={icon} />}
      {label}
    </button>
  );
}

/** A preview from a route that answers with a `summary` and stores nothing. */
export async function summaryFrom(path: string, body: object): Promise<VNode | undefined> {
  const { summary } = await ask<{ summary: string[] }>(path, body);
  return summary.length > 0 ? <Steps steps={summary} /> : undefined;
}

export const reasonField = (name = 'reason'): Field => ({ name, label: t('reason'), type: 'long' });

/** For a file that could be read either way. */
export function readingChoices(): Field[] {
  const detect: [string, string] = ['', t('detect')];
  return [
    {
      name: 'dates',
      label: t('dateOrder'),
      optional: true,
      width: 'half',
      options: [detect, ...Object.entries(DATE_EXAMPLES)],
    },
    {
      name: 'decimal',
      label: t('decimalMark'),
      optional: true,
      width: 'half',
      options: [detect, ...Object.entries(DECIMAL_EXAMPLES)],
    },
  ];
}

/** Uploads a spreadsheet or a CSV. */
export function ImportAction<T>({
  label,
  intro,
  path,
  fields = [],
  done,
}: {
  label: string;
  intro: string;
  path: string;
  fields?: Field[];
  done(result: Wire<T>): string | VNode;
}): VNode {
  const all: Field[] = [
    { name: 'file', label: t('file'), type: 'file', accept: '.csv,.txt,.tsv,.xlsx,.xls,.ods' },
    ...fields,
    ...readingChoices(),
  ];
  const submit = async (values: Values): Promise<string | VNode> => {
    const file = values.file('file');
    const query = Object.fromEntries(all.slice(1).map(({ name }) => [name, values.text(name)]));
    return done(await send<T>(withQuery(path, { ...query, name: file?.name }), file));
  };
  return <Action label={label} icon="upload" intro={intro} fields={all} submit={submit} />;
}

export function Copyable({ text }: { text: string }): VNode {
  // The clipboard is only offered to pages on HTTPS or localhost; elsewhere one click selects the text.
  const copy = (): Promise<void> => navigator.clipboard.writeText(text).then(() => toast(t('copied')));
  return (
    <div class="copyable">
      <pre>{text}</pre>
      {'clipboard' in navigator && (
        <button type="button" class="button" onClick={copy}>
          {t('copy')}
        </button>
      )}
    </div>
  );
}
