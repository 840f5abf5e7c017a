import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Change, dataAt } from '../../../../core/config/editing/data.ts';
import type { Trial } from '../../../settings/trials.ts';
import type { CheckView } from '../../../settings/view.ts';
import type { Wire } from '../../../wire.ts';
import { send } from '../../api.ts';
import { toast } from '../../state.ts';
import { Action, Copyable } from '../../ui/action.tsx';
import { Callout } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { type Draft, DraftContext, entryIn, nameOf, pruned, useFormDraft } from './draft.ts';
import { goTo, type Settings, saveChanges } from './requests.ts';

/** A change, and the part of the form that it was made from, where its faults are then shown. */
export interface FormChange extends Change {
  from?: string;
}

const sendable = (changes: FormChange[]): Change[] =>
  changes.map(({ path, value }) => ({ path, value: pruned(value) }));

/** Gives each fault to the nearest field that is on the page, and returns those that have none. */
function placeFaults(draft: Draft, changes: FormChange[], faults: Wire<CheckView>['faults']): string[] {
  const placed: Record<string, string> = {};
  const elsewhere: string[] = [];
  for (const { path, text } of faults) {
    const change = changes.find((each) => each.from && each.path.every((step, index) => path[index] === step));
    const steps = change?.from ? [...change.from.split('.'), ...path.slice(change.path.length)] : [];
    const field = steps
      .map((_, index) => steps.slice(0, index + 1).join('.'))
      .findLast((each) => draft.shown.has(each));
    if (field) placed[field] = text;
    else elsewhere.push(`${path.join(' › ')}: ${text}`);
  }
  draft.setFaults(placed);
  return Object.keys(placed).length > 0 ? [t('set.seeMarked'), ...elsewhere] : elsewhere;
}

/** Throws what is wrong with the changes. Otherwise gives the lines to paste, if the service may not save them. */
async function check(draft: Draft, changes: FormChange[]): Promise<string | null> {
  const { faults, paste } = await send<CheckView>('/settings/check', { changes: sendable(changes) });
  const messages = placeFaults(draft, changes, faults);
  if (messages.length > 0) throw new Error(messages.join('\n'));
  return paste;
}

function reveal(element: Element | null | undefined): void {
  const details = element?.closest('details');
  if (details) details.open = true;
}

export function Failure({ text }: { text: string | undefined }): VNode | null {
  return text ? (
    <div role="alert" class="lines">
      <Callout tone="bad">{text}</Callout>
    </div>
  ) : null;
}

/** Runs one piece of work at a time, and keeps its refusal. */
export function useWork(): {
  busy: boolean;
  error: string | undefined;
  run(work: () => Promise<unknown>): Promise<void>;
} {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const run = async (work: () => Promise<unknown>): Promise<void> => {
    if (busy) return;
    setBusy(true);
    setError(undefined);
    await work().catch((failure: Error) => setError(failure.message));
    setBusy(false);
  };
  return { busy, error, run };
}

