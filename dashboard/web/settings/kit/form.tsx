import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Change, dataAt } from '../../../../core/config/editing/data.ts';
import type { CheckView } from '../../../settings/view.ts';
import type { Wire } from '../../../wire.ts';
import { send } from '../../api.ts';
import { toast, update } from '../../state.ts';
import { Copyable } from '../../ui/action.tsx';
import { Callout } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { type Draft, DraftContext, pruned } from './draft.ts';
import { goTo, type Settings, saveChanges } from './requests.ts';

/** A change, and the part of the form that it was made from, where its faults are then shown. */
export interface FormChange extends Change {
  from?: string;
}

export const sendable = (changes: FormChange[], { settings }: Settings): Change[] =>
  changes.map(({ path, value }) => ({ path, value: pruned(value, dataAt(settings, path)) }));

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
export async function check(view: Settings, draft: Draft, changes: FormChange[]): Promise<string | null> {
  const { faults, paste } = await send<CheckView>('/settings/check', { changes: sendable(changes, view) });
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
    // An earlier "Saved" must not stand beside this one's refusal.
    update({ toast: null });
    const lines = await check(view, draft, wanted);
    setPaste(lines);
    if (lines) return;
    await saveChanges(view, sendable(wanted, view));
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
