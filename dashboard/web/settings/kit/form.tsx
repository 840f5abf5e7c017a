import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Change, dataAt } from '../../../../core/config/editing/data.ts';
import type { CheckView } from '../../../settings/view.ts';
import type { Wire } from '../../../wire.ts';
import { ask, type FieldFault, refusedFields } from '../../api.ts';
import { goOnFromHere } from '../../navigation.ts';
import { toast, update } from '../../state.ts';
import { Copyable } from '../../ui/action.tsx';
import { Failure, markInvalid, useWork, Warnings } from '../../ui/faults.tsx';
import { Callout } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { type Draft, DraftContext, pruned } from './draft.ts';
import { nameAt, type Settings, saveChanges } from './requests.ts';

/** A change, and the part of the form that it was made from, where its faults are then shown. */
export interface FormChange extends Change {
  from?: string;
}

export const sendable = (changes: FormChange[], { settings }: Settings): Change[] =>
  changes.map(({ path, value }) => ({ path, value: pruned(value, dataAt(settings, path)) }));

/** Where a key of the file stands in the form, if it was made from there. */
function pathInForm(changes: FormChange[], path: string[]): string[] {
  const change = changes.find((each) => each.from && each.path.every((step, index) => path[index] === step));
  return change?.from ? [...change.from.split('.'), ...path.slice(change.path.length)] : path;
}

/** Throws what is wrong with the changes, for `useWork` to place. */
export async function check(view: Settings, draft: Draft, changes: FormChange[]): Promise<Wire<CheckView>> {
  const verdict = await ask<CheckView>('/settings/check', { changes: sendable(changes, view) });
  const fields = verdict.faults.map(({ path, text }): FieldFault => {
    const inForm = pathInForm(changes, path);
    const name = draft.fieldFor(inForm) ? '' : nameAt(view, path);
    return { path: inForm, message: name && !text.includes(name) ? t('set.faultIn', { name, text }) : text };
  });
  if (fields.length > 0) throw refusedFields(fields);
  return verdict;
}

function reveal(element: Element | null | undefined): void {
  const details = element?.closest('details');
  if (details) details.open = true;
}

/** The entry that the form is about, or else its page. */
const savedName = (saved: Settings, changes: FormChange[]): string =>
  nameAt(saved, changes.findLast(({ from }) => from)?.path ?? []) || (document.querySelector('h1')?.textContent ?? '');

interface SettingsFormProps {
  view: Settings;
  draft: Draft;
  changes(): FormChange[];
  /** Throws what is wrong with anything that `next` will store, so that nothing is saved without it. */
  verify?(): Promise<void>;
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
  verify,
  next,
  label = t('set.save'),
  aside,
  actions,
  children,
}: SettingsFormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [paste, setPaste] = useState<string | null>(null);
  // Warnings are shown once. Sending the same changes again says that they are meant.
  const [warned, setWarned] = useState<{ about: string; texts: string[] }>();
  const opened = useRef(view);
  const { busy, error, run } = useWork(draft);
  const warnings = warned?.about === JSON.stringify(draft.values) ? warned.texts : [];
  const faulty = useRef(0);
  useEffect(() => {
    const faults = [...(form.current?.querySelectorAll('.fault') ?? [])];
    for (const fault of faults) reveal(fault);
    if (faults.length > faulty.current) faults[0]?.scrollIntoView({ block: 'center' });
    faulty.current = faults.length;
  }, [draft.faults]);

  const save = async (): Promise<void> => {
    const goOn = goOnFromHere();
    const wanted = changes();
    // An earlier "Saved" must not stand beside this one's refusal.
    update({ toast: null });
    const verdict = await check(view, draft, wanted);
    await verify?.();
    if (verdict.warnings.length > 0 && warnings.length === 0) {
      const marks = verdict.warnings.map(({ path, text }) => [draft.fieldFor(pathInForm(wanted, path)), text]);
      draft.setFaults(Object.fromEntries(marks.filter(([field]) => field)));
      const texts = marks.flatMap(([field, text = '']) => (field ? [] : [text]));
      return setWarned({ about: JSON.stringify(draft.values), texts: [...texts, t('set.isItMeant')] });
    }
    setPaste(verdict.paste);
    if (verdict.paste) return;
    opened.current = await saveChanges(opened.current, sendable(wanted, view));
    const target = typeof next === 'string' ? next : await next();
    // Where the form leads on to another, that one is the confirmation.
    if (label !== t('set.saveAndGoOn')) toast(t('set.savedWhat', { what: savedName(opened.current, wanted) }));
    goOn(target);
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
        onInvalidCapture={(event) => {
          reveal(event.target as Element);
          markInvalid(event, draft);
        }}
      >
        <div class="stack">{children}</div>
        {aside && <aside class="stack">{aside}</aside>}
        <div class="stack">
          <Failure text={error} />
          <Warnings texts={warnings} />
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
              {warnings.length > 0 ? t('set.saveAnyway') : view.writable ? label : t('set.showLines')}
            </button>
          </div>
        </div>
      </form>
    </DraftContext.Provider>
  );
}