interface SettingsFormProps {
  view: Settings;
  draft: Draft;
  changes(): FormChange[];
  /** Where to go once it is saved. */
  next: string | (() => Promise<string>);
  label?: string;
  /** Beside the fields on a wide screen, and after them on a phone. */
  aside?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function SettingsForm({
  view,
  draft,
  changes,
  next,
  label = t('set.save'),
  aside,
  actions,
  children,
}: SettingsFormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [paste, setPaste] = useState<string | null>(null);
  const { busy, error, run } = useWork();
  const faulty = useRef(0);
  useEffect(() => {
    const faults = [...(form.current?.querySelectorAll('.fault') ?? [])];
    for (const fault of faults) reveal(fault);
    if (faults.length > faulty.current) faults[0]?.scrollIntoView({ block: 'center' });
    faulty.current = faults.length;
  }, [draft.faults]);

  const save = async (): Promise<void> => {
    const wanted = changes();
    const lines = await check(draft, wanted);
    setPaste(lines);
    if (lines) return;
    await saveChanges(view, sendable(wanted));
    const target = typeof next === 'string' ? next : await next();
    // Where the form leads on to another, that one is the confirmation.
    if (label !== t('set.saveAndGoOn')) toast(t('set.saved'));
    goTo(target);
  };
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    void run(save);
  };
  return (
    <DraftContext.Provider value={draft}>
      <form
        ref={form}
        class={aside ? 'settings-form with-aside' : 'settings-form'}
        onSubmit={onSubmit}
        onInvalidCapture={({ target }) => reveal(target as Element)}
      >
        <div class="stack">{children}</div>
        {aside && <aside class="stack">{aside}</aside>}
        <div class="stack">
          <Failure text={error} />
          {paste && (
            <div role="alert">
              <Callout tone="warn">
                {t('set.pasteThis', { file: view.file })}
                <Copyable text={paste} />
              </Callout>
            </div>
          )}
          <div class="row end form-buttons">
            {actions}
            <button type="submit" class="button primary" aria-busy={busy}>
              {view.writable ? label : t('set.showLines')}
            </button>
          </div>
        </div>
      </form>
    </DraftContext.Provider>
  );
}

interface TestProps<Result> {
  label: string;
  /** Judged first, so that a fault shows beside its field. */
  changes?(): FormChange[];
  test(changes: Change[]): Promise<Result>;
  /** The outcome is shown only while this is what it was at the test. */
  subject: unknown;
}

export function TestButton<Result extends Wire<Trial>>({ label, changes, test, subject }: TestProps<Result>): VNode {
  const draft = useFormDraft();
  const { busy, error, run } = useWork();
  const [outcome, setOutcome] = useState<{ result: Result; about: string }>();
  const about = JSON.stringify(subject);
  const start = async (button: HTMLButtonElement): Promise<void> => {
    setOutcome(undefined);
    const controls = button.closest('.card')?.querySelectorAll<HTMLInputElement>('input, select') ?? [];
    if (![...controls].every((control) => control.reportValidity())) return;
    const wanted = changes?.() ?? [];
    if (changes) await check(draft, wanted);
    setOutcome({ result: await test(sendable(wanted)), about });
  };
  const result = outcome?.about === about ? outcome.result : undefined;
  return (
    <div class="setting stack tight">
      <div class="row">
        <button
          type="button"
          class="button"
          aria-busy={busy}
          onClick={({ currentTarget }) => run(() => start(currentTarget))}
        >
          {busy ? t('set.testing') : label}
        </button>
      </div>
      <Failure text={error} />
      <div role="status">
        {result && (
          <Callout tone={result.ok ? 'good' : 'bad'}>
            {result.text}
            {!result.ok && result.detail && <div class="soft small">{result.detail}</div>}
          </Callout>
        )}
      </div>
    </div>
  );
}

interface RemoveProps {
  view: Settings;
  name: string;
  changes: Change[];
  next: string;
  note?: string;
}

/** Drawn outside the form, since its dialog holds a form of its own. */
export function RemoveAction({ view, name, changes, next, note = '' }: RemoveProps): VNode {
  const submit = async (): Promise<string> => {
    const { faults } = await send<CheckView>('/settings/check', { changes });
    const users = [...new Set(faults.map(({ path }) => nameAt(view, path)))];
    if (users.length > 0) throw new Error(t('set.stillUsed', { names: users.join(', ') }));
    await saveChanges(view, changes);
    goTo(next);
    return t('set.removed');
  };
  return (
    <Action label={t('remove')} look="quiet" intro={`${t('set.removeIntro', { name })} ${note}`} submit={submit} />
  );
}

const nameAt = ({ settings }: Settings, path: string[]): string =>
  nameOf(entryIn(dataAt(settings, path.slice(0, 2)))) || path.join(' › ');
